"""How the web server runs: `gunicorn --config python:server.gunicorn_settings --bind ADDRESS`."""

import os
from typing import Any

from server.core import shared_connections
from server.core.configuration import ConfigurationError


def _count(name: str, default: int) -> int:
    text = os.environ.get(name) or str(default)
    if not text.isdecimal() or int(text) < 1:
        raise ConfigurationError(f"{name} must be a whole number from 1 up, not {text!r}.")
    return int(text)


wsgi_app = "server.wsgi:application"
preload_app = True
worker_class = "gthread"  # whose timeout watches the process, not the request, so an upload may take any time
workers = _count("NIGHTPULSE_WEB_PROCESSES", 2)
threads = _count("NIGHTPULSE_WEB_THREADS", 64)  # an upload holds one, and a part, while its chunk arrives
database_connections = _count("NIGHTPULSE_WEB_CONNECTIONS", 16)  # of each process
# With the default of 2 s, a client that polls as Retry-After asks would send just as its connection closes.
keepalive = 130  # also outlasts a proxy's idle connections
graceful_timeout = 5  # an interrupted upload resumes
forwarded_allow_ips = ""  # NIGHTPULSE_BEHIND_PROXY alone decides whether to trust a proxy's headers
control_socket_disable = True  # it would be shared by every server of this user, outside the data folder


def post_worker_init(_worker: object) -> None:
    shared_connections.share(database_connections)


def pre_request(_worker: object, request: Any) -> None:
    if request.path != "/livez":  # which must answer while Postgres hangs
        shared_connections.borrow(in_turn=request.path.startswith("/mobile/v1/uploads/"))


def post_request(_worker: object, _request: object, _environ: object, _response: object) -> None:
    shared_connections.hand_back()
