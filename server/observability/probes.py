"""What an orchestrator and Prometheus ask. They call a process by its own address, over plain HTTP."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

from server.health import livez, readyz
from server.observability.scrape import scrape

Handler = Callable[[HttpRequest], HttpResponseBase]

PROBES: dict[str, Handler] = {"/livez": livez, "/readyz": readyz, "/metrics": scrape}


def answer_probes(get_response: Handler) -> Handler:
    """Comes before the check of the host name and the redirect to HTTPS."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        return PROBES.get(request.path_info, get_response)(request)

    return middleware
