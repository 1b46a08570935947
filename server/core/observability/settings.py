"""The settings of logs and metrics."""

import os

METRICS_TOKEN = os.environ.get("NIGHTPULSE_METRICS_TOKEN", "")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "server.core.observability.logs.JsonFormatter"}},
    "handlers": {"stderr": {"class": "server.core.observability.logs.DiscreetHandler", "formatter": "json"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        **{package: {"level": "INFO"} for package in ("server", "mobile_api", "workers")},
        # Naming a logger takes away the handlers that its library gave it.
        "django": {"level": "WARNING"},
        "gunicorn.error": {"propagate": True},
        "gunicorn.access": {"level": "WARNING"},  # its lines hold raw paths, and are all of level INFO
    },
}
