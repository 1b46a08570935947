"""Writes events in the transaction of the change that they tell of."""

from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from django.dispatch import Signal
from django.utils import timezone

from server.core.jobs.dispatch import request_clinic_job
from server.core.jobs.models import Job
from server.core.patients.models import PatientOwned
from server.core.tenancy.scope import clinic_scope
from server.core.webhooks.models import Delivery, EventType, Webhook
from server.core.webhooks.retries import RETRIED_FOR

# With `events`, in their transaction, for the layers that core/ may not import. A receiver's error undoes it.
announced = Signal()


@dataclass(frozen=True)
class Event:
    type: EventType
    subject: PatientOwned

    @property
    def ids(self) -> dict[str, str]:
        """All that leaves the installation."""
        row = self.subject
        ids: dict[str, UUID] = {"clinic": row.clinic_id, "patient": row.patient_id}
        ids[self.type.partition(".")[0]] = row.id
        return {f"{name}_id": str(value) for name, value in ids.items()}


def announce(events: Sequence[Event]) -> None:
    """Call once, as the last step of the transaction: it locks the clinic's webhooks until the commit."""
    if not events:
        return
    # The lock keeps a webhook that is being deleted from failing the change's commit.
    for webhook in Webhook.objects.filter(enabled=True).order_by("id").select_for_update(no_key=True):
        if wanted := [event for event in events if event.type in webhook.event_types]:
            Delivery.objects.bulk_create(_delivery(webhook, event) for event in wanted)
            wake(webhook)
    announced.send(Event, events=events)


def wake(webhook: Webhook) -> None:
    """A webhook has one job however many deliveries wait, so its backlog holds one worker at most."""
    with clinic_scope(webhook.clinic_id):  # the job is no patient's, and the caller's scope may be
        request_clinic_job(kind=Job.Kind.DELIVER, clinic_id=webhook.clinic_id, subject_id=webhook.id)


def _delivery(webhook: Webhook, event: Event) -> Delivery:
    now = timezone.now()
    return Delivery(
        clinic_id=webhook.clinic_id,
        patient_id=event.subject.patient_id,
        webhook=webhook,
        type=event.type,
        data=event.ids,
        due_at=now,
        retried_until=now + RETRIED_FOR,
    )
