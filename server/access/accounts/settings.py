"""The settings of signing in."""

from datetime import timedelta
from typing import Any

import environ

from server.core.configuration import ConfigurationError
from server.core.environment import behind_proxy, in_production

_env = environ.Env()
_LONGEST_IDLE_MINUTES = 720


def _idle_minutes() -> int:
    text = _env.str("NIGHTPULSE_IDLE_MINUTES", default="") or "15"
    if not (text.isdecimal() and 1 <= int(text) <= _LONGEST_IDLE_MINUTES):
        raise ConfigurationError(
            f"NIGHTPULSE_IDLE_MINUTES is {text!r}: give a whole number from 1 to {_LONGEST_IDLE_MINUTES}."
        )
    return int(text)


def _mail_server() -> dict[str, Any]:
    url = _env.str("EMAIL_URL", default="")
    if not url:
        return {}
    # The message leaves out the value, which may hold a password.
    unusable = ConfigurationError("EMAIL_URL must be smtp://, smtp+tls:// or smtp+ssl://, then HOST:PORT.")
    if not url.startswith(("smtp://", "smtp+tls://", "smtp+ssl://")):
        raise unusable
    try:
        server: dict[str, Any] = _env.email_url_config(url)
    except ValueError:
        raise unusable from None
    if not server["EMAIL_HOST"]:
        raise unusable
    return server


def _account_alone(request: object, credentials: object) -> list[str]:
    """Never the network address, which a whole clinic may share. axes warns of a plain list without it."""
    return ["username"]


AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
LOGIN_URL = "/sign-in/"
OTP_TOTP_ISSUER = "Nightpulse"

_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {
        "NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["name", "email"]},
    },
]
PASSWORD_RESET_TIMEOUT = 3600

SESSION_ENGINE = "server.access.accounts.sessions"
SESSION_COOKIE_AGE = 60 * _idle_minutes()
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = in_production() or behind_proxy()

AXES_LOCKOUT_PARAMETERS = _account_alone
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_VERBOSE = False
AXES_USERNAME_FORM_FIELD = "username"
AXES_USERNAME_CALLABLE = "server.portal.signin.lockout.account_tried"
AXES_LOCKOUT_CALLABLE = "server.portal.signin.lockout.locked_page"
AXES_HANDLER = "server.portal.signin.lockout.DiscreetHandler"

_mail = _mail_server()
EMAIL_HOST = _mail.get("EMAIL_HOST", "")
EMAIL_PORT = _mail.get("EMAIL_PORT")
EMAIL_HOST_USER = _mail.get("EMAIL_HOST_USER")
EMAIL_HOST_PASSWORD = _mail.get("EMAIL_HOST_PASSWORD")
EMAIL_USE_TLS = _mail.get("EMAIL_USE_TLS", False)
EMAIL_USE_SSL = _mail.get("EMAIL_USE_SSL", False)
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = _env.str("DEFAULT_FROM_EMAIL", default="") or "nightpulse@localhost"
