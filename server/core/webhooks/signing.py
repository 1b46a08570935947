"""The symmetric scheme of Standard Webhooks."""

import hmac
import secrets
import time
from base64 import b64decode, b64encode

from server.core.webhooks.models import Webhook

PREFIX = "whsec_"
SECRET_BYTES = 32


def new_secret() -> str:
    return PREFIX + b64encode(secrets.token_bytes(SECRET_BYTES)).decode()


def signed_headers(webhook: Webhook, message_id: str, body: bytes) -> dict[str, str]:
    timestamp = str(int(time.time()))
    content = f"{message_id}.{timestamp}.".encode() + body
    in_use = [webhook.secret, webhook.previous_secret] if webhook.overlapping else [webhook.secret]
    return {
        "webhook-id": message_id,
        "webhook-timestamp": timestamp,
        "webhook-signature": " ".join(_signature(secret, content) for secret in in_use),
    }


def _signature(secret: str, content: bytes) -> str:
    return "v1," + b64encode(hmac.digest(b64decode(secret.removeprefix(PREFIX)), content, "sha256")).decode()
