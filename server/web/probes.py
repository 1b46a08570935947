"""What an orchestrator and Prometheus ask. They call a process by its own address, over plain HTTP."""

from collections.abc import Callable
from functools import cache

from django.db import Error as DatabaseError
from django.db import ProgrammingError, connection
from django.db.migrations.loader import MigrationLoader
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from redis import RedisError

from server.core.configuration import ConfigurationError
from server.core.jobs import heartbeats
from server.web.scrape import scrape

_UNUSABLE_DATABASE = (DatabaseError, ConfigurationError)  # the second, if its role could see every clinic

Handler = Callable[[HttpRequest], HttpResponseBase]


@never_cache
@require_safe
def livez(request: HttpRequest) -> JsonResponse:
    """Asks no other server, because restarting this process would mend none of them."""
    return JsonResponse({"alive": True})


@never_cache
@require_safe
def readyz(request: HttpRequest) -> JsonResponse:
    """All web processes share the broker and the store, so needing them would stop the reads as well."""
    try:
        return _verdict({"database": True, "migrations": _known_migrations() <= _applied_migrations()})
    except ProgrammingError:  # it was never migrated
        return _verdict({"database": True, "migrations": False})
    except _UNUSABLE_DATABASE:
        return _verdict({"database": False})


@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """200 when the database, the broker, a worker for each queue and the scheduler are all there."""
    ready = {"database": _database_answers()}
    try:
        ready |= {"broker": True, **heartbeats.alive()}
    except RedisError:
        ready["broker"] = False
    return _verdict(ready)


def _verdict(ready: dict[str, bool]) -> JsonResponse:
    return JsonResponse(ready, status=200 if all(ready.values()) else 503)


@cache
def _known_migrations() -> frozenset[tuple[str, str]]:
    return frozenset(MigrationLoader(None).disk_migrations)


def _applied_migrations() -> set[tuple[str, str]]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT app, name FROM django_migrations")
        return set(cursor.fetchall())


def _database_answers() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except _UNUSABLE_DATABASE:
        return False
    return True


PROBES: dict[str, Handler] = {"/livez": livez, "/readyz": readyz, "/metrics": scrape}


def answer_probes(get_response: Handler) -> Handler:
    """Comes before the check of the host name and the redirect to HTTPS."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        return PROBES.get(request.path_info, get_response)(request)

    return middleware
