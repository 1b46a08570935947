"""What every service that takes in a patient's data passes first."""

from uuid import UUID

from server.core.errors import Problem
from server.core.patients.models import Patient
from server.records.consent.selectors import withdrawals


class ConsentWithdrawnError(Problem):
    def __init__(self) -> None:
        super().__init__(
            403,
            "Consent has been withdrawn, so no new data is accepted until it is given again.",
            code="consent-withdrawn",
        )


def require_consent(patient_id: UUID) -> None:
    """Call in the transaction that stores the data, before its other locks.

    A withdrawal takes the same lock, so once it is answered, nothing further can be committed.
    """
    Patient.objects.select_for_update(no_key=True).filter(id=patient_id).exists()
    refuse_if_withdrawn(patient_id)


def refuse_if_withdrawn(patient_id: UUID) -> None:
    """Takes no lock: it spares slow work that `require_consent` would refuse in the end."""
    if withdrawals().filter(patient_id=patient_id).exists():
        raise ConsentWithdrawnError
