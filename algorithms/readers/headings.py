"""Matches a table's headings to the columns that a reader wants, by meaning and not by position."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from algorithms.errors import InputError
from algorithms.readers.cells import folded

# Units and padding, which say nothing about which column this is.
FILLER_BY_LANGUAGE = (
    "mmhg cmhg mm cm hg kpa bpm ms s min beats blood pressure bp measurement of in",
    "blutdruck druck messung der",
    "pression tension arterielle mesure de la",
    "presion arterial medicion lpm",
    "bloeddruk druk meting van spm",
    "血圧",
)
FILLER_WORDS = frozenset(" ".join(FILLER_BY_LANGUAGE).split())
BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
MOST_HEADING_CHARACTERS = 200


@dataclass(frozen=True)
class Column:
    name: str
    aliases: tuple[str, ...] = ()  # best first, for a table that has several of them
    required: bool = True
    stands_for: tuple[str, ...] = ()  # required columns that may be absent if this one is there


def match_columns(headings: Sequence[str], columns: Sequence[Column]) -> dict[str, list[int]]:
    """For each column that is there, the positions of the headings that fit it best."""
    meanings = [_meaning(heading[:MOST_HEADING_CHARACTERS]) for heading in headings]
    found = {}
    for column in columns:
        if fits := (ranks := _ranks(column)).keys() & meanings:
            best = min(fits, key=ranks.__getitem__)
            found[column.name] = [index for index, meaning in enumerate(meanings) if meaning == best]
    return found


def only_positions(matches: dict[str, list[int]], line: int) -> dict[str, int]:
    for name, positions in matches.items():
        if len(positions) > 1:
            numbers = " and ".join(str(position + 1) for position in positions)
            raise InputError(f"line {line}: columns {numbers} could each be {name}; keep only one")
    return {name: positions[0] for name, positions in matches.items()}


@lru_cache(maxsize=256)  # every column is tried on every line that might be the header
def _ranks(column: Column) -> dict[str, int]:
    meanings = dict.fromkeys(map(_meaning, (column.name, *column.aliases)))
    return {meaning: rank for rank, meaning in enumerate(meanings)}


@lru_cache(maxsize=1024)
def _meaning(heading: str) -> str:
    """`SYS(mmHg)`, `Sys.mmHg.`, `Blood pressure (sys)` and ` sys ` all mean `sys`."""
    text = unicodedata.normalize("NFKC", heading)
    outside = _words(BRACKETED.sub(" ", text))
    return _without_filler(outside) or _without_filler(_words(text)) or "".join(outside)


def _words(text: str) -> list[str]:
    spaced = folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text))
    # The pulse pressure is not a pulse, and "kPa" is one word.
    joined = re.sub(r"(pulse)[\W_]+(pressure)|(presion) de (pulso)|\b(k) (pa)\b", _joined, spaced)
    return re.findall(r"[^\W_]+", joined)


def _joined(match: re.Match[str]) -> str:
    return "".join(filter(None, match.groups()))


def _without_filler(words: list[str]) -> str:
    return "".join(word for word in words if word not in FILLER_WORDS)
