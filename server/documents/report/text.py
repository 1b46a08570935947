"""Makes anyone's text fit to print."""

import re
import unicodedata

from server.documents.report.fonts import has_glyph

# Unbalanced, these would turn the report's own words round.
DIRECTION_CONTROLS = re.compile("[\u202a-\u202e\u2066-\u2069]")
# Joiners, direction marks and variation selectors steer the shaping and need no glyph.
SHAPING_HINTS = re.compile("[\u200b-\u200f\u061c\ufe00-\ufe0f\U000e0100-\U000e01ef]")


def printable(text: str) -> str:
    """One line, in which a character that no font has stands as its code point, such as `[U+0F40]`."""
    line = " ".join(DIRECTION_CONTROLS.sub("", text).split())
    return "".join(one if _can_print(one) else f"[U+{ord(one):04X}]" for one in line)


def shortened(text: str, length: int) -> str:
    line = printable(text)
    return isolated(line) if len(line) <= length else f"{isolated(line[:length].rstrip())}… [shortened]"


def isolated(text: str) -> str:
    """Lets right-to-left text run its own way, and no further."""
    return f"\N{FIRST STRONG ISOLATE}{text}\N{POP DIRECTIONAL ISOLATE}" if _runs_leftward(text) else text


def is_shaped(text: str) -> bool:
    """Whether its glyphs may join, stack or change places."""
    return _runs_leftward(text) or any(unicodedata.category(one).startswith("M") for one in text)


def _runs_leftward(text: str) -> bool:
    return any(unicodedata.bidirectional(one) in ("R", "AL") for one in text)


def _can_print(character: str) -> bool:
    if SHAPING_HINTS.match(character):
        return True
    return unicodedata.category(character) != "Cc" and has_glyph(character)
