"""JSON over HTTP with a bearer token."""

import json
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any

import requests

_TIMEOUT_S = 60
_PASSING = (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)


class ApiError(Exception):
    """A call did not succeed. The message is one line, and `status` is None if no answer came."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status

    @property
    def may_pass(self) -> bool:
        """Whether the same call may succeed later."""
        return self.status is None or self.status in _PASSING or self.status >= 500


def refusal(status: int, body: bytes | None) -> ApiError:
    """A proxy answers with a page of HTML in place of a problem document, and that is not worth showing."""
    try:
        detail = " ".join(json.loads(body or b"")["detail"].split())
    except (ValueError, KeyError, TypeError, AttributeError):
        detail = f"The server answered {status}."
    return ApiError(detail, status)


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
        return self._call("POST", path, json=body)

    def post_file(self, path: str, *, name: str, text: str | bytes, fields: dict[str, str]) -> Any:
        return self._call("POST", path, data=fields, files={"file": (name, text)})

    def every(self, path: str) -> list[Any]:
        page = self.get(path)
        return [*page["results"], *(self.every(page["next"]) if page["next"] else [])]

    def unreachable(self) -> ApiError:
        return ApiError(f"The server at {self.url} cannot be reached.")

    def _call(self, method: str, path: str, **body: Any) -> Any:
        url = self.url + path if path.startswith("/") else path
        try:
            response = requests.request(method, url, headers=self.headers, timeout=_TIMEOUT_S, **body)
        except requests.exceptions.SSLError as error:
            raise ApiError(f"No secure connection to {self.url} can be made.") from error
        except requests.RequestException as error:
            raise self.unreachable() from error
        if not response.ok:
            raise refusal(response.status_code, response.content)
        try:
            return response.json()
        except ValueError as error:
            raise ApiError(f"{self.url} does not answer as Nightpulse; is there a Wi-Fi sign-in?") from error
