"""Collects the patients whose rows a request loads or makes, so that no view has to name them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db.models import Model
from django.db.models.base import ModelState

from server.core.patients.models import Patient


@dataclass
class Touched:
    owners: set[UUID] = field(default_factory=set)
    people: list[tuple[UUID, ModelState]] = field(default_factory=list)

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
