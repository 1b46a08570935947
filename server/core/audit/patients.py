"""Collects the patients whose rows a request loads or makes, so that no view has to name them.

It also collects the old and new values of settings and roles.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db.models import Model
from django.db.models.base import ModelState

from server.core.patients.models import Patient
from server.core.tenancy.models import Clinic


@dataclass
class Touched:
    owners: set[UUID] = field(default_factory=set)
    people: list[tuple[UUID, ModelState]] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)

    def add(self, row: Model) -> None:
        columns = vars(row)  # reading a deferred attribute would run a query
        if isinstance(row, Patient):
            self.people.append((columns["id"], row._state))
        elif patient_id := columns.get("patient_id"):
            self.owners.add(patient_id)

    @property
    def ids(self) -> set[UUID]:
        """A patient who was never saved is nobody."""
        return self.owners | {id for id, state in self.people if not state.adding}


_touched: ContextVar[Touched | None] = ContextVar("touched", default=None)


@contextmanager
def collecting(touched: Touched | None) -> Iterator[None]:
    """With None, for rows of which only some will be shown: `notice` those."""
    token = _touched.set(touched)
    try:
        yield
    finally:
        _touched.reset(token)


def notice(rows: Iterable[Model]) -> None:
    if touched := _touched.get():
        for row in rows:
            touched.add(row)


def on_row(instance: Model, **signal: Any) -> None:
    notice([instance])


def note_subject(label: str) -> None:
    """The member to whom it was done, whose row may not last. Never a patient."""
    if touched := _touched.get():
        touched.details["subject"] = label


def note_change(name: str, *, old: object, new: object) -> None:
    """Of a setting or a role. The log outlives an erasure, so never of anything that is a patient's."""
    if old != new and (touched := _touched.get()):
        old, new = (value if isinstance(value, int | None) else str(value) for value in (old, new))
        touched.details.setdefault("changes", []).append({"name": name, "old": old, "new": new})


def on_saving_clinic(instance: Clinic, update_fields: Iterable[str] | None, **signal: Any) -> None:
    """Every column is a setting, so a new one needs no line here."""
    stored = Clinic.objects.filter(id=instance.id).values().first() if _touched.get() else None
    for name, old in (stored or {}).items():
        if update_fields is not None and name not in update_fields:
            continue
        new = getattr(instance, name)
        if isinstance(old, dict):
            for key in sorted({*old, *new}):
                note_change(f"{name}.{key}", old=old.get(key), new=new.get(key))
        else:
            note_change(name, old=old, new=new)
