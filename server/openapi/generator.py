from typing import Any

from drf_spectacular.generators import EndpointEnumerator, SchemaGenerator

from server.openapi.components import COMPONENTS
from server.openapi.examples import add_examples
from server.openapi.naming import PHONE_TAG, TAGS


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
