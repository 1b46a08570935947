"""Turns a request to stop into an exception, so that whatever was started unwinds in order."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

from server.core.configuration import ConfigurationError

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Stopped(BaseException):
    """Not an Exception, so that no library's retry loop swallows it."""


def run_until_stopped(command: Callable[[], int], *, status_if_stopped: int = 0) -> int:
    """The command's exit status. A failure that its user can mend is one line, with no traceback."""
    try:
        for number in _STOP_SIGNALS:
            under_nohup = number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN
            if not under_nohup:
                signal.signal(number, _stop)
        return command()
    except Stopped:
        return status_if_stopped
    except (ConfigurationError, OSError) as error:
        print(error, file=sys.stderr)
        return 1


@contextmanager
def uninterrupted() -> Iterator[None]:
    """A request to stop waits until the block is over."""
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda got, _: received.append(got)) for number in _STOP_SIGNALS
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for got in received:
            signal.raise_signal(got)


def _stop(_number: int, _frame: FrameType | None) -> None:
    for number in _STOP_SIGNALS:
        signal.signal(number, lambda *_: None)  # a second Ctrl-C must not cut the clean-up short
    raise Stopped
