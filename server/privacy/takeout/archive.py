"""Writes a ZIP file while it is being sent."""

import io
from collections.abc import Iterable, Iterator
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

Member = tuple[str, Iterable[bytes]]

# Readers look for a ZIP's directory in its last 64 KiB, and must not find that of a zipped recording there.
BROKEN_END = b"\nERROR: the export failed here and this file is incomplete" * 1200


class _Outbox(io.RawIOBase):
    """It cannot seek, so `zipfile` puts each member's size and checksum after its bytes."""

    def __init__(self) -> None:
        self._waiting = bytearray()

    def write(self, block: Any) -> int:
        self._waiting += block
        return len(block)

    def take(self) -> Iterator[bytes]:
        if block := bytes(self._waiting):
            self._waiting.clear()
            yield block


def zip_blocks(members: Iterable[Member]) -> Iterator[bytes]:
    """After an error the directory is never sent, and without it the file does not open."""
    outbox = _Outbox()
    try:
        with ZipFile(outbox, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            for name, blocks in members:
                with archive.open(name, "w", force_zip64=True) as member:
                    for block in blocks:
                        member.write(block)
                        yield from outbox.take()
    except Exception:
        # The error breaks the connection, but an HTTP/1.0 proxy passes that on as a normal end.
        yield BROKEN_END
        raise
    yield from outbox.take()
