"""Tells recordings from the other things on a card. Whether one can be used is the server's to say."""

from contextlib import suppress
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.cuff import MAX_ROWS
from algorithms.readers.cuff_formats import read_cuff_table
from algorithms.readers.diary import read_diary
from algorithms.readers.edf_header import BDF_MAGIC, EDF_MAGIC
from algorithms.readers.table import NoRowsError
from algorithms.readers.timing_series import is_timing_series

_LITTER = {"system volume information", "$recycle.bin", "lost.dir", "lost+found", "__macosx"}
_LITTER |= {"thumbs.db", "desktop.ini"}
_TABLE_ENDINGS = (".csv", ".tsv")
_RECORDING_ENDINGS = (".edf", ".bdf", ".zip", *_TABLE_ENDINGS)
_TEXT_ENDINGS = (".txt", *_TABLE_ENDINGS)
_EXPORT_ENDINGS = (".xlsx", ".xml", ".zip", *_TEXT_ENDINGS)
_MOST_TYPED_BYTES = 2**20  # years of cuff readings
_ANY_ZONE = ZoneInfo("UTC")


def is_litter(name: str) -> bool:
    """What an operating system leaves behind. A hidden folder may hold nights that were deleted."""
    return name.startswith(".") or name.casefold() in _LITTER


def is_cuff_export(path: Path) -> bool:
    """By its columns alone: one that cannot be used must not be uploaded as a recording instead."""
    name = path.name.casefold()
    if not (path.is_file() and name.endswith(_EXPORT_ENDINGS)):
        return False
    if name.endswith(_TEXT_ENDINGS):
        with suppress(InputError):
            if path.stat().st_size > _MOST_TYPED_BYTES or is_timing_series(path):
                return False
    try:
        read_cuff_table(path, ambulatory=False, max_rows=MAX_ROWS)
    except InputError as error:
        return isinstance(error, NoRowsError)
    return True


def why_not_a_recording(path: Path) -> str | None:
    if not path.is_file():
        return "not a recording"
    name, size = path.name.casefold(), path.stat().st_size
    if not size:
        return "empty"
    if name.endswith(_TABLE_ENDINGS) and size <= _MOST_TYPED_BYTES:
        return _other_table(path)
    if name.removesuffix(".gz").endswith(_RECORDING_ENDINGS):
        return None
    with path.open("rb") as file:
        return None if file.read(len(EDF_MAGIC)).startswith((EDF_MAGIC, BDF_MAGIC)) else "not a recording"


def _other_table(path: Path) -> str | None:
    with suppress(InputError):
        if is_timing_series(path):
            return None
    with suppress(InputError):
        read_diary(path, timezone=_ANY_ZONE)
        return "a diary, not a recording"
    return None
