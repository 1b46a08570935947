"""How a web server, a worker or the scheduler begins."""

import atexit
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from server.core.configuration import ConfigurationError, services
from server.core.environment import refuse_missing_key
from server.core.observability.logs import capture_stray_output
from server.core.observability.tally import tally

# gunicorn stops when a worker exits with this status. After any other it would start the worker again.
_CANNOT_LOAD = 4


@contextmanager
def refusing_in_one_line() -> Iterator[None]:
    try:
        yield
    except ConfigurationError as error:
        print(error, file=sys.stderr)
        sys.exit(_CANNOT_LOAD)


def begin_serving() -> None:
    """Outside production a command may do without a key, but nothing that serves."""
    refuse_missing_key(services().secret_key)
    capture_stray_output()
    atexit.register(tally.flush)
