"""Tells Postgres whose rows a transaction may touch. Outside every scope, every table reads as empty.

Each setting lasts for one transaction and never for the connection, which the next request reuses.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from uuid import UUID

from django.db import connection, transaction

SETTINGS = tuple(f"nightpulse.{name}" for name in ("clinic", "patient", "credential", "member", "dispatcher"))


def clinic_scope(clinic_id: UUID) -> AbstractContextManager[None]:
    """A transaction on one clinic's rows."""
    return _scope(clinic=str(clinic_id))


def patient_scope(clinic_id: UUID, patient_id: UUID) -> AbstractContextManager[None]:
    """A transaction on one patient's rows."""
    return _scope(clinic=str(clinic_id), patient=str(patient_id))


def credential_scope(secret_hash: str) -> AbstractContextManager[None]:
    """Reads the one credential whose secret was presented, before its clinic is known."""
    return _scope(credential=secret_hash)


def member_scope(user_id: UUID) -> AbstractContextManager[None]:
    """Reads one person's memberships, before a clinic is chosen."""
    return _scope(member=str(user_id))


def dispatcher_scope() -> AbstractContextManager[None]:
    """Reads the list of clinics and their jobs, which hold only ids, and no patient's data."""
    return _scope(dispatcher="on")


@contextmanager
def _scope(**chosen: str) -> Iterator[None]:
    outer = _current() if connection.in_atomic_block else None
    with transaction.atomic():
        _apply([chosen.get(name.removeprefix("nightpulse."), "") for name in SETTINGS])
        yield
        # Releasing a savepoint keeps its settings; only rolling it back restores the outer ones.
        if outer is not None and not transaction.get_rollback():
            _apply(outer)


def _current() -> list[str]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT " + ", ".join(["current_setting(%s, true)"] * len(SETTINGS)), SETTINGS)
        return [value or "" for value in cursor.fetchone()]


def _apply(values: list[str]) -> None:
    pairs = [item for pair in zip(SETTINGS, values, strict=True) for item in pair]
    with connection.cursor() as cursor:
        cursor.execute("SELECT " + ", ".join(["set_config(%s, %s, true)"] * len(SETTINGS)), pairs)
