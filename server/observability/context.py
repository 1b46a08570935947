"""The ids that every log line bears while a request or a job is in hand."""

from collections.abc import Mapping
from contextvars import ContextVar
from types import MappingProxyType

NO_IDS: Mapping[str, str] = MappingProxyType({})
current_ids = ContextVar("current_ids", default=NO_IDS)
