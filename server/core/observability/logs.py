"""Logs as one JSON object a line."""

import json
import logging
import sys
import threading
from collections.abc import Mapping
from contextvars import ContextVar
from datetime import UTC, datetime
from types import MappingProxyType
from typing import Any

from server.core.observability.safe_errors import describe
from server.core.observability.safe_messages import safe_message

logger = logging.getLogger(__name__)

# The ids that every log line bears while a request or a job is in hand.
NO_IDS: Mapping[str, str] = MappingProxyType({})
current_ids = ContextVar("current_ids", default=NO_IDS)


class JsonFormatter(logging.Formatter):
    """`extra={"fields": {...}}` adds members to a line. They are written as they are."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": safe_message(record),
            "pid": record.process,
            **current_ids.get(),
            **getattr(record, "fields", {}),
        }
        if record.levelno >= logging.WARNING:
            line["source"] = f"{record.module}:{record.lineno}"
        if record.exc_info and isinstance(error := record.exc_info[1], BaseException):
            line["errors"] = describe(error)
        return json.dumps(line, default=str)


class DiscreetHandler(logging.StreamHandler):  # type: ignore[type-arg]
    def filter(self, record: logging.LogRecord) -> bool:
        """Django's line about an error status says nothing that the access line does not."""
        return record.name != "django.request" or bool(record.exc_info)

    def handleError(self, record: logging.LogRecord) -> None:
        """Drops a line that cannot be written, where logging would print its raw message and arguments."""


def capture_stray_output() -> None:
    """Python prints warnings and uncaught exceptions by itself, messages included."""
    logging.captureWarnings(True)
    sys.excepthook = lambda _type, error, _traceback: _log_uncaught(error)
    threading.excepthook = sys.unraisablehook = _log_reported


def _log_reported(report: Any) -> None:
    _log_uncaught(report.exc_value)


def _log_uncaught(error: BaseException | None) -> None:
    logger.critical("Uncaught exception", exc_info=error)
