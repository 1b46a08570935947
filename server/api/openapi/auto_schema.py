from typing import Any

from drf_spectacular import openapi

from server.api.openapi.naming import Route
from server.api.openapi.shared import add_shared_parts
from server.api.openapi.webhooks import event_callback


class AutoSchema(openapi.AutoSchema):
    """Gives each operation its names, and what the base views add to every call."""

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            add_shared_parts(operation, self.view, self.method)
            if operation["operationId"] == "create_webhook":
                operation["callbacks"] = {"event": event_callback()}
        return operation

    def get_operation_id(self) -> str:
        return Route(self.method, self.path).operation_id

    def get_summary(self) -> str:
        return Route(self.method, self.path).summary

    def get_tags(self) -> list[str]:
        return [Route(self.method, self.path).tag]

    def get_description(self) -> str:  # type: ignore[override]
        """The handler's docstring, or the view's own. A base view's is written for developers."""
        handler = getattr(self.view, self.method.lower())
        return super().get_description() if handler.__doc__ or type(self.view).__doc__ else ""
