from concurrent.futures import ThreadPoolExecutor
from unittest import mock

from redis import TimeoutError as RedisTimeoutError
from redis.client import Pipeline

from server.core import counters
from server.core.redis_client import redis_client
from server.web.authentication import REQUESTS
from tests.support.clinics import bearer, expect
from tests.support.keys import ask_for_key, client_with_key

PATIENTS = "/api/v1/patients/"


def test_a_key_over_its_limit_waits_out_its_minute_and_no_other_key_does(clinic):
    key = expect(201, ask_for_key(clinic.api, requests_per_minute=2))
    client, count = bearer(key["key"]), f"nightpulse:api-requests:{key['id']}"
    assert [client.get(PATIENTS).status_code for _ in range(3)] == [200, 200, 429]
    assert 0 < redis_client().ttl(count) <= 60
    expect(200, clinic.api.get(PATIENTS))
    redis_client().pexpire(count, 30_400)
    refusal = client.get(PATIENTS)
    assert "limit of 2 a minute" in expect(429, refusal)["detail"]
    assert redis_client().pttl(count) / 1000 <= int(refusal["Retry-After"]) <= 31
    redis_client().pexpire(count, 0)
    expect(200, client.get(PATIENTS))


def test_counters_side_by_side_let_exactly_the_limit_through(backend):
    with ThreadPoolExecutor(8) as pool:
        waits = list(pool.map(lambda _: counters.Counter("shared", 60).wait_s("key", most=25), range(100)))
    assert waits.count(0) == 25


def test_without_redis_requests_pass_and_only_one_waits_for_it(clinic, monkeypatch):
    client = client_with_key(clinic, requests_per_minute=1)
    monkeypatch.setattr(REQUESTS, "paused_until", 0)
    with mock.patch.object(counters, "monotonic", return_value=100) as clock:
        with mock.patch.object(Pipeline, "execute", side_effect=RedisTimeoutError) as tries:
            assert [client.get(PATIENTS).status_code for _ in range(3)] == [200, 200, 200]
        assert tries.call_count == 1
        clock.return_value += counters.PAUSE_S
        assert [client.get(PATIENTS).status_code for _ in range(2)] == [200, 429]
