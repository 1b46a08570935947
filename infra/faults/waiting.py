"""Faults wait for states and not for times, so a busy machine only makes a run longer."""

import time
from collections.abc import Callable
from typing import TypeVar

TIMEOUT_S = 180  # turns a hang into a failure

Found = TypeVar("Found")


class RunError(Exception):
    """A fault did not strike, or the stack did not come back. The message is one line."""


def wait_for(what: str, look: Callable[[], Found | None], *, every_s: float = 0.1) -> Found:
    """The first thing that `look` returns which is not empty."""
    deadline = time.monotonic() + TIMEOUT_S
    while not (found := look()):
        if time.monotonic() > deadline:
            raise RunError(f"Waited {TIMEOUT_S} s in vain for {what}.")
        time.sleep(every_s)
    return found
