"""Matches a table's headings to the columns that a reader wants, by meaning and not by position."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from algorithms.errors import InputError

# Units and padding, which say nothing about which column this is.
FILLER_WORDS = frozenset(
    {
        "mmhg",
        "mm",
        "hg",
        "bpm",
        "ms",
        "s",
        "min",
        "beats",
        "blood",
        "pressure",
        "bp",
        "measurement",
        "of",
        "in",
    }
)


@dataclass(frozen=True)
class Column:
    name: str
    aliases: tuple[str, ...] = ()  # best first, for a table that has several of them
    required: bool = True


def match_columns(headings: Sequence[str], columns: Sequence[Column]) -> dict[str, list[int]]:
    """For each column that is there, the positions of the headings that fit it best."""
    meanings = [_meaning(heading) for heading in headings]
    found = {}
    for column in columns:
        for wanted in map(_meaning, (column.name, *column.aliases)):
            if wanted in meanings:
                found[column.name] = [index for index, meaning in enumerate(meanings) if meaning == wanted]
                break
    return found


def only_positions(matches: dict[str, list[int]], line: int) -> dict[str, int]:
    for name, positions in matches.items():
        if len(positions) > 1:
            numbers = " and ".join(str(position + 1) for position in positions)
            raise InputError(f"line {line}: columns {numbers} could each be {name}; keep only one")
    return {name: positions[0] for name, positions in matches.items()}


@lru_cache(maxsize=1024)  # every alias is tried on every line that might be the header
def _meaning(heading: str) -> str:
    """`SYS(mmHg)`, `Sys.mmHg.` and ` sys ` all mean `sys`."""
    plain = re.sub(r"\(.*?\)|\[.*?\]", " ", unicodedata.normalize("NFKC", heading))
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", plain).casefold())
    return "".join([word for word in words if word not in FILLER_WORDS] or words)
