"""`/metrics`. Any web process answers for the whole installation, with what it can reach."""

from collections.abc import Iterator, Mapping

from django.conf import settings
from django.db import Error as DatabaseError
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.exposition import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from prometheus_client.registry import Collector
from redis import RedisError

from server.core.jobs import heartbeats
from server.core.jobs.selectors import backlog
from server.core.observability.metrics import COUNTED
from server.core.observability.tally import tally
from server.web.problems import problem


@never_cache
def scrape(request: HttpRequest) -> HttpResponse:
    if not settings.METRICS_TOKEN:
        return problem(404, "There is no such route.")
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not constant_time_compare(token, settings.METRICS_TOKEN):
        refusal = problem(401, "Send the metrics token as a bearer token.")
        refusal["WWW-Authenticate"] = "Bearer"
        return refusal
    return HttpResponse(generate_latest(_Installation()), content_type=CONTENT_TYPE_PLAIN_0_0_4)


class _Installation(Collector):
    def collect(self) -> Iterator[Metric]:
        """What a server that is down would have told is left out: a zero would pass for good news."""
        reached = {}
        for server, read in (("database", _from_database), ("broker", _from_broker)):
            try:
                yield from read()
                reached[server] = True
            except (DatabaseError, RedisError):
                reached[server] = False
        yield _gauge("nightpulse_reachable", "1 if this scrape reached the server.", "server", reached)


def _from_database() -> list[Metric]:
    labels = ["queue", "priority"]
    depth = GaugeMetricFamily("nightpulse_queue_depth", "Jobs that are due or running.", labels=labels)
    age = GaugeMetricFamily("nightpulse_queue_age_seconds", "Since the oldest fell due.", labels=labels)
    for line in backlog():
        depth.add_metric([line.queue, line.priority], line.count)
        age.add_metric([line.queue, line.priority], line.oldest_age_s)
    return [depth, age]


def _from_broker() -> list[Metric]:
    totals, parts = tally.totals(), heartbeats.alive()
    alive = _gauge(
        "nightpulse_alive", "1 if the scheduler, or a worker of the queue, is alive.", "part", parts
    )
    return [alive, *(instrument.family(totals) for instrument in COUNTED)]


def _gauge(name: str, help: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(name, help, labels=[label])
    for labelled, value in values.items():
        family.add_metric([labelled], value)
    return family
