"""What a webhook's receiver is sent. In OpenAPI 3.0 that is a callback of the call that registers it."""

from server.api.openapi.components import Node, parameter, reference
from server.api.openapi.simulated import MORNING, OTHER_ID, PATIENT
from server.core.webhooks.models import EventType

SIGNED_HEADERS = {
    "webhook-id": "The same on every attempt, so that a repeat can be dropped.",
    "webhook-timestamp": "When this attempt was made, in Unix seconds.",
    "webhook-signature": "`v1,` and an HMAC-SHA256 in base64, once for each secret in use.",
}


def event_callback() -> Node:
    content = {
        "schema": reference("schemas", "WebhookPayload"),
        "examples": {kind.value: {"summary": kind.label, "value": _payload(kind)} for kind in EventType},
    }
    operation = {
        "summary": "Receive an event",
        "description": "Signed as Standard Webhooks specifies. It carries ids, and no health values.",
        "parameters": [parameter(name, meaning, required=True) for name, meaning in SIGNED_HEADERS.items()],
        "requestBody": {"required": True, "content": {"application/json": content}},
        "responses": {"2XX": {"description": "Delivered."}},
    }
    return {"{$request.body#/url}": {"post": operation}}


def _payload(kind: EventType) -> Node:
    subject = kind.partition(".")[0]
    ids = (
        {"webhook_id": OTHER_ID}
        if kind == EventType.PING
        else {"patient_id": PATIENT, f"{subject}_id": OTHER_ID}
    )
    return {"type": kind.value, "timestamp": MORNING, "data": {"clinic_id": OTHER_ID, **ids}}
