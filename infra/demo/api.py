"""The demo's calls, whose keys come from its own file."""

from http import HTTPStatus
from typing import Any

from infra.sync import api


class DemoError(Exception):
    """The demo cannot go on. The message is one line."""


class Api(api.Api):
    def _call(self, method: str, path: str, body: dict[str, Any] | None = None) -> Any:
        try:
            return super()._call(method, path, body)
        except api.ApiError as error:
            if error.status != HTTPStatus.UNAUTHORIZED:
                raise
            raise DemoError(
                "The demo's keys no longer work: delete demo.json in the data folder for a new clinic."
            ) from error
