from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from server.fhir.elements import Resource


@dataclass(frozen=True)
class Source:
    """One table behind a resource type. Its resources hold no host name, so they are alike everywhere."""

    rows: Callable[[], QuerySet[Any]]  # in the current scope; each has `id` and `updated_at`
    resources: Callable[[Sequence[Any]], list[Resource]]  # one or more a row, in a fixed number of queries
    patient_column: str = "patient_id"
