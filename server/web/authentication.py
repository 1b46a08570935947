from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, Throttled
from rest_framework.request import Request

from server.access.credentials.models import ApiKey, Credential, Device
from server.access.credentials.selectors import live_credential
from server.core.counters import Counter

REQUESTS = Counter("api-requests", period_s=60)


def bearer_secret(request: Request) -> str | None:
    scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


class BearerAuthentication(BaseAuthentication):
    model: type[Credential]
    description: str

    def authenticate(self, request: Request) -> tuple[None, Credential] | None:
        secret = bearer_secret(request)
        if secret is None:
            return None
        credential = live_credential(self.model, secret)
        if credential is None:
            raise AuthenticationFailed(f"This is not a valid {self.description}, or it was revoked.")
        if isinstance(credential, ApiKey) and credential.has_expired:
            raise AuthenticationFailed(
                f"This API key expired on {credential.expires_at:%Y-%m-%d at %H:%M} UTC."
            )
        return None, credential

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class ApiKeyAuthentication(BearerAuthentication):
    model = ApiKey
    description = "API key"


class DeviceAuthentication(BearerAuthentication):
    model = Device
    description = "device token"


class BearerSchema(OpenApiAuthenticationExtension):
    target_class = BearerAuthentication
    match_subclasses = True

    def __init__(self, target: BearerAuthentication) -> None:
        super().__init__(target)  # type: ignore[no-untyped-call]
        self.name = target.model.__name__

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": self.target.description}


def count_request(key: ApiKey) -> None:
    if wait_s := REQUESTS.wait_s(key.id, most=key.requests_per_minute):
        raise Throttled(wait_s, f"This API key is over its limit of {key.requests_per_minute} a minute.")
