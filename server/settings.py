from typing import Any

import django_stubs_ext
import environ

from server.access.accounts.settings import *  # noqa: F403
from server.core.configuration import services
from server.core.environment import behind_proxy, in_production, refuse_weak_secrets, site_url
from server.core.observability.settings import *  # noqa: F403
from server.records.recordings.store_settings import object_store

django_stubs_ext.monkeypatch()
env = environ.Env()
_services = services()

# A Postgres whose host has vanished is given up after a minute, and not after the kernel's two hours.
_DATABASE_TIMEOUT = {
    "connect_timeout": 5,
    "keepalives_idle": 30,
    "keepalives_interval": 10,
    "keepalives_count": 3,
    "tcp_user_timeout": 60_000,
}


def database_settings(url: str) -> dict[str, Any]:
    if not url:
        return {"ENGINE": "django.db.backends.dummy"}
    parsed = env.db_url_config(url)
    options = {**_DATABASE_TIMEOUT, **parsed.get("OPTIONS", {})}
    return {**parsed, "OPTIONS": options, "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}


SECRET_KEY = _services.secret_key
DEBUG = False
ALLOWED_HOSTS = env.list("ALLOWED_HOSTS", default=["localhost", "127.0.0.1", "[::1]"])
SITE_URL = site_url(ALLOWED_HOSTS)
if behind_proxy():
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
if in_production():
    refuse_weak_secrets(SECRET_KEY)
    SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]  # the other probes are answered before the redirect
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "server.core.tenancy",
    "server.core.patients",
    "server.access.credentials",
    "server.records.consent",
    "server.core.jobs",
    "server.records.cuff",
    "server.records.diary",
    "server.records.recordings",
    "server.clinical.results",
    "server.clinical.reprocessing",
    "server.clinical.agreement",
    "server.clinical.census",
    "server.records.medication",
    "server.records.requests",
    "server.clinical.alerts",
    "server.clinical.notices",
    "server.clinical.notes",
    "server.core.audit",
    "server.core.changes",
    "server.documents.bulk",
    "server.core.idempotency",
    "server.core.webhooks",
    "server.access.accounts",
    "server.portal",
    "server.api.openapi",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "axes",
    "corsheaders",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "server.web.middleware.observe_request",
    "server.web.probes.answer_probes",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "corsheaders.middleware.CorsMiddleware",
    "server.portal.resubmission.account_forms_once",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_otp.middleware.OTPMiddleware",
    "server.portal.middleware.refuse_large_anonymous_forms",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "server.portal.middleware.OvertakenRequests",
    "axes.middleware.AxesMiddleware",
    "server.web.middleware.sending_without_connection",
]
APPEND_SLASH = False  # a redirected POST loses its body
ROOT_URLCONF = "server.urls"
TIME_ZONE = "UTC"
USE_TZ = True
USE_I18N = False

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.static", "server.portal.tags"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
CSRF_FAILURE_VIEW = "server.portal.errors.stale_form"
FORM_RENDERER = "server.portal.forms.Renderer"
# Messages name patients, so they stay on the server.
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True  # served from the package, so there is nothing to collect
WHITENOISE_MAX_AGE = 0  # checked on each visit, so an upgrade never mixes old and new files
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        **{name: ["'none'"] for name in ("default-src", "base-uri", "frame-ancestors")},
        **{name: ["'self'"] for name in ("script-src", "style-src", "img-src", "connect-src", "form-action")},
        "require-trusted-types-for": ["'script'"],
    }
}

# The mobile API takes bearer tokens and no cookies, so a page gains nothing from where it is served.
CORS_URLS_REGEX = r"^/mobile/v1/"
CORS_ALLOWED_ORIGINS = env.list("CORS_ALLOWED_ORIGINS", default=[])
CORS_ALLOW_ALL_ORIGINS = not CORS_ALLOWED_ORIGINS
CORS_ALLOW_METHODS = ["DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT"]
CORS_ALLOW_HEADERS = [
    *("Authorization", "Content-Type", "X-HTTP-Method-Override", "X-Request-ID", "X-Requested-With"),
    "Idempotency-Key",
    *("Tus-Resumable", "Upload-Checksum", "Upload-Length", "Upload-Metadata", "Upload-Offset"),
]
CORS_EXPOSE_HEADERS = [
    *("Idempotent-Replayed", "Location", "Retry-After", "WWW-Authenticate", "X-Request-ID"),
    *("Tus-Checksum-Algorithm", "Tus-Extension", "Tus-Max-Size", "Tus-Resumable", "Tus-Version"),
    *("Upload-Expires", "Upload-Length", "Upload-Metadata", "Upload-Offset"),
]

DATABASES = {
    "default": database_settings(_services.database_url),
    "owner": database_settings(_services.database_owner_url),
}
REDIS_URL = _services.redis_url
WEBHOOK_ALLOWED_HOSTS = env.list("NIGHTPULSE_WEBHOOK_ALLOWED_HOSTS", default=[])

STORAGES = {
    "default": object_store(),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

# Imports are parsed from a file, whatever their size.
FILE_UPLOAD_HANDLERS = ["django.core.files.uploadhandler.TemporaryFileUploadHandler"]

REST_FRAMEWORK = {
    # A view that names no credential admits nobody.
    "DEFAULT_AUTHENTICATION_CLASSES": [],
    "DEFAULT_PERMISSION_CLASSES": ["server.web.permissions.HasCredential"],
    "UNAUTHENTICATED_USER": None,
    "DEFAULT_PARSER_CLASSES": ["server.web.media_types.JSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "server.web.paging.Paging",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "server.api.openapi.auto_schema.AutoSchema",
    "EXCEPTION_HANDLER": "server.web.problems.handle_exception",
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Nightpulse",
    "VERSION": "1",
    "DESCRIPTION": (
        "Blood pressure during sleep. The estimates are not clinically validated.\n\n"
        "`/api/v1/` takes a clinic's API key, and `/mobile/v1/` a phone's token. Pressures are in mmHg, "
        "an estimate has a 90% interval, and what could not be measured is null. Responses may gain fields, "
        "and enums values. The examples are made up. FHIR R4 is described at `/fhir/metadata`."
    ),
    "DEFAULT_GENERATOR_CLASS": "server.api.openapi.document.Generator",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": [],  # enums stay inline, so adding a field never renames one
}
