"""Sends the cuff's exports on a card. Each is read here first, so that nobody else's readings leave it."""

import hashlib
from collections import Counter
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.cuff import MAX_ROWS, read_cuff_file
from algorithms.readers.cuff_formats import read_cuff_table
from algorithms.readers.table import NoRowsError
from algorithms.readers.timestamps import DateOrder
from algorithms.readings import CuffReading
from infra.sync import report
from infra.sync.api import ApiError
from infra.sync.card import Card
from infra.sync.profiles import Profile

_MOST_BYTES = 256 * 2**20  # it is sent from memory
_STUDY_HOURS = 10  # of one date, each with a reading
_MOST_IN_AN_HOUR = 60


@dataclass(frozen=True)
class CuffExport:
    path: Path
    content: bytes  # held, so that the card can be taken out
    sha256: str
    user: str  # as the cuff names them, if it does
    # Of each reading, oldest first. An export grows every day, so its own digest cannot say whose it is.
    digests: tuple[str, ...]


def read_exports(
    card: Card, profile: Profile, date_order: DateOrder | None, *, named: bool
) -> list[CuffExport]:
    """The card learns why any other is not sent. `named`: the command line gave the file, not its folder."""
    exports = []
    for path in card.cuff_exports:
        try:
            readings = read_cuff_file(path, timezone=ZoneInfo("UTC"), date_order=date_order).readings
            if reason := _why_not_from_home(readings):
                card.left_out[path] = reason
            else:
                exports.append(_export(path, readings))
        except NoRowsError:
            card.left_out[path] = "a cuff export with no readings"
        except (OSError, InputError) as error:
            card.cannot_read(path, error)
    users = {export.user for export in exports} - {""}
    if named or len(users | {profile.cuff_user} - {""}) <= 1:
        return exports
    for export in exports:
        if export.user in ("", profile.cuff_user):
            continue
        if profile.cuff_user in users:
            card.left_out[export.path] = "another user of the cuff"
        else:
            card.unreadable[export.path] = (
                "the cuff has several users; if this one is you, name this file in place of the folder"
            )
    return [export for export in exports if export.user in ("", profile.cuff_user)]


def send_export(
    export: CuffExport, profile: Profile, settings: dict[str, str], *, again: bool
) -> tuple[str, bool]:
    """The outcome in words, and whether the server has it."""
    if export.sha256 in profile.cuff_exports and not again:
        return "cuff readings, already sent", True
    try:
        answer = profile.phone.import_cuff_file(f"cuff{export.path.suffix}", export.content, settings)
    except ApiError as error:
        if error.may_pass or error.status == HTTPStatus.UNAUTHORIZED:
            raise
        return f"not sent: {error}", False
    profile.remember_export(export.sha256, export.user, [export.digests[0], export.digests[-1]])
    return report.import_outcome(answer), True


def _why_not_from_home(readings: tuple[CuffReading, ...]) -> str | None:
    hours = Counter((reading.time.date(), reading.time.hour) for reading in readings)
    if max(hours.values()) > _MOST_IN_AN_HOUR:
        return "more readings than a cuff can take"
    if max(Counter(day for day, _ in hours).values()) >= _STUDY_HOURS:
        return "a 24-hour study, which only the clinic can import"
    return None


def _export(path: Path, readings: tuple[CuffReading, ...]) -> CuffExport:
    if path.stat().st_size > _MOST_BYTES:
        raise InputError(f"it is over {_MOST_BYTES // 2**20} MB; use the zip archive that it came in")
    content = path.read_bytes()
    user = max(read_cuff_table(path, ambulatory=False, max_rows=MAX_ROWS).cells["user"]).casefold()
    texts = (f"{one.time:%F %R} {one.systolic:g}/{one.diastolic:g}".encode() for one in readings)
    digests = tuple(hashlib.sha256(text).hexdigest() for text in texts)
    return CuffExport(path, content, hashlib.sha256(content).hexdigest(), user, digests)
