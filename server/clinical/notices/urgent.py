"""Mails urgent alerts to the responsible clinician, and then to the others.

A patient has one job, so alerts that wait together share a mail. Who gets it is decided when it is sent.
"""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Exists, OuterRef
from django.utils import timezone

from server.access.accounts import mail
from server.access.accounts.models import Membership
from server.clinical.alerts.models import Alert, Severity
from server.clinical.notices import sending
from server.clinical.notices.models import Notice
from server.clinical.notices.selectors import clinicians, mailboxes, unanswered_notices
from server.core.audit.log import SYSTEM, record
from server.core.jobs.dispatch import request_job
from server.core.jobs.models import Job
from server.core.jobs.runner import NotDueError
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.core.webhooks.models import EventType
from server.core.webhooks.outbox import Event

# Until an alert escalates, its responsible clinician or the clinic's time may change.
RECHECK_EVERY = timedelta(minutes=1)


def queue_notices(*, events: Sequence[Event], **_: Any) -> None:
    """In the transaction that opens the alerts, or opens them again."""
    if not mail.is_set_up():
        return
    for alert in (event.subject for event in events if event.type == EventType.ALERT_OPENED):
        if isinstance(alert, Alert) and alert.severity == Severity.URGENT:
            Notice.objects.create(clinic_id=alert.clinic_id, patient_id=alert.patient_id, alert=alert)
            request_job(kind=Job.Kind.MAIL, patient=alert.patient, subject_id=alert.patient_id)


def mail_notices(job: Job) -> None:
    faults: dict[Membership, mail.Fault] = {}
    # Planned anew after each mail: someone may have acknowledged, or the responsible address been refused.
    while True:
        with clinic_scope(job.clinic_id):
            owed, recheck_at = _plan(job, faults)
        untried = [member for member in owed if member not in faults]
        if not untried or mail.SERVER_FAULTS & set(faults.values()):
            break
        if fault := _send(untried[0], owed[untried[0]]):
            faults[untried[0]] = fault
    retries = [
        sending.retry_at(
            due_since=notices[-1].created_at,
            # While nobody has been told, the server may be refusing all alike, and be mended any minute.
            refused=faults.get(member) == mail.Fault.REFUSED and all(one.sent_to for one in notices),
        )
        for member, notices in owed.items()
    ]
    if due := min(filter(None, [recheck_at, *retries]), default=None):
        raise NotDueError(due)


def _plan(
    job: Job, faults: dict[Membership, mail.Fault]
) -> tuple[dict[Membership, list[Notice]], datetime | None]:
    """Escalates and finishes notices. Returns those that each member is owed, and when to look again."""
    patient = Patient.objects.select_related("clinic").filter(id=job.subject_id).first()
    if patient is None:
        return {}, None
    now, notices = timezone.now(), _still_needed(patient)
    # Those who fail come last, so that one address on which the server hangs holds up no other.
    members = [box.member for box in sorted(mailboxes(clinicians()), key=lambda box: box.failures)]
    responsible = [
        member
        for member in members
        if member.id == patient.responsible_id and faults.get(member) != mail.Fault.REFUSED
    ]
    owed: dict[Membership, list[Notice]] = {member: [] for member in members}
    recheck_at = None
    for notice in notices:
        row = Notice.objects.filter(id=notice.id)
        deadline = notice.created_at + timedelta(minutes=patient.clinic.escalate_after_minutes)
        if not notice.escalated_at and (not responsible or now >= deadline):
            notice.escalated_at = now
            row.update(escalated_at=now)
        wanted = members if notice.escalated_at else responsible
        untold = [member for member in wanted if str(member.id) not in notice.sent_to]
        for member in untold:
            owed[member].append(notice)
        if not notice.escalated_at:
            recheck_at = min(deadline, recheck_at or now + RECHECK_EVERY)
        elif not untold:
            row.update(finished_at=now)
    return {member: due for member, due in owed.items() if due}, recheck_at


def _still_needed(patient: Patient) -> list[Notice]:
    """Oldest first. Finishes those whose alert was acknowledged or closed, even if it has opened again."""
    unfinished = list(Notice.objects.filter(patient=patient, finished_at=None).values_list("id", flat=True))
    newer = Notice.objects.filter(alert=OuterRef("alert"), created_at__gt=OuterRef("created_at"))
    needed = list(unanswered_notices().filter(~Exists(newer), id__in=unfinished).order_by("created_at"))
    Notice.objects.filter(id__in=set(unfinished) - {one.id for one in needed}).update(
        finished_at=timezone.now()
    )
    return needed


def _send(member: Membership, notices: list[Notice]) -> mail.Fault | None:
    """A worker that dies between sending and recording sends again, with the same Message-ID."""
    newest = notices[-1]
    if any(notice.sent_to for notice in notices):
        subject = "Nightpulse: an urgent alert is not yet acknowledged"
    else:
        subject = "Nightpulse: urgent alert"
    text = (
        "A patient has an urgent alert that nobody has acknowledged. Please look at it now:\n"
        + sending.link("patient", newest.clinic_id, newest.patient_id)
    )
    if fault := sending.send(member=member, subject=subject, text=text, key=newest.id.hex):
        return fault
    with clinic_scope(newest.clinic_id):
        for notice in notices:
            sent_to = notice.sent_to | {str(member.id): timezone.now().isoformat()}
            Notice.objects.filter(id=notice.id).update(sent_to=sent_to)
        record(
            clinic_id=newest.clinic_id,
            actor=SYSTEM,
            action="mail urgent alert",
            patient_ids=[newest.patient_id],
            object_id=member.id,
        )
    return None
