"""Turns a request into its entry."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any
from uuid import UUID, uuid4

from django.db import connection
from django.http import HttpRequest

from server.core.audit.log import Actor, record
from server.core.audit.models import Access, ActorKind
from server.core.audit.patients import Touched
from server.core.changes.models import Change
from server.core.observability.logs import current_ids
from server.core.tenancy.scope import clinic_scope
from server.web.addresses import client_address, neighbourhood
from server.web.middleware import ID_HEADER, known_method

AN_ID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
NAMING_A_PATIENT = ("patient_id", "patient", "subject", "_id")  # in a route or a search
MOST_PATIENTS = 5000  # more than any page holds, so the request was about the whole clinic
# These tell the caller nothing, and a flood of them must not fill the log.
UNLOGGED_STATUSES = (405, 429)
NOT_WRITING = ("SELECT", "(SELECT", "SET", "SAVEPOINT", "RELEASE", "ROLLBACK")


@contextmanager
def watching_writes() -> Iterator[list[str]]:
    """Gathers the statements that may have changed a row."""
    writes: list[str] = []

    def watch(execute: Callable[..., Any], sql: str, params: Any, many: bool, context: dict[str, Any]) -> Any:
        result = execute(sql, params, many, context)
        if context["cursor"].rowcount and not str(sql).lstrip().upper().startswith(NOT_WRITING):
            writes.append(sql)
        return result

    with connection.execute_wrapper(watch):
        yield writes


class AuditedRequest:
    """A request by a known caller."""

    def __init__(self, request: HttpRequest, *, clinic_id: UUID, actor: Actor, only_reads: bool) -> None:
        self.request, self.clinic_id, self.actor = request, clinic_id, actor
        self.access = Access.READ if only_reads else Access.CHANGE
        self.touched = Touched()
        self.is_recorded = False
        self.made: object = None
        self._route = request.resolver_match.route if request.resolver_match else ""
        self._arguments = request.resolver_match.kwargs if request.resolver_match else {}
        self._asked: set[UUID] = set()
        self.asks((name, text) for name, texts in request.GET.lists() for text in texts)
        self.asks(self._arguments.items())

    def asks(self, parameters: Iterable[tuple[str, object]]) -> None:
        """An empty list, a count or a refusal loads no row, and is still about the patient asked for."""
        for name, value in parameters:
            if name.partition(":")[0] in NAMING_A_PATIENT:
                self._asked.update(map(UUID, AN_ID.findall(str(value))))

    def changed_nothing(self) -> None:
        self.access = Access.READ
        self.touched.details = {"changed_nothing": True}

    def record(self, status: int, *, streams: bool = False, made: object = None) -> None:
        """Call in the request's transaction, or after it was rolled back."""
        if status >= 500 or status in UNLOGGED_STATUSES:
            return
        with nullcontext() if connection.in_atomic_block else clinic_scope(self.clinic_id):
            patient_ids = self._patient_ids()
            # A stream is read after its entry is written. Unless the view loaded its patient, it may hold
            # anyone: a parameter that names one may have been ignored.
            everyone = (streams and not self.touched.ids) or len(patient_ids) > MOST_PATIENTS
            record(
                clinic_id=self.clinic_id,
                actor=self.actor,
                access=self.access,
                action=self._action(),
                # What was not found may be another clinic's.
                object_id="" if status == 404 else str(made or self.made or self._object_id()),
                patient_ids=() if everyone else patient_ids,
                all_patients=everyone,
                status=status,
                address=self._address(),
                request_id=self._request_id(),
                listed=not everyone and self._only_lists(),
                details=self.touched.details if status < 400 else {},
            )
        self.is_recorded = True

    def _only_lists(self) -> bool:
        """It read what the clinic has, and asked for nobody's record. Nor does a search of this log."""
        if self.access != Access.READ or self.actor.kind == ActorKind.DEVICE:
            return False
        return self._route.endswith("/audit/") or not (self._asked or self._arguments.keys() - {"clinic_id"})

    def _patient_ids(self) -> set[UUID]:
        """Of those asked for, the clinic's own. The change feed also knows the ones who were erased."""
        touched = self.touched.ids
        unseen = Change.objects.filter(type=Change.Type.PATIENT, subject_id__in=self._asked - touched)
        return touched | set(unseen.values_list("subject_id", flat=True))  # no query if there are none

    def _action(self) -> str:
        return f"{known_method(self.request).upper()} /" + re.sub(r"<\w+:(\w+)>", r"{\1}", self._route)

    def _request_id(self) -> str:
        """One that the caller chose would outlive an erasure. The request's log line gets its substitute."""
        request_id: str = getattr(self.request, "id", "")
        if request_id == self.request.headers.get(ID_HEADER):
            request_id = str(uuid4())
            current_ids.set({**current_ids.get(), "audit_request_id": request_id})
        return request_id

    def _object_id(self) -> str:
        """Only what has the form of an id, since the rest is the caller's text."""
        named = " ".join(str(value) for name, value in self._arguments.items() if name != "clinic_id")
        return str(["", *AN_ID.findall(named)][-1]).lower()

    def _address(self) -> str | None:
        address = client_address(self.request)
        if address and self.actor.kind == ActorKind.DEVICE:  # a home's own would outlive the erasure
            address = neighbourhood(address)
        return str(address) if address else None
