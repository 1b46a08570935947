"""The document changes only with the code, so each process builds it once."""

from functools import cache
from threading import Lock
from typing import Any

from drf_spectacular.renderers import OpenApiJsonRenderer, OpenApiYamlRenderer

from server.openapi.generator import Generator

_generating = Lock()  # the generator keeps state on the views' classes


@cache
def document() -> dict[str, Any]:
    with _generating:
        return dict(Generator().get_schema(public=True))  # type: ignore[no-untyped-call]


@cache
def as_yaml() -> bytes:
    return bytes(OpenApiYamlRenderer().render(document()))


@cache
def as_json() -> bytes:
    return bytes(OpenApiJsonRenderer().render(document(), renderer_context={}))
