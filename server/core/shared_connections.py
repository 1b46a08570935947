"""Lets a web process's many threads share a few database connections.

Django gives each thread a connection of its own, and its pool needs psycopg 3. Here a request borrows one,
and hands it back while it waits for bytes to arrive or leave, so slow clients use up none of them.

Uploads borrow in turn, one at a time. Their queries are mostly Python, of which a process runs one thread,
so together they would be no faster, and a clinician's page would wait behind them all after each query.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from queue import LifoQueue

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper

UPLOAD_LOCK_TIMEOUT_S = 1.0  # then an upload goes out of turn, so that one which is stuck stops no other

_turn = threading.Lock()
_free: LifoQueue[BaseDatabaseWrapper] = LifoQueue()  # last in, first out: a quiet server opens only one
_thread = threading.local()


def share(count: int) -> None:
    """Call it once in each process. A connection opens when it is first used."""
    for _ in range(count):
        connection = connections.create_connection(DEFAULT_DB_ALIAS)
        connection.inc_thread_sharing()
        _free.put(connection)


def borrow(*, in_turn: bool = False) -> None:
    """Waits for a free connection, and makes it this thread's."""
    _thread.in_turn = in_turn
    _thread.has_turn = in_turn and _turn.acquire(timeout=UPLOAD_LOCK_TIMEOUT_S)
    connections[DEFAULT_DB_ALIAS] = _thread.borrowed = _free.get()


def hand_back() -> bool:
    """Whether this thread had one."""
    if (connection := vars(_thread).pop("borrowed", None)) is None:
        return False
    del connections[DEFAULT_DB_ALIAS]
    _free.put(connection)
    if _thread.has_turn:
        _turn.release()
    return True


@contextmanager
def without_connection() -> Iterator[None]:
    """For a long wait that needs no database. An open transaction keeps its connection."""
    handed_back = not connections[DEFAULT_DB_ALIAS].in_atomic_block and hand_back()
    try:
        yield
    finally:
        if handed_back:
            borrow(in_turn=_thread.in_turn)
            connections[DEFAULT_DB_ALIAS].close_if_unusable_or_obsolete()  # as at the start of a request
