"""A person's authenticator app and recovery codes. django-otp refuses repeats and slows guessing."""

from math import ceil

from django.db import transaction
from django.utils import timezone
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from algorithms.errors import InputError
from server.access.accounts.models import User
from server.access.accounts.own_clinics import clinics_requiring_totp
from server.core.errors import ConflictError

RECOVERY_CODES = 10
RECOVERY_CODE_LENGTH = 8


def authenticator(user: User) -> TOTPDevice | None:
    return TOTPDevice.objects.filter(user=user, confirmed=True).first()


def recovery_codes_left(user: User) -> int:
    return int(StaticToken.objects.filter(device__user=user).count())


def begin_set_up(*, user: User, begun: int | None) -> TOTPDevice:
    """Carries on with the set-up `begun`, or makes a key that no other session has seen."""
    unfinished = TOTPDevice.objects.filter(user=user, confirmed=False, id=begun).first()
    return unfinished or TOTPDevice.objects.create(user=user, name="Authenticator app", confirmed=False)


def finish_set_up(*, user: User, device: TOTPDevice, code: str) -> list[str]:
    """Puts the device in the place of any earlier one, and returns new recovery codes."""
    _check(TOTPDevice, code, id=device.id)
    with transaction.atomic():
        _take_turn(user)
        if not TOTPDevice.objects.filter(id=device.id).update(confirmed=True):
            raise ConflictError("Another set-up was finished first. Reload the page.")
        TOTPDevice.objects.filter(user=user).exclude(id=device.id).delete()
        return renew_recovery_codes(user=user)


def check_code(*, user: User, code: str) -> None:
    """Uses up a code from the app or a recovery code. Call it outside a transaction that a refusal undoes."""
    kind = StaticDevice if len(code) == RECOVERY_CODE_LENGTH else TOTPDevice
    _check(kind, code, user=user, confirmed=True)


@transaction.atomic
def renew_recovery_codes(*, user: User) -> list[str]:
    _take_turn(user)
    StaticDevice.objects.filter(user=user).delete()
    device = StaticDevice.objects.create(user=user, name="Recovery codes")
    codes = [StaticToken.random_token() for _ in range(RECOVERY_CODES)]
    StaticToken.objects.bulk_create(StaticToken(device=device, token=code) for code in codes)
    return codes


def turn_off(*, user: User) -> None:
    if clinics := clinics_requiring_totp(user):
        raise ConflictError(f"Two-step sign-in stays on, because {clinics[0]} requires it.")
    forget(user=user)


@transaction.atomic
def forget(*, user: User) -> None:
    TOTPDevice.objects.filter(user=user).delete()
    StaticDevice.objects.filter(user=user).delete()


def _take_turn(user: User) -> None:
    User.objects.select_for_update().get(id=user.id)


def _check(kind: type[TOTPDevice | StaticDevice], code: str, **which: object) -> None:
    # The lock makes simultaneous tries count one by one. A refusal is raised after its count is committed.
    with transaction.atomic():
        device = kind.objects.select_for_update().filter(**which).first()
        if device:
            _refuse_during_pause(device)
        accepted = device and device.verify_token(code)
    if not accepted:
        raise InputError("That code is wrong, or has been used already.")


def _refuse_during_pause(device: TOTPDevice | StaticDevice) -> None:
    allowed, refusal = device.verify_is_allowed()
    if not allowed:
        wait_s = max(1, ceil((refusal["locked_until"] - timezone.now()).total_seconds()))
        raise InputError(f"After a wrong code there is a pause. Try again in {wait_s} s.")
