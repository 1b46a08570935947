"""Argument types that the commands share."""

from argparse import ArgumentParser, ArgumentTypeError
from datetime import datetime
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tzlocal

from algorithms.errors import InputError
from algorithms.readers.stage_names import parse_stage_codes
from algorithms.readers.timestamps import find_day_first, read_timestamp


def add_timezone(parser: ArgumentParser, purpose: str) -> None:
    parser.add_argument(
        "--timezone", type=parse_zone, metavar="ZONE", help=f"{purpose} (default: this machine's)"
    )


def chosen_timezone(parser: ArgumentParser, given: ZoneInfo | None) -> ZoneInfo:
    if given:
        return given
    try:
        return tzlocal.get_localzone()
    except (ZoneInfoNotFoundError, ValueError, OSError):
        parser.error("this machine's time zone cannot be told; name one with --timezone")


def parse_zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ArgumentTypeError(f"{name!r} is not a time zone; use a name such as Europe/Berlin") from None


def parse_start(text: str) -> datetime:
    try:
        return read_timestamp(text, day_first=find_day_first([text], [1]))
    except InputError:
        raise ArgumentTypeError(f"write {text!r} as a date and time like 2026-03-23T22:10") from None


def parse_codes(text: str) -> dict[str, str]:
    try:
        return parse_stage_codes(text)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


def parse_channel(text: str) -> tuple[str, str]:
    role, _, label = (part.strip() for part in text.partition("="))
    if not (role and label):
        raise ArgumentTypeError(f'write {text!r} as ROLE=LABEL, like "PPG 1=left_thigh"')
    return role, label
