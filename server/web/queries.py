"""Reads a query string strictly, because a filter that is ignored would return everything."""

import re
from datetime import datetime
from typing import Any

from django.db.models import Q
from rest_framework import serializers
from rest_framework.request import Request

from server.web.fields import InstantField, validated

PAGING = ("cursor", "limit")


class SinceField(InstantField):
    def to_internal_value(self, value: Any) -> datetime:
        # An offset's + arrives as a space, unless the sender escaped it.
        return super().to_internal_value(re.sub(r"(T[\d:.]+) (\d\d:?\d\d)$", r"\1+\2", value))


class NoFilter(serializers.Serializer[None]):
    pass


class UpdatedFilter(serializers.Serializer[None]):
    updated_since = SinceField(required=False, help_text="Those whose `updated_at` is this time or later.")


class OfPatientFilter(serializers.Serializer[None]):
    patient = serializers.UUIDField(required=False, help_text="Those of the patient with this `id`.")


def read_query(
    request: Request, query: type[serializers.Serializer[None]], *, also: tuple[str, ...] = ()
) -> dict[str, Any]:
    """Refuses a parameter that is repeated, or neither a field of `query` nor among `also`."""
    known = sorted({*query().fields, *also})
    for name, values in request.query_params.lists():
        if name not in known:
            raise serializers.ValidationError({name: [f"No such parameter. There are: {', '.join(known)}."]})
        if len(values) > 1:
            raise serializers.ValidationError({name: ["Give it only once."]})
    # As a plain dict: in a QueryDict, an empty value would pass for an absent one.
    return validated(query, request.query_params.dict())


def read_filters(request: Request, query: type[serializers.Serializer[None]]) -> dict[str, Any]:
    """Those of a paged list."""
    return read_query(request, query, also=PAGING)


def matching(asked: dict[str, Any], *names: str, **lookups: str) -> Q:
    """A condition from those filters that were given: `names` are columns, and `lookups` map the others."""
    columns = {name: name for name in names} | {"updated_since": "updated_at__gte"} | lookups
    return Q(**{column: asked[name] for name, column in columns.items() if name in asked})
