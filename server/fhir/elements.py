"""FHIR's general data types."""

from datetime import UTC, datetime
from typing import Any

Resource = dict[str, Any]

UCUM = "http://unitsofmeasure.org"
UNIT_NAMES = {"mm[Hg]": "mmHg", "/min": "beats/minute", "%": "%", "1": "probability"}


def present(**elements: Any) -> Resource:
    """FHIR allows no null, no empty text and no empty list."""
    return {name: value for name, value in elements.items() if value not in (None, "", [], {})}


def instant(time: datetime) -> str:
    return time.astimezone(UTC).isoformat(timespec="microseconds")


def meta(updated_at: datetime, version: int | None = None, **more: Any) -> Resource:
    """A row that counts no versions is told apart by when it changed."""
    version_id = str(version) if version else f"{updated_at.astimezone(UTC):%Y%m%d%H%M%S%f}"
    return present(versionId=version_id, lastUpdated=instant(updated_at), **more)


def reference(type: str, id: object) -> Resource:
    return {"reference": f"{type}/{id}"}


def quantity(value: float, unit: str) -> Resource:
    return {"value": value, "unit": UNIT_NAMES[unit], "system": UCUM, "code": unit}
