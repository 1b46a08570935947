from django.db import Error as DatabaseError
from django.db import connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from redis import RedisError

from server.jobs import heartbeats


@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """200 when the database, the broker, a worker for each queue and the scheduler are all there."""
    ready = {"database": _database_answers()}
    try:
        ready |= {"broker": True, **heartbeats.alive()}
    except RedisError:
        ready["broker"] = False
    return JsonResponse(ready, status=200 if all(ready.values()) else 503)


def _database_answers() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return False
    return True
