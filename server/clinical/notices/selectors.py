"""Who gets mail in the clinic in scope, and whether it is reaching them."""

from collections.abc import Iterable
from datetime import timedelta

from django.db.models import Q, QuerySet, TextChoices
from django.utils import timezone

from server.access.accounts import mail
from server.access.accounts.models import Membership, Role
from server.clinical.notices.models import Mailbox, Notice

FAILURES_TO_WARN = 3  # one or two are a hiccup, which the retries get over within a minute
OVERDUE_AFTER = timedelta(minutes=5)


class State(TextChoices):
    """Only `working` needs no warning."""

    WORKING = "working", "No fault is known."
    NOT_SET_UP = "not-set-up", "Mail is not set up, so nobody is told of urgent alerts."
    FAILING = "failing", "Mail keeps failing, so urgent alerts may reach nobody."
    DELAYED = "delayed", "An urgent alert has waited more than five minutes to be mailed."
    REFUSED = "refused", "Mail to a member is refused, so they may miss urgent alerts."


def clinicians() -> QuerySet[Membership]:
    """Those who can acknowledge an alert, and so are mailed the urgent ones."""
    members = Membership.objects.filter(user__is_active=True).exclude(role=Role.READ_ONLY)
    return members.select_related("user")


def mailboxes(members: Iterable[Membership]) -> list[Mailbox]:
    """One for each member, in their order. It is unsaved if they have none yet."""
    members = list(members)
    stored = {box.member_id: box for box in Mailbox.objects.filter(member__in=members)}
    boxes = [stored.get(member.id) or Mailbox(clinic_id=member.clinic_id) for member in members]
    for box, member in zip(boxes, members, strict=True):
        box.member = member
    return boxes


def unanswered_notices() -> QuerySet[Notice]:
    return Notice.objects.filter(finished_at=None, alert__closed_at=None, alert__acknowledged_at=None)


def state() -> State:
    if not mail.is_set_up():
        return State.NOT_SET_UP
    in_use = Q(member__in=clinicians()) | Q(digest=True, member__user__is_active=True)
    troubled = list(Mailbox.objects.filter(in_use, failures__gt=0))
    if sum(box.failures for box in troubled if box.fault in mail.SERVER_FAULTS) >= FAILURES_TO_WARN:
        return State.FAILING
    refused = [
        box.member_id
        for box in troubled
        if box.fault == mail.Fault.REFUSED or box.failures >= FAILURES_TO_WARN
    ]
    if refused and not clinicians().exclude(id__in=refused).exists():
        return State.FAILING
    # This also shows workers that are stopped, which record no failure.
    if unanswered_notices().filter(sent_to={}, created_at__lt=timezone.now() - OVERDUE_AFTER).exists():
        return State.DELAYED
    return State.REFUSED if refused else State.WORKING
