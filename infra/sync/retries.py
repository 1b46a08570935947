"""Copes with a poor connection: calls that fail for a while, and calls that never return."""

import time
from collections.abc import Callable
from typing import TypeVar

from infra.local.background import in_background
from infra.sync.api import ApiError

T = TypeVar("T")

PAUSES_S = (0.2, 1, 2, 4, 8, 15, 30)


def retrying(
    call: Callable[[], T], worth_repeating: Callable[[ApiError], bool] = lambda error: error.may_pass
) -> T:
    for pause_s in PAUSES_S:
        try:
            return call()
        except ApiError as error:
            if not worth_repeating(error):
                raise
        time.sleep(pause_s)
    return call()


def within(seconds: float, call: Callable[[], T]) -> T:
    """Raises TimeoutError and leaves the call behind. tuspy has no timeout, and would wait for ever."""
    return in_background(call).result(seconds)
