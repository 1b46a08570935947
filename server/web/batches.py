"""A batch is answered row by row, in the order sent, so that a bad row loses nothing else."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any, Self

from drf_spectacular.utils import inline_serializer
from rest_framework import serializers
from rest_framework.response import Response

from algorithms.errors import InputError
from server.core.errors import Problem
from server.web.problems import describe

ROW_FAULTS = (serializers.ValidationError, InputError)


@dataclass(frozen=True)
class Outcome:
    status: str
    error: str | None = None

    @classmethod
    def rejected(cls, fault: Exception) -> Self:
        return cls(
            "rejected", describe(fault) if isinstance(fault, serializers.ValidationError) else str(fault)
        )


class OutcomeSerializer(serializers.Serializer[Outcome]):
    """What became of one row of a batch."""

    status = serializers.ChoiceField(["added", "updated", "duplicate", "rejected"])
    error = serializers.CharField(allow_null=True)


BATCH_RESPONSES = dict.fromkeys(
    (200, 201), inline_serializer("Outcomes", {"results": OutcomeSerializer(many=True)})
)


def rows_of(body: Any, name: str, *, most: int) -> list[Any]:
    rows = body.get(name) if isinstance(body, dict) else None
    if not isinstance(rows, list):
        raise Problem(400, f'Send a JSON object whose "{name}" is a list.')
    if len(rows) > most:
        raise Problem(413, f"A batch may have at most {most} {name}; send them in several.")
    return rows


def answer(outcomes: Sequence[Outcome], **more: object) -> Response:
    """201 if any row was new, and 400 if all were rejected."""
    results = [asdict(outcome) for outcome in outcomes]
    statuses = {outcome.status for outcome in outcomes}
    if statuses == {"rejected"}:
        raise Problem(400, f"No row could be used. The first: {outcomes[0].error}", results=results)
    return Response({"results": results, **more}, status=201 if "added" in statuses else 200)
