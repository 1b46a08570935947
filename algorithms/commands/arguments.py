"""Argument types that the commands share."""

from argparse import ArgumentParser, ArgumentTypeError
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tzlocal


def add_timezone(parser: ArgumentParser, purpose: str) -> None:
    parser.add_argument("--timezone", type=_zone, metavar="ZONE", help=f"{purpose} (default: this machine's)")


def chosen_timezone(parser: ArgumentParser, given: ZoneInfo | None) -> ZoneInfo:
    if given:
        return given
    try:
        return tzlocal.get_localzone()
    except (ZoneInfoNotFoundError, ValueError, OSError):
        parser.error("this machine's time zone cannot be told; name one with --timezone")


def _zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ArgumentTypeError(f"{name!r} is not a time zone; use a name such as Europe/Berlin") from None
