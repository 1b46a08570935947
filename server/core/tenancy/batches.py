"""Walks a large table along an index, so that the last batch costs no more than the first."""

from collections.abc import Sequence
from typing import Any, TypeVar

from django.db import connection
from django.db.models import BooleanField, Model, QuerySet
from django.db.models.expressions import RawSQL

Row = TypeVar("Row", bound=Model)


def batch_after(rows: QuerySet[Row], *, key: Sequence[str], after: Sequence[Any], size: int) -> list[Row]:
    """Call in a scope. `key` is a unique index's columns after the clinic; an empty `after` is the start."""
    if after:
        columns = ", ".join(f'"{rows.model._meta.db_table}"."{column}"' for column in key)
        beyond = f"({columns}) > ({', '.join(['%s'] * len(key))})"
        rows = rows.filter(RawSQL(beyond, after, output_field=BooleanField()))
    with connection.cursor() as cursor:
        # Row policies make the planner expect few rows, so it would sort all that remain for every batch.
        cursor.execute("SET LOCAL enable_sort = off; SET LOCAL enable_incremental_sort = off")
        batch = list(rows.order_by(*key)[:size])
        cursor.execute("SET LOCAL enable_sort = DEFAULT; SET LOCAL enable_incremental_sort = DEFAULT")
    return batch


def key_of(row: Model, key: Sequence[str]) -> list[Any]:
    return [getattr(row, column) for column in key]
