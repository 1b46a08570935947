"""How long to wait after a failure."""

import random
from datetime import timedelta
from http import HTTPStatus

from django.utils import timezone
from django.utils.http import parse_http_date_safe

from server.core.webhooks.exchange import Outcome

RETRIED_FOR = timedelta(days=3)
DELAYS_S = (5, 60, 5 * 60, 30 * 60, 2 * 3600, 5 * 3600, 10 * 3600)  # the last one repeats
PAUSES_S = (5, 15, 60, 5 * 60)
JITTER = 0.2
LONGEST_RETRY_AFTER_S = 24 * 3600
OVERLOADED = (
    HTTPStatus.TOO_MANY_REQUESTS,
    HTTPStatus.BAD_GATEWAY,
    HTTPStatus.SERVICE_UNAVAILABLE,
    HTTPStatus.GATEWAY_TIMEOUT,
)


def is_trouble(outcome: Outcome) -> bool:
    """Whether the receiver as a whole is unwell. Any other status may be about this one event."""
    return outcome.status is None or outcome.status in OVERLOADED


def delay(failures: int, outcome: Outcome) -> timedelta:
    """Before the same delivery is tried again."""
    return _wait(DELAYS_S, failures, outcome)


def pause(troubles: int, outcome: Outcome) -> timedelta:
    """Before anything is sent to the same receiver."""
    return _wait(PAUSES_S, troubles, outcome)


def _wait(steps_s: tuple[int, ...], count: int, outcome: Outcome) -> timedelta:
    step_s = steps_s[min(count, len(steps_s)) - 1] * random.uniform(1 - JITTER, 1 + JITTER)
    return timedelta(seconds=max(step_s, min(_asked_s(outcome.retry_after.strip()), LONGEST_RETRY_AFTER_S)))


def _asked_s(retry_after: str) -> float:
    if retry_after.isdecimal():
        return float(retry_after)
    moment = parse_http_date_safe(retry_after)
    return moment - timezone.now().timestamp() if moment else 0
