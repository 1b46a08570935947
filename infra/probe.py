"""A container's health check: `python -m infra.probe URL`, or the name of a queue, or `scheduler`.

It runs every few seconds, so it does without Django.
"""

import os
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

from redis import Redis, RedisError

_TIMEOUT_S = 5


def answers(url: str) -> bool:
    address = urlsplit(url)
    connection = HTTPConnection(address.netloc, timeout=_TIMEOUT_S)
    connection.request("GET", address.path)
    return connection.getresponse().status == 200


def has_heartbeat(part: str) -> bool:
    with Redis.from_url(os.environ["REDIS_URL"], socket_timeout=_TIMEOUT_S) as redis:
        return bool(redis.exists(f"nightpulse:alive:{part}"))


def main(subject: str) -> str | None:
    try:
        healthy = answers(subject) if subject.startswith("http://") else has_heartbeat(subject)
    except (OSError, RedisError) as error:
        return str(error)
    return None if healthy else f"{subject} is not ready"


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
