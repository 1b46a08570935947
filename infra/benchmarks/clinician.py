"""A signed-in clinician who reads one page after another over HTTP."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count

import requests

PAUSE_S = 0.05
TIMEOUT_S = 30


@dataclass(frozen=True)
class Desk:
    pages: dict[str, list[str]]  # the paths of each kind of page
    cookies: dict[str, str]
    api_key: str


@dataclass(frozen=True)
class Read:
    page: str
    began: float  # as `time.monotonic()`
    milliseconds: float
    ok: bool


def reads(url: str, desk: Desk, *, until: Callable[[], bool]) -> Iterator[Read]:
    """Every kind of page at least once."""
    for turn in count():
        for page, paths in desk.pages.items():
            began = time.monotonic()
            ok = _answers(url, paths[turn % len(paths)], desk)
            yield Read(page, began, 1000 * (time.monotonic() - began), ok)
            time.sleep(PAUSE_S)
        if until():
            return


def _answers(url: str, path: str, desk: Desk) -> bool:
    headers = {"Authorization": f"Bearer {desk.api_key}"} if path.startswith("/api/") else {}
    try:
        response = requests.get(
            url + path, headers=headers, cookies=desk.cookies, allow_redirects=False, timeout=TIMEOUT_S
        )
    except requests.RequestException:
        return False
    return response.status_code == 200
