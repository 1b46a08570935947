from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.db.models import QuerySet

from server.records.consent.models import ConsentRecord

NOT_RECORDED = "not-recorded"
STATUSES = (NOT_RECORDED, *ConsentRecord.Status.values)


@dataclass(frozen=True)
class Consent:
    status: str = NOT_RECORDED
    since: datetime | None = None
    source: str | None = None

    @property
    def is_withdrawn(self) -> bool:
        return self.status == ConsentRecord.Status.WITHDRAWN

    @property
    def patient_may_give(self) -> bool:
        """The clinic may know what a phone does not, such as that someone else now holds it."""
        return not (self.is_withdrawn and self.source == ConsentRecord.Source.CLINIC)


def current_consent(patient_id: UUID) -> Consent:
    record = ConsentRecord.objects.filter(patient_id=patient_id, in_force=True).first()
    return Consent(record.status, record.created_at, record.source) if record else Consent()


def consent_history(patient_id: UUID) -> QuerySet[ConsentRecord]:
    """Newest first."""
    return ConsentRecord.objects.filter(patient_id=patient_id).order_by("-in_force", "-created_at")


def withdrawals() -> QuerySet[ConsentRecord]:
    """Those in force."""
    return ConsentRecord.objects.filter(in_force=True, status=ConsentRecord.Status.WITHDRAWN)
