"""JSON over HTTP with a bearer token."""

from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urljoin

import requests

_TIMEOUT_S = 60


class DemoError(Exception):
    """The demo cannot go on. The message is one line."""


@dataclass(frozen=True)
class Api:
    url: str
    token: str = field(default="", repr=False)

    @property
    def headers(self) -> dict[str, str]:
        return {"Authorization": f"Bearer {self.token}"} if self.token else {}

    def get(self, path: str) -> Any:
        return self._call("GET", path)

    def post(self, path: str, body: dict[str, Any]) -> Any:
        return self._call("POST", path, body)

    def every(self, path: str) -> list[Any]:
        page = self.get(path)
        return [*page["results"], *(self.every(page["next"]) if page["next"] else [])]

    def _call(self, method: str, path: str, body: dict[str, Any] | None = None) -> Any:
        url = urljoin(self.url, path)
        response = requests.request(method, url, json=body, headers=self.headers, timeout=_TIMEOUT_S)
        if response.status_code == requests.codes.unauthorized:
            raise DemoError(
                "The demo's keys no longer work: delete demo.json in the data folder for a new clinic."
            )
        if not response.ok:
            raise DemoError(
                f"{method} {path} answered {response.status_code}: {' '.join(response.text.split())}"
            )
        return response.json()
