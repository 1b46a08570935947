"""Reads a PDF back as its recipient's software would."""

import io

from pypdf import PdfReader
from pypdf.generic import ContentStream, TextStringObject

MISSING_GLYPH = b"\0\0"


def pages(pdf):
    """Each page's text, on one line."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def missing_glyphs(pdf):
    reader = PdfReader(io.BytesIO(pdf))
    shown = [
        piece.original_bytes if isinstance(piece, TextStringObject) else piece
        for page in reader.pages
        for operands, operator in ContentStream(page.get_contents(), reader, "bytes").operations
        if operator in (b"Tj", b"TJ")
        for piece in (operands[0] if operator == b"TJ" else operands)
        if isinstance(piece, str | bytes)
    ]
    return sum(piece[at : at + 2] == MISSING_GLYPH for piece in shown for at in range(0, len(piece), 2))
