"""Whether this is production, where it is reached, and which secrets it refuses. Needs no Django."""

import os
import re
from collections.abc import Sequence

import environ

from server.core.configuration import ConfigurationError

_SHORTEST_KEY, _FEWEST_KEY_SYMBOLS = 50, 5  # what Django's own check asks
_SHORTEST_METRICS_TOKEN = 16
_PLACEHOLDERS = ("change-me", "change_me", "changeme", "django-insecure")
_OTHER_SECRETS = (
    *("DATABASE_URL", "DATABASE_OWNER_URL", "REDIS_URL", "EMAIL_URL"),
    *("AWS_SECRET_ACCESS_KEY", "NIGHTPULSE_METRICS_TOKEN"),
)
_LOOPBACK = ("localhost", "127.0.0.1", "[::1]")
_REMEDY = "set it to what `openssl rand -hex 32` prints."


def behind_proxy() -> bool:
    return bool(environ.Env().bool("NIGHTPULSE_BEHIND_PROXY", default=False))


def in_production() -> bool:
    """A proxy with TLS means that others are served, so forgetting NIGHTPULSE_ENV there is safe."""
    name = os.environ.get("NIGHTPULSE_ENV", "")
    if name not in ("", "production", "development"):
        raise ConfigurationError(f"NIGHTPULSE_ENV is {name!r}: give production or development.")
    return name == "production" if name else behind_proxy()


def site_url(allowed_hosts: Sequence[str]) -> str:
    """Where a worker's links lead, since it has no request to tell by. `up` passes its port on."""
    if url := os.environ.get("NIGHTPULSE_URL", "").removesuffix("/"):
        if not re.fullmatch(r"https?://([a-z0-9._-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?", url, re.I | re.A):
            raise ConfigurationError(
                "NIGHTPULSE_URL must be the portal's address with no path, "
                "such as https://nightpulse.clinic.example."
            )
        return url.lower()
    names = [host.removeprefix(".") for host in allowed_hosts if host not in (*_LOOPBACK, "*")]
    host = names[0] if names else "127.0.0.1"
    if in_production() or behind_proxy():
        return f"https://{host}"
    return f"http://{host}:{os.environ.get('NIGHTPULSE_UP_PORT', '8000')}"


def refuse_missing_key(secret_key: str) -> None:
    if not secret_key:
        raise ConfigurationError(f"SECRET_KEY is missing: {_REMEDY}")


def refuse_weak_secrets(secret_key: str) -> None:
    """No message quotes a value."""
    refuse_missing_key(secret_key)
    secrets = {"SECRET_KEY": secret_key} | {name: os.environ.get(name, "") for name in _OTHER_SECRETS}
    for name, value in secrets.items():
        if any(placeholder in value.lower() for placeholder in _PLACEHOLDERS):
            raise ConfigurationError(f"{name} holds a placeholder: production needs a secret of your own.")
    if len(secret_key) < _SHORTEST_KEY or len(set(secret_key)) < _FEWEST_KEY_SYMBOLS:
        raise ConfigurationError(f"SECRET_KEY is too short or too plain for production: {_REMEDY}")
    if 0 < len(secrets["NIGHTPULSE_METRICS_TOKEN"]) < _SHORTEST_METRICS_TOKEN:
        raise ConfigurationError(f"NIGHTPULSE_METRICS_TOKEN is too short for production: {_REMEDY}")
