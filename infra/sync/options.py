"""The command line of `nightpulse sync`."""

import json
import math
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from urllib.parse import urlsplit

from algorithms.commands.arguments import parse_channel, parse_start, parse_zone
from algorithms.kinds import DeviceKind, Purpose
from algorithms.readers.timestamps import DateOrder
from infra.sync.plan import Settings
from infra.sync.profiles import HOW_TO_ENROL, profiles_folder

_PURPOSE = "Upload the recordings and cuff exports in a folder or on a card, skipping what the server has."


def parse_options(argv: list[str]) -> Namespace:
    parser = _parser()
    options = parser.parse_args(argv)
    enrolment = (options.server, options.code, options.device)
    if any(enrolment) and not all(enrolment):
        parser.error(f"to enrol, give all of {HOW_TO_ENROL}")
    if not options.folder.exists():
        parser.error(f"there is no {options.folder}; is the card in?")
    options.folder = options.folder.resolve()
    if profiles_folder().resolve().is_relative_to(options.folder):
        parser.error(f"{options.folder} holds this command's own settings; name the recordings' folder")
    options.calibration = [_on_card(parser, options.folder, path) for path in options.calibration]
    return options


def settings_for(path: Path, options: Namespace) -> Settings:
    """Only what was asked for, so that the server's defaults hold for the rest."""
    calibration = path in options.calibration or Purpose.CALIBRATION in path.name.casefold()
    settings = {
        "purpose": Purpose.CALIBRATION.value if calibration else None,
        "timezone": options.timezone and options.timezone.key,
        "start": options.start and options.start.isoformat(),
        "clock_error": options.clock_error,
        "channels": json.dumps(dict(options.channel), sort_keys=True) if options.channel else None,
    }
    return {key: str(value) for key, value in settings.items() if value is not None}


def export_settings(options: Namespace) -> Settings:
    settings = {"timezone": options.timezone and options.timezone.key, "date_order": options.date_order}
    return {key: str(value) for key, value in settings.items() if value}


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="nightpulse sync", description=_PURPOSE)
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER", help="a folder, a card, or one file")
    add("--profile", type=_name, metavar="NAME", help="whose recordings these are, on a shared computer")
    add("--again", action="store_true", help="also send what the server has, to correct its settings")
    add("--wait", type=_seconds, default=120, metavar="SECONDS", help="for results (default: %(default)s)")

    add = parser.add_argument_group("the first time").add_argument
    add("--server", type=_server, metavar="URL", help="the clinic's Nightpulse")
    add("--code", help="the enrolment code from the clinic")
    add("--device", choices=[kind.value for kind in DeviceKind], help="what makes the recordings")

    add = parser.add_argument_group("about the files that are sent").add_argument
    add(
        "--timezone",
        type=parse_zone,
        metavar="ZONE",
        help="for times with no offset (default: the patient's)",
    )
    add(
        "--date-order",
        type=DateOrder,
        choices=list(DateOrder),
        help="for dates such as 03/04/2026 in a cuff's export",
    )
    add("--start", type=parse_start, metavar="TIME", help="for one recording with no start of its own")
    add("--clock-error", type=_seconds, metavar="SECONDS", help="how far the device's clock is ahead")
    for option, kind, metavar, purpose in (
        ("--channel", parse_channel, "ROLE=LABEL", "a channel whose label is not recognised"),
        ("--calibration", Path, "RECORDING", "a calibration recording whose name does not say so"),
    ):
        add(option, type=kind, action="append", default=[], metavar=metavar, help=f"{purpose}; repeatable")
    return parser


def _on_card(parser: ArgumentParser, folder: Path, path: Path) -> Path:
    found = (folder / path if (folder / path).is_file() else path).resolve()
    if not (found.is_file() and found.is_relative_to(folder)):
        parser.error(f"--calibration names {path}, which is not a file in {folder}")
    return found


def _name(text: str) -> str:
    if not re.fullmatch(r"\w[\w -]{0,39}", text):
        raise ArgumentTypeError("use up to 40 letters, digits, spaces and hyphens")
    return text.casefold()  # on some disks Anna and anna are one file


def _server(text: str) -> str:
    address = urlsplit(text)
    if address.scheme not in ("http", "https") or not address.hostname:
        raise ArgumentTypeError(f"write {text!r} as an address that begins with https://")
    return text.rstrip("/")


def _seconds(text: str) -> float:
    try:
        if math.isfinite(seconds := float(text)):
            return seconds
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a number of seconds")
