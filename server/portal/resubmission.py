"""A form that is sent twice, by a double click or a reload, is acted on once and gets its first answer.

Django masks the CSRF token anew for each page, so a token with the same values is the same submission.
No form needs a field of its own, and a request without a token is never taken for a repeat.
"""

import hashlib
import json
import logging
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from redis import RedisError

from server.access.accounts.sessions import SessionStore
from server.core.idempotency.slots import Answer, Seal, Slot
from server.core.patients.selectors import patients
from server.core.redis_client import redis_client
from server.core.shared_connections import without_connection
from server.portal.errors import FOR_PROGRAMS
from server.web.idempotency import file_hash

logger = logging.getLogger(__name__)

TOKEN = "csrfmiddlewaretoken"
SENT_TWICE = "The form was sent twice. The second time changed nothing."
# Kept among a stored answer's headers, and not sent as such.
MESSAGES, COOKIES, CALLERS = "messages", "cookies", "callers"

ACCOUNT_ANSWER_S = 300
LOCK_TIMEOUT_S = 20

Handler = Callable[[HttpRequest], HttpResponse]


class Submission:
    """A form of a clinic's page. Its answer is stored in the transaction that has the effect."""

    def __init__(self, request: HttpRequest) -> None:
        self.request = request
        self.slot = Slot(
            bearer_secret=f"{request.user.pk} {request.POST[TOKEN]}", idempotency_key=_fingerprint(request)
        )

    def earlier_answer(self) -> HttpResponse | None:
        """Waits for a first request that is still running."""
        self.slot.wait()
        if not (answer := self.slot.read()):
            return None
        if MESSAGES in answer.headers:  # the page that showed them may have been cut off by the second click
            told: list[Any] = [*json.loads(answer.headers.pop(MESSAGES)), [messages.INFO, SENT_TWICE]]
            waiting = _waiting_messages(self.request)
            for level, text in told:
                if [level, text] not in waiting:
                    messages.add_message(self.request, level, text)
        return HttpResponse(answer.body, status=answer.status, headers=answer.headers)

    def keep(self, response: HttpResponseBase, *, clinic_id: UUID, patient_id: UUID | None) -> None:
        if not isinstance(response, HttpResponse):
            return
        if patient_id and not patients().filter(id=patient_id).exists():  # the form erased them
            return
        headers = dict(response.items())
        if "Location" in response:
            headers[MESSAGES] = json.dumps(_waiting_messages(self.request))
        answer = Answer("", response.status_code, headers, response.content)
        self.slot.write(answer, clinic_id=clinic_id, patient_id=patient_id)


def account_forms_once(get_response: Handler) -> Handler:
    """For the forms outside a clinic, which replace the session's key and the CSRF secret.

    A second click cuts off the answer with the new cookies, or sends them with the old token. So this stands
    before both checks, and repeats the cookies too. Without Redis, a form is simply handled.
    """

    def middleware(request: HttpRequest) -> HttpResponse:
        if not _is_account_form(request):
            return get_response(request)
        seal = Seal(bearer_secret=request.POST[TOKEN], idempotency_key=_fingerprint(request))
        key, redis = f"nightpulse:forms:{seal.lookup.hex()}", redis_client()
        lock = redis.lock(f"{key}:lock", timeout=LOCK_TIMEOUT_S, blocking_timeout=LOCK_TIMEOUT_S, sleep=0.02)
        try:
            with without_connection():
                lock.acquire()
                sealed = redis.get(key)
        except RedisError as error:
            logger.warning("A form may be handled twice, because Redis failed: %s", error)
            return get_response(request)
        try:
            if isinstance(sealed, bytes) and (earlier := _with_cookies(seal.decrypt(sealed), request)):
                return earlier
            response = get_response(request)
            if response.status_code < 400:
                with suppress(RedisError):
                    redis.set(key, seal.encrypt(_account_answer(request, response)), ex=ACCOUNT_ANSWER_S)
            return response
        finally:
            with suppress(RedisError):
                lock.release()

    return middleware


def _is_account_form(request: HttpRequest) -> bool:
    return (
        request.method == "POST"
        and request.content_type == "application/x-www-form-urlencoded"
        and not request.path.startswith(("/clinics/", *FOR_PROGRAMS))
        and TOKEN in request.POST
    )


def _account_answer(request: HttpRequest, response: HttpResponse) -> Answer:
    cookies = response.cookies
    afterwards = request.COOKIES | {name: cookie.value for name, cookie in cookies.items()}
    headers = dict(response.items()) | {
        COOKIES: json.dumps([cookie.OutputString() for cookie in cookies.values()]),
        CALLERS: json.dumps([_caller(request.COOKIES), _caller(afterwards)]),
    }
    return Answer("", response.status_code, headers, response.content)


def _with_cookies(answer: Answer, request: HttpRequest) -> HttpResponse | None:
    """Only for the browser that sent the form, and while the session that it was given lasts."""
    before, after = json.loads(answer.headers.pop(CALLERS))
    session_key = after[0]
    if _caller(request.COOKIES) not in (before, after):
        return None
    if session_key and not SessionStore(session_key).load():
        return None
    cookies = json.loads(answer.headers.pop(COOKIES))
    response = HttpResponse(answer.body, status=answer.status, headers=answer.headers)
    for cookie in cookies:
        response.cookies.load(cookie)
    return response


def _caller(cookies: dict[str, str]) -> list[str]:
    return [cookies.get(name, "") for name in (settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME)]


def _fingerprint(request: HttpRequest) -> str:
    sent = [request.get_full_path(), dict(request.POST.lists()), dict(request.FILES.lists())]
    return hashlib.sha256(json.dumps(sent, sort_keys=True, default=file_hash).encode()).hexdigest()


def _waiting_messages(request: HttpRequest) -> list[list[Any]]:
    storage = messages.get_messages(request)
    waiting: list[list[Any]] = [[message.level, str(message)] for message in storage]
    storage.used = False  # type: ignore[union-attr]  # reading them here is not showing them
    return waiting
