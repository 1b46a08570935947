"""Sends one mail to a member, and keeps count of how that goes."""

from datetime import datetime, timedelta
from uuid import uuid4, uuid5

from django.conf import settings
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from server.access.accounts import mail
from server.access.accounts.models import Membership
from server.clinical.notices.models import Mailbox
from server.core.errors import ConflictError
from server.core.jobs.models import Job
from server.core.jobs.runner import NotDueError
from server.core.tenancy.scope import clinic_scope

SOONEST_RETRY = timedelta(seconds=10)
LATEST_RETRY = timedelta(minutes=5)
RETRY_REFUSED_AFTER = timedelta(hours=1)  # a sender that keeps trying dead addresses gets blocked


def link(page: str, *route: object) -> str:
    return settings.SITE_URL + reverse(f"portal:{page}", args=route)


def send(*, member: Membership, subject: str, text: str, key: str) -> mail.Fault | None:
    """None if the mail server took it. The same `key` makes the same Message-ID for a member."""
    text += f"\n\nYour mail from Nightpulse, and the daily digest:\n{link('mail', member.clinic_id)}\n"
    fault = mail.attempt(to=member.user.email, subject=subject, text=text, key=uuid5(member.id, key).hex)
    with clinic_scope(member.clinic_id):
        _record(member, fault)
    return fault


def send_test(*, member: Membership) -> mail.Fault | None:
    """At once and without a retry, so that the caller has the answer."""
    if not mail.is_set_up():
        raise ConflictError("Mail is not set up. Whoever runs this installation must set EMAIL_URL.")
    text = "This is a test. Mail from Nightpulse reaches you."
    return send(member=member, subject="Nightpulse: a test", text=text, key=uuid4().hex)


def retry_at(*, due_since: datetime, refused: bool) -> datetime:
    """The wait grows with the outage. Nothing is given up while it is still worth sending."""
    now = timezone.now()
    if refused:
        return now + RETRY_REFUSED_AFTER
    return now + min(max((now - due_since) / 2, SOONEST_RETRY), LATEST_RETRY)


def postpone_mail(job: Job) -> None:
    """In place of giving up, for a job that keeps crashing."""
    raise NotDueError(timezone.now() + LATEST_RETRY)


def locked_mailbox(member: Membership) -> Mailbox:
    rows = Mailbox.objects.select_for_update()
    return rows.get_or_create(clinic_id=member.clinic_id, member=member)[0]


def _record(member: Membership, fault: mail.Fault | None) -> None:
    if not Membership.objects.filter(id=member.id).exists():
        return  # removed meanwhile
    box = locked_mailbox(member)
    if fault:
        box.fault, box.failures = fault, box.failures + 1
        box.failing_since = box.failing_since or timezone.now()
        box.save()
        return
    box.last_sent_at = timezone.now()
    box.save()
    # The server works for everyone again. A locked row is being written with an outcome of its own.
    mended = Mailbox.objects.filter(Q(id=box.id) | Q(fault__in=mail.SERVER_FAULTS))
    unlocked = mended.select_for_update(skip_locked=True).values("id")
    Mailbox.objects.filter(id__in=unlocked).update(fault="", failures=0, failing_since=None)
