"""Numbers and yes-or-no marks as people type them."""

import re
import unicodedata
from collections.abc import Sequence

from algorithms.errors import InputError

NUMBER = re.compile(
    r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,2})?) *(?:mm ?hg|bpm|/min|ms|s)?", re.I | re.A
)
FLAGS = {
    **dict.fromkeys(("1", "true", "yes", "y", "t", "asleep", "sleep"), True),
    **dict.fromkeys(("ja", "wahr", "waar", "oui", "vrai", "si", "verdadero", "はい"), True),
    **dict.fromkeys(("0", "false", "no", "n", "f", "awake", "wake"), False),
    **dict.fromkeys(("nein", "falsch", "nee", "onwaar", "non", "faux", "falso", "いいえ"), False),
}
QUOTED_CHARACTERS = 40


def quoted(cell: str) -> str:
    """A cell as a message may show it."""
    return repr(cell if len(cell) <= QUOTED_CHARACTERS else cell[:QUOTED_CHARACTERS] + "...")


def plain(cell: str) -> str:
    """Without full-width digits, odd spaces and dashes, or the apostrophe that makes a cell text."""
    if not cell.isascii():
        cell = re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKC", cell))
    return cell.strip("' ")


def folded(cell: str) -> str:
    """Plain, in lower case and without accents."""
    text = plain(cell).casefold()
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text)))


def read_number(cell: str, name: str) -> float | None:
    """None for an empty cell. A comma is a decimal mark, as no pressure, pulse or timing needs grouping."""
    if not cell:
        return None
    if match := NUMBER.fullmatch(plain(cell)):
        return float(match[1].replace(",", "."))
    raise InputError(f"{name} {quoted(cell)} is not a number")


def read_flag(cell: str, name: str) -> bool | None:
    if not cell:
        return None
    word = re.sub(r"[.,]0+$", "", folded(cell))
    if word not in FLAGS:
        raise InputError(f"{name} {quoted(cell)} is neither 0 nor 1")
    return FLAGS[word]


def may_group(cells: Sequence[str], mark: str) -> bool:
    """Whether the mark appears, and only where a thousands separator could."""
    grouped = re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+(?:(?![{mark}])[.,]\d+)?")
    marked = [cell for cell in cells if mark in cell]
    return bool(marked) and all(map(grouped.fullmatch, marked))


def without_grouping(cells: Sequence[str]) -> list[str]:
    """A column of counts without its thousands separators.

    One cell cannot tell 1,005 seconds from 1.005, but a column can: a separator sets off exactly three digits
    wherever it appears, and the hundreds do without it.
    """
    result = [plain(cell) for cell in cells]
    for mark in ",. '":
        if may_group(result, mark):
            hundreds = any(re.fullmatch(r"\d{3}([.,]\d+)?", cell) for cell in result if mark not in cell)
            if hundreds or any(len(re.findall(r"\D", cell)) > 1 for cell in result if mark in cell):
                return [cell.replace(mark, "") for cell in result]
    return result
