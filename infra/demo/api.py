"""The demo's calls, whose keys come from its own file."""

from http import HTTPStatus
from typing import Any

import requests

from infra.sync import api

TIMEOUT_S = 60


class DemoError(Exception):
    """The demo cannot go on. The message is one line."""


class Api(api.Api):
    def delete(self, path: str, body: dict[str, Any] | None = None) -> None:
        self._send("DELETE", path, json=body)

    def _send(self, method: str, path: str, **content: Any) -> None:
        """For a call that is not JSON both ways."""
        try:
            response = requests.request(
                method, self.url + path, headers=self.headers, timeout=TIMEOUT_S, **content
            )
        except requests.RequestException as error:
            raise self.unreachable() from error
        if not response.ok:
            raise api.refusal(response.status_code, response.content)

    def _call(self, method: str, path: str, **body: Any) -> Any:
        try:
            return super()._call(method, path, **body)
        except api.ApiError as error:
            if error.status != HTTPStatus.UNAUTHORIZED:
                raise
            raise DemoError(
                "The demo's keys no longer work: delete demo.json in the data folder for a new clinic."
            ) from error
