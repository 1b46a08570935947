"""Serializers that describe responses exactly, so that a generated client gets real types."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from drf_spectacular.extensions import OpenApiSerializerExtension
from rest_framework import serializers

Names = dict[str, "Names"]


# Marks a serializer whose responses hold every field, even those that a request may leave out.
# These bases have no docstring, since the schema would show it for each subclass that has none.
class Whole:
    pass


class WholeSchema(OpenApiSerializerExtension):
    target_class = Whole
    match_subclasses = True

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schema = dict(auto_schema._map_serializer(self.target, direction, bypass_extensions=True))
        return schema | {"required": sorted(schema["properties"])} if direction == "response" else schema


# Describes a document that is already JSON, and need not pass through its fields.
class Shape(serializers.Serializer[Any]):
    @classmethod
    def completed(cls, document: dict[str, Any]) -> dict[str, Any]:
        """With null for each field that did not exist yet when the document was stored."""
        return _completed(document, _names(cls))


def one_of(values: Iterable[str], help_text: str, **options: Any) -> serializers.ChoiceField:
    return serializers.ChoiceField([str(value) for value in values], help_text=help_text, **options)


def sentences(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), help_text=help_text)


def number_or_null(help_text: str) -> serializers.FloatField:
    return serializers.FloatField(allow_null=True, help_text=help_text)


@cache
def _names(shape: type[Shape]) -> Names:
    return {
        name: _names(type(field)) if isinstance(field, Shape) else {}
        for name, field in shape().fields.items()
    }


def _completed(document: dict[str, Any], names: Names) -> dict[str, Any]:
    whole: dict[str, Any] = dict.fromkeys(names) | document
    return whole | {
        name: _completed(whole[name], inner) for name, inner in names.items() if inner and whole[name]
    }
