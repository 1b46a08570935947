"""What a log may say of a record's message.

Libraries log raw paths, request lines and what was typed. Their wording is kept, and their values are not.
"""

import inspect
import re
from collections.abc import Mapping
from logging import INFO, LogRecord
from traceback import walk_stack
from uuid import UUID

from server.core.observability.safe_errors import type_name

WITHHELD = "(withheld)"

_OUR_PACKAGES = ("server", "mobile_api", "workers")
_PROCESS_MANAGERS = ("gunicorn", "celery", "kombu", "multiprocessing")  # whose numbers are pids and delays
_CELERY_TASK_FIELDS = ("name", "id", "description")
_WARNING_PLACE = re.compile(r"[^\n]+?:\d+: \w+(?=:)")


def safe_message(record: LogRecord) -> str:
    if record.name == "py.warnings":
        place = _WARNING_PLACE.match(record.getMessage())
        return place[0] if place else WITHHELD
    if record.name == "django.request":
        return "The request failed"
    if record.name == "gunicorn.error" and str(record.msg).startswith("Invalid request"):
        return "Invalid request"
    if not _is_wording(record):
        return WITHHELD
    if not record.args:
        return str(record.msg)
    try:
        return record.msg % _safe_arguments(record)
    except (TypeError, ValueError, KeyError):  # such as a withheld value where a number belongs
        return record.msg


def _is_wording(record: LogRecord) -> bool:
    """A message that no caller's source spells out was put together, perhaps from data."""
    if not isinstance(record.msg, str):
        return False
    if record.args and _package(record) in (*_OUR_PACKAGES, *_PROCESS_MANAGERS):
        return True  # these keep some templates in constants
    return any(record.msg in frame.f_code.co_consts for frame, _ in walk_stack(inspect.currentframe()))


def _package(record: LogRecord) -> str:
    return record.name.partition(".")[0]


def _safe_arguments(record: LogRecord) -> object:
    if not isinstance(record.args, Mapping):
        return tuple(_safe(value, record) for value in record.args or ())
    if "%(" not in record.msg:  # logging takes a lone dict for named arguments
        return WITHHELD
    shown = _CELERY_TASK_FIELDS if record.name.startswith("celery.") else ()
    return {name: value if name in shown else _safe(value, record) for name, value in record.args.items()}


def _safe(value: object, record: LogRecord) -> object:
    package = _package(record)
    trusted = package in _OUR_PACKAGES or (package == "gunicorn" and record.levelno == INFO)
    match value:
        case BaseException():
            return type_name(value)
        case UUID():
            return value
        case int() | float() if trusted or package in _PROCESS_MANAGERS:
            return value
        case str() if trusted:
            return value
    return WITHHELD
