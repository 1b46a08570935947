"""One mail a day, for a member who wants it, which counts the patients whose alerts wait."""

from datetime import UTC, datetime, time, timedelta

from django.db.models import Count, Q
from django.utils import timezone

from algorithms.commands.wording import counted
from server.access.accounts import mail
from server.access.accounts.models import Membership
from server.clinical.alerts.models import URGENT_KINDS
from server.clinical.alerts.selectors import alerts
from server.clinical.notices import sending
from server.clinical.notices.models import Mailbox
from server.core.jobs.dispatch import request_clinic_job
from server.core.jobs.models import Job
from server.core.jobs.runner import NotDueError
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope


def choose_digest(*, member: Membership, **changes: bool | int | str) -> Mailbox:
    """Takes `digest`, `digest_hour` and `timezone`."""
    box = sending.locked_mailbox(member)
    if any(getattr(box, name) != value for name, value in changes.items()):
        for name, value in changes.items():
            setattr(box, name, value)
        box.digest_due_at = _next_time(box) if box.digest else None
        box.save()
        request_clinic_job(kind=Job.Kind.DIGEST, clinic_id=member.clinic_id, subject_id=member.id)
    return box


def mail_digest(job: Job) -> None:
    """The job lives for as long as the member wants a digest. Days that were missed make one mail."""
    with clinic_scope(job.clinic_id):
        box = Mailbox.objects.select_related("member__user").filter(member=job.subject_id).first()
        if box is None or (due := box.digest_due_at) is None:
            return
        if due > timezone.now():
            raise NotDueError(due)
        text = _text(box, due)
    if text and box.member.user.is_active and mail.is_set_up():
        subject, key = "Nightpulse: daily digest", f"digest.{due.timestamp():.0f}"
        if fault := sending.send(member=box.member, subject=subject, text=text, key=key):
            raise NotDueError(sending.retry_at(due_since=due, refused=fault == mail.Fault.REFUSED))
    following = _next_time(box)
    with clinic_scope(job.clinic_id):  # a choice that was made meanwhile stands
        Mailbox.objects.filter(id=box.id, digest_due_at=due).update(digest_due_at=following)
    raise NotDueError(following)


def _next_time(box: Mailbox) -> datetime:
    now = timezone.now()
    today = datetime.combine(now.astimezone(box.zone).date(), time(box.digest_hour), box.zone)
    return (today if today > now else today + timedelta(days=1)).astimezone(UTC)


def _text(box: Mailbox, due: datetime) -> str:
    """Empty if nothing waits. Urgent alerts count too, since their own mail may have been missed."""
    today, urgent = timezone.localdate(timezone=box.zone), Q(kind__in=URGENT_KINDS)
    is_back = Q(put_off_until__range=(due.astimezone(box.zone).date(), today))
    resting = Q(put_off_until__gt=today) | Q(patient__status=Patient.Status.DISCHARGED)
    waiting = alerts(open=True).filter(Q(acknowledged_at=None) | is_back, urgent | ~resting)
    found = waiting.aggregate(
        all=Count("patient", distinct=True),
        own=Count("patient", distinct=True, filter=Q(patient__responsible=box.member)),
        urgent=Count("patient", distinct=True, filter=urgent),
    )
    if not found["all"]:
        return ""
    lines = [f"Alerts are waiting for {counted(found['all'], 'patient')}."]
    if found["own"]:
        lines.append(f"Your own patients among them: {found['own']}")
    if found["urgent"]:
        lines.append(f"With an urgent alert: {found['urgent']}")
    return "\n".join([*lines, "", "The worklist:", sending.link("worklist", box.clinic_id)])
