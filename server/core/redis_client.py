from functools import cache

from django.conf import settings
from redis import Redis

TIMEOUT_S = 2  # a request must not hang on a broker that is down


@cache
def redis_client() -> Redis:
    """For small things that may be lost at any time."""
    return new_redis_client()


def new_redis_client() -> Redis:
    return Redis.from_url(settings.REDIS_URL, socket_timeout=TIMEOUT_S, socket_connect_timeout=TIMEOUT_S)
