from rest_framework.exceptions import Throttled

from server.counters import Counter
from server.credentials.models import ApiKey

REQUESTS = Counter("api-requests", period_s=60)


def count_request(key: ApiKey) -> None:
    if wait_s := REQUESTS.wait_s(key.id, most=key.requests_per_minute):
        raise Throttled(wait_s, f"This API key is over its limit of {key.requests_per_minute} a minute.")
