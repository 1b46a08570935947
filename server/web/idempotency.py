"""The `Idempotency-Key` header of draft-ietf-httpapi-idempotency-key-header.

Departures: the key may come without quotes, as most clients send it, and an error is not replayed.
"""

import hashlib
import json
import re
from typing import TYPE_CHECKING, Any

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse, QueryDict
from rest_framework.exceptions import ParseError
from rest_framework.request import Request
from rest_framework.status import is_success

from server.core.errors import Problem
from server.core.idempotency.slots import Answer, Slot
from server.web.authentication import bearer_secret
from server.web.responses import Handler, body_of

if TYPE_CHECKING:
    from server.web.views import CredentialView

LONGEST_KEY = 255
TUS_VALUES = ("Upload-Length", "Upload-Metadata")  # what creating an upload sends in place of a body


class StillRunningError(Problem):
    wait = 1

    def __init__(self) -> None:
        super().__init__(409, "A request with this Idempotency-Key is still running. Try again shortly.")


def only_once(handler: Handler, view: "CredentialView") -> Handler:
    """Call before the transaction opens, because hashing a large file takes seconds."""
    slot = Slot(bearer_secret=bearer_secret(view.request) or "", idempotency_key=_key(view.request))
    fingerprint = _fingerprint(view.request, None if view.streams_body else view.request.data)

    def guarded(request: Request, **route: Any) -> HttpResponse:
        with view.own_rows():
            claimed = slot.claim()  # before reading, or the first request could commit between the two
            if earlier := slot.read():
                return _replay(earlier, fingerprint)
            if not claimed:
                raise StillRunningError
            response = handler(request, **route)
            if is_success(response.status_code):
                body = body_of(response, view)
                answer = Answer(fingerprint, response.status_code, dict(response.items()), body)
                slot.write(answer, clinic_id=view.clinic_id, patient_id=view.patient_concerned(response))
            return response

    return guarded


def _key(request: Request) -> str:
    key = request.headers["Idempotency-Key"]
    if quoted := re.fullmatch(r'"(.*)"', key):
        key = quoted[1]
    if not (0 < len(key) <= LONGEST_KEY and key.isascii() and key.isprintable()):
        raise Problem(400, f"Idempotency-Key takes 1 to {LONGEST_KEY} printable ASCII characters.")
    return key


def _fingerprint(request: Request, body: Any) -> str:
    values = dict(body.lists()) if isinstance(body, QueryDict) else body
    asked = [request.get_full_path(), [request.headers.get(name) for name in TUS_VALUES], values]
    try:
        return hashlib.sha256(json.dumps(asked, sort_keys=True, default=file_hash).encode()).hexdigest()
    except RecursionError as error:
        raise ParseError("The JSON is nested too deeply.") from error


def file_hash(upload: UploadedFile) -> dict[str, str]:
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    upload.seek(0)
    return {"sha256": digest.hexdigest()}


def _replay(earlier: Answer, fingerprint: str) -> HttpResponse:
    if earlier.fingerprint != fingerprint:
        raise Problem(422, "This Idempotency-Key was used for a different request. Use a new one.")
    headers = earlier.headers | {"Idempotent-Replayed": "true"}
    return HttpResponse(earlier.body, status=earlier.status, headers=headers)
