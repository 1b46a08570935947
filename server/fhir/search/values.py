"""The syntax of search values: commas, bars and the backslashes that escape them."""

import re
from dataclasses import dataclass
from uuid import UUID

from algorithms.errors import InputError

ROW_ID = re.compile(r"([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?:-(.+))?")


@dataclass(frozen=True)
class TokenValue:
    system: str | None  # None for any
    code: str | None

    def allows(self, system: str) -> bool:
        return self.system in (None, system)


def alternatives(text: str) -> list[str]:
    """Still escaped."""
    if "\0" in text:
        raise InputError("The value holds a NUL character.")
    values = _split(text, ",")
    if not all(values):
        raise InputError("A value is empty.")
    return values


def parse_token(text: str) -> TokenValue:
    match [unescaped(piece) for piece in _split(text, "|")]:
        case [code]:
            return TokenValue(None, code)
        case [system, code] if system or code:
            return TokenValue(system, code or None)
    raise InputError(f"{text!r} is none of code, system|code, system| and |code.")


def parse_id(text: str) -> tuple[UUID, str] | None:
    """The row and the part that a resource's id names, if it has the form of one of ours."""
    found = ROW_ID.fullmatch(text)
    return (UUID(found[1]), found[2] or "") if found else None


def unescaped(text: str) -> str:
    return re.sub(r"\\([\\,|$])", r"\1", text)


def _split(text: str, separator: str) -> list[str]:
    pieces = [""]
    for character in re.findall(r"\\.|.", text, re.DOTALL):
        if character == separator:
            pieces.append("")
        else:
            pieces[-1] += character
    return pieces
