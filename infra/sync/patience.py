"""Copes with a poor connection: calls that fail for a while, and calls that never return."""

import time
from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import TypeVar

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
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    return outcome.result(seconds)
