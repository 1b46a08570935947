"""Forward-only keyset paging: a page begins after the last row's values, wherever that row is by now."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from django.db.models import F, Field, Func, Model, Q, Value
from django.db.models.lookups import Exact, GreaterThan, LessThan
from rest_framework import serializers
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from server.core.cursors import decrypt_cursor, encrypt_cursor
from server.web.fields import validated

PAGE_SIZE = 200
LARGEST_PAGE = 1000
CURSOR_HELP = "From the previous page's `next`."
LIMIT_HELP = f"Rows in a page. More than {LARGEST_PAGE} counts as {LARGEST_PAGE}."


class PageQuery(serializers.Serializer[None]):
    cursor = serializers.CharField(allow_blank=True, default="", help_text=CURSOR_HELP)
    limit = serializers.IntegerField(min_value=1, default=PAGE_SIZE, help_text=LIMIT_HELP)

    def validate_limit(self, limit: int) -> int:
        return min(limit, LARGEST_PAGE)


class Paging(BasePagination):
    """In the view's `ordering`, which names columns that are never null. The id settles ties."""

    next_link: str | None = None

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any]:
        asked = validated(PageQuery, request.query_params.dict())
        ordering = _made_unique(view.ordering)
        purpose = " ".join([request.path, *ordering])
        rows = queryset.order_by(*ordering)
        if asked["cursor"]:
            rows = rows.filter(_after(rows.model, ordering, decrypt_cursor(asked["cursor"], purpose=purpose)))
        found = list(rows[: asked["limit"] + 1])
        page = found[: asked["limit"]]
        if len(found) > len(page):
            place = [_column(rows.model, name).value_to_string(page[-1]) for name in ordering]
            cursor = encrypt_cursor(place, purpose=purpose)
            self.next_link = replace_query_param(request.build_absolute_uri(), "cursor", cursor)
        return page

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"results": data, "next": self.next_link})

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        link = {"type": "string", "format": "uri", "nullable": True, "description": "Null on the last page."}
        return {
            "type": "object",
            "required": ["results", "next"],
            "properties": {"results": schema, "next": link},
        }

    def get_schema_operation_parameters(self, view: Any) -> list[dict[str, Any]]:
        limit = {"type": "integer", "minimum": 1, "default": PAGE_SIZE}
        return [
            {"name": "cursor", "in": "query", "description": CURSOR_HELP, "schema": {"type": "string"}},
            {"name": "limit", "in": "query", "description": LIMIT_HELP, "schema": limit},
        ]


def _made_unique(ordering: Sequence[str]) -> tuple[str, ...]:
    if {"id", "-id"} & set(ordering):
        return tuple(ordering)
    return (*ordering, "-id" if ordering[-1].startswith("-") else "id")


def _column(model: type[Model], name: str) -> Any:
    return model._meta.get_field(name.removeprefix("-"))


def _after(model: type[Model], ordering: Sequence[str], place: Sequence[str]) -> Q:
    """Columns of one direction are compared as a row, which an index can seek to even among ties."""
    values = dict(zip(ordering, place, strict=True))
    beyond, level = Q(), Q()
    for descending, names in groupby(ordering, key=lambda name: name.startswith("-")):
        run = [(_column(model, name), values[name]) for name in names]
        own = _row([F(column.attname) for column, _ in run])
        last = _row([Value(column.to_python(text), column) for column, text in run])
        beyond |= level & Q((LessThan if descending else GreaterThan)(own, last))
        level &= Q(Exact(own, last))
    return beyond


def _row(members: Sequence[F | Value]) -> Func:
    return Func(*members, function="ROW", output_field=Field())
