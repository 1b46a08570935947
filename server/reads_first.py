"""Fast uploads slow down while their web server answers a read.

Uploads take all the CPU that they are given, and a page needs its turn again after every query.
"""

import mmap
import os
import threading
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

PAUSE_S = 0.05  # for a block of 64 KiB, so that reads without end leave each upload 10 Mbit/s
LONGEST_READ_S = 2  # a process that is killed cannot take its mark away
SLOTS = 64

Handler = Callable[[HttpRequest], HttpResponseBase]

# Made before the web processes fork, and so shared. Each notes until when it may be reading.
_reading_until = memoryview(mmap.mmap(-1, 8 * SLOTS)).cast("d")
_reads: set[int] = set()  # this process's, by thread
_lock = threading.Lock()


def noting_reads(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.method != "GET":
            return get_response(request)
        slot = os.getpid() % SLOTS
        with _lock:
            _reads.add(threading.get_ident())
            _reading_until[slot] = time.monotonic() + LONGEST_READ_S
        try:
            return get_response(request)
        finally:
            with _lock:
                _reads.discard(threading.get_ident())
                if not _reads:
                    _reading_until[slot] = 0

    return middleware


def give_way() -> bool:
    """Whether the way was clear, so that there was no pause."""
    if max(_reading_until) < time.monotonic():
        return True
    time.sleep(PAUSE_S)
    return False
