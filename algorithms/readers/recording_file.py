"""Opens a recording with the reader that its content calls for."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from enum import Enum, auto
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.csv_layout import find_layout
from algorithms.readers.csv_waveforms import CsvWaveforms
from algorithms.readers.edf import EdfFile
from algorithms.readers.edf_header import BDF_MAGIC, EDF_MAGIC
from algorithms.readers.text import decode_head
from algorithms.readers.timestamps import DateOrder
from algorithms.readers.timing_series import is_timing_series
from algorithms.readers.unpacking import GZIP_MAGIC, ZIP_MAGIC, Scratch, open_gzip, scratch_folder, unzip
from algorithms.readers.waveforms import Waveforms
from algorithms.readers.wfdb_files import is_header_name, record_in_archive, record_in_folder
from algorithms.readers.wfdb_header import looks_like_header

HEAD_BYTES = 8192  # room for the comments that may open a WFDB header
TEXT_CHARACTERS = 1024  # this many with no control code among them are text
SPREADSHEET_MEMBERS = frozenset({"[Content_Types].xml", "mimetype"})


class Format(Enum):
    EDF = auto()  # also EDF+ and BDF
    WFDB = auto()
    ZIP = auto()
    CSV = auto()


@contextmanager
def open_recording(
    path: Path, timezone: ZoneInfo, date_order: DateOrder | None = None
) -> Iterator[Waveforms | Path]:
    """The file's waveforms or, if it is a timing series, the path of its plain text."""
    with ExitStack() as stack:
        scratch = stack.enter_context(scratch_folder())
        yield _open(path, timezone, date_order, scratch, stack, in_archive=False)


def _open(
    path: Path,
    timezone: ZoneInfo,
    date_order: DateOrder | None,
    scratch: Scratch,
    stack: ExitStack,
    *,
    in_archive: bool,
) -> Waveforms | Path:
    plain, file_format = _without_gzip(path, scratch)
    if file_format is Format.EDF:
        return EdfFile(stack.enter_context(plain.open("rb")))
    if file_format is Format.WFDB or (file_format is Format.CSV and is_header_name(path.name)):
        return record_in_folder(path, plain, scratch)
    if file_format is Format.CSV:
        return (
            plain
            if is_timing_series(plain)
            else CsvWaveforms(plain, find_layout(plain), timezone, scratch, date_order)
        )
    if in_archive:
        raise InputError("the zip archive holds another zip archive")
    members = unzip(plain, scratch)
    if any(is_header_name(name.name) for name in members):
        return record_in_archive(members, scratch)
    if any(str(name) in SPREADSHEET_MEMBERS for name in members):
        raise InputError("the file is a spreadsheet or another office document; save it as CSV")
    if len(members) != 1:
        raise InputError(f"the zip archive holds {len(members)} files and no WFDB header (.hea)")
    return _open(members.popitem()[1], timezone, date_order, scratch, stack, in_archive=True)


def _without_gzip(path: Path, scratch: Scratch) -> tuple[Path, Format]:
    head = _read_head(path)
    if not head.startswith(GZIP_MAGIC):
        return path, _identify(head)
    with open_gzip(path) as packed:
        file_format = _identify(packed.read(HEAD_BYTES))  # before unpacking gigabytes of something else
    return scratch.gunzip(path), file_format


def _read_head(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(HEAD_BYTES)
    except OSError as error:
        raise InputError(f"the file cannot be read: {error.strerror}") from error


def _identify(head: bytes) -> Format:
    if not head:
        raise InputError("the file is empty")
    if head.startswith((EDF_MAGIC, BDF_MAGIC)):
        return Format.EDF
    if head.startswith(ZIP_MAGIC):
        return Format.ZIP
    with suppress(InputError):
        text = decode_head(head).rstrip("\x00")  # which a logger leaves when it loses power
        if not any(character < "\t" for character in text[:TEXT_CHARACTERS]):
            return Format.WFDB if looks_like_header(text) else Format.CSV
    raise InputError("the file is not EDF, EDF+, BDF, a WFDB header, a zip archive or CSV")
