"""FHIR's general data types."""

from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import Any, NamedTuple

Resource = dict[str, Any]

UCUM = "http://unitsofmeasure.org"
UNIT_NAMES = {"mm[Hg]": "mmHg", "/min": "beats/minute", "%": "%", "1": "probability"}


class Coding(NamedTuple):
    system: str
    code: str
    display: str = ""


def present(**elements: Any) -> Resource:
    """FHIR allows no null, no empty text and no empty list."""
    return {name: value for name, value in elements.items() if value not in (None, "", [], {})}


def instant(time: datetime) -> str:
    return time.astimezone(UTC).isoformat(timespec="microseconds")


def date_time(time: datetime) -> str:
    """On its own clock, unless FHIR cannot write that clock's offset."""
    offset = abs(time.utcoffset() or timedelta())
    writable = offset <= timedelta(hours=14) and not offset % timedelta(minutes=1)
    return (time if writable else time.astimezone(UTC)).isoformat()


def meta(updated_at: datetime, version: int | None = None, **more: Any) -> Resource:
    """A row that counts no versions is told apart by when it changed."""
    version_id = str(version) if version else f"{updated_at.astimezone(UTC):%Y%m%d%H%M%S%f}"
    return present(versionId=version_id, lastUpdated=instant(updated_at), **more)


def reference(type: str, id: object) -> Resource:
    return {"reference": f"{type}/{id}"}


def quantity(value: float, unit: str) -> Resource:
    return {"value": value, "unit": UNIT_NAMES.get(unit, unit), "system": UCUM, "code": unit}


@lru_cache(maxsize=512)
def concept(*codings: Coding, text: str = "") -> Resource:
    """Shared among resources, so never change one. An export asks for the same few again and again."""
    return present(
        coding=[present(**coding._asdict()) for coding in codings], text=text or codings[0].display
    )


def notes(*texts: str) -> list[Resource]:
    return [{"text": text} for text in texts if text]
