"""The one way into the audit log."""

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db import connection

from server.core.audit.models import Access, ActorKind, AuditEntry, Interface
from server.core.tenancy.scope import clinic_scope


@dataclass(frozen=True)
class Actor:
    kind: ActorKind
    id: UUID | None
    label: str
    interface: Interface


SYSTEM = Actor(ActorKind.SYSTEM, None, "Nightpulse", Interface.WORKER)
OPERATOR = Actor(ActorKind.OPERATOR, None, "Operator", Interface.COMMAND)


def record(
    *,
    clinic_id: UUID,
    actor: Actor,
    action: str,
    patient_ids: Iterable[UUID] = (),
    all_patients: bool = False,
    access: Access = Access.CHANGE,
    object_id: UUID | str = "",
    status: int | None = None,
    address: str | None = None,
    request_id: str = "",
    listed: bool = False,
    details: dict[str, Any] | None = None,
) -> None:
    """Call in the scope that makes the change, so that both commit or neither. Views need not call it.

    Nothing here can ever be erased, so `action` is a fixed phrase such as "expire recording".
    """
    with nullcontext() if connection.in_atomic_block else clinic_scope(clinic_id):
        AuditEntry.objects.create(
            clinic_id=clinic_id,
            actor_kind=actor.kind,
            actor_id=actor.id,
            actor_label=actor.label,
            interface=actor.interface,
            access=access,
            action=action,
            object_id=str(object_id),
            patient_ids=sorted(set(patient_ids), key=str),
            all_patients=all_patients,
            status=status,
            address=address,
            request_id=request_id,
            listed=listed,
            details=details or None,
        )


def record_reading_all(*, clinic_id: UUID, actor: Actor, action: str) -> None:
    """With the log's first columns alone, so that a database can be backed up before it is migrated."""
    statement = """
        INSERT INTO audit_entry (id, clinic_id, created_at, actor_kind, actor_label, interface, access,
            action, object_id, patient_ids, all_patients, request_id)
        VALUES (gen_random_uuid(), %s, now(), %s, %s, %s, %s, %s, '', '{}', true, '')
    """
    with (
        nullcontext() if connection.in_atomic_block else clinic_scope(clinic_id),
        connection.cursor() as cursor,
    ):
        cursor.execute(statement, [clinic_id, actor.kind, actor.label, actor.interface, Access.READ, action])
