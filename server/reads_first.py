"""Fast uploads slow down while their process answers a read.

Threads share one interpreter. A page gives it up at every query, and then waits behind each busy upload.
"""

import threading
from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

LONGEST_PAUSE_S = 0.05  # for a block of 64 KiB, so that reads without end leave each upload 10 Mbit/s

Handler = Callable[[HttpRequest], HttpResponseBase]

_reads: set[int] = set()  # their threads
_changed = threading.Condition()


def noting_reads(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.method != "GET":
            return get_response(request)
        with _changed:
            _reads.add(threading.get_ident())
        try:
            return get_response(request)
        finally:
            with _changed:
                _reads.discard(threading.get_ident())
                _changed.notify_all()

    return middleware


def give_way() -> bool:
    """Whether the way was clear in the end."""
    with _changed:
        return _changed.wait_for(lambda: not _reads, LONGEST_PAUSE_S)
