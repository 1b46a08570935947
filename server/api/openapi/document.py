"""The document changes only with the code, so each process builds it once."""

from functools import cache
from threading import Lock
from typing import Any

from drf_spectacular.generators import EndpointEnumerator, SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer, OpenApiYamlRenderer

from server.api.openapi.components import COMPONENTS
from server.api.openapi.examples import add_examples
from server.api.openapi.naming import PHONE_TAG, TAGS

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


class Endpoints(EndpointEnumerator):
    def get_allowed_methods(self, callback: Any) -> list[str]:
        """HEAD is listed where it has a handler of its own, as in tus."""
        methods = list(super().get_allowed_methods(callback))  # type: ignore[no-untyped-call]
        return [*methods, "HEAD"] if hasattr(callback.cls, "head") else methods

    def should_include_endpoint(self, path: str, callback: Any) -> bool:
        """FHIR describes itself in its CapabilityStatement."""
        is_rest = path.startswith(("/api/v1/", "/mobile/v1/"))
        return is_rest and super().should_include_endpoint(path, callback)


class Generator(SchemaGenerator):
    endpoint_inspector_cls = Endpoints

    def get_schema(self, request: Any = None, public: bool = False) -> dict[str, Any]:
        document: dict[str, Any] = super().get_schema(request, public)  # type: ignore[no-untyped-call]
        for section, shared in COMPONENTS.items():
            document["components"].setdefault(section, {}).update(shared)
        document["tags"] = [{"name": name} for name in (*TAGS, PHONE_TAG)]
        add_examples(document)
        return document
