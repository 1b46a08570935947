"""Decides, from what the server has of a file, whether to send it and with which settings."""

from dataclasses import dataclass
from typing import Any

_ASKS_FOR_IT_AGAIN = "send the file again"

Settings = dict[str, str]  # the upload's metadata, but for the file's name and digest


@dataclass(frozen=True)
class Upload:
    settings: Settings
    unfinished_id: str | None = None


def plan_upload(
    copies: list[dict[str, Any]], asked: Settings, earlier: Settings, *, again: bool
) -> Upload | None:
    """`copies` are newest first; `earlier` is what this computer last sent the file with.

    Today's settings leave finished nights alone: the zone of a trip must not move the nights before it.
    """
    settings = asked if again else earlier | asked
    if not copies:
        return Upload(settings)
    newest, changed = copies[0], settings != earlier
    if newest["status"] == "uploading":
        return Upload(settings, None if changed else newest["id"])
    if newest["status"] == "failed":
        damaged = newest["error"].endswith(_ASKS_FOR_IT_AGAIN)
        return Upload(settings) if again or changed or damaged else None
    if again:
        return Upload(settings)
    sent_as = newest.get("sent_as", newest["purpose"])  # the clinic may have relabelled it since
    if asked.get("purpose", sent_as) != sent_as:
        return Upload(earlier | {"purpose": asked["purpose"]})
    return None
