"""The options that name one patient's files, shared by `analyze` and `validate`."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from algorithms.calibration.purposes import with_recognised_purposes
from algorithms.commands.arguments import (
    add_timezone,
    chosen_timezone,
    parse_channel,
    parse_codes,
    parse_start,
)
from algorithms.commands.patient_files import PatientReader
from algorithms.evidence import Evidence
from algorithms.guidelines import ESC_2024, GUIDELINES
from algorithms.kinds import DeviceKind, Purpose
from algorithms.readers.stage_names import EXAMPLE_CODES
from algorithms.readers.timestamps import DateOrder


def add_patient_options(parser: ArgumentParser) -> None:
    add = parser.add_argument

    def add_files(option: str, metavar: str, purpose: str) -> None:
        add(option, type=Path, action="append", default=[], metavar=metavar, help=f"{purpose}; repeatable")

    add("recordings", type=Path, nargs="*", metavar="RECORDING", help="EDF, BDF, WFDB (.hea or zip) or CSV")
    add("--device", choices=[kind.value for kind in DeviceKind], help="what made the recordings")
    add_files("--calibration", "RECORDING", "a short waking recording made to learn the patient's slope")
    add("--as-given", action="store_true", help="do not check which recordings are nights or calibrations")
    add_files("--cuff", "FILE", "home cuff readings")
    add_files("--ambulatory", "FILE", "a 24-hour cuff study")
    add("--diary", type=Path, metavar="FILE", help="when the patient fell asleep and woke")
    add_files("--hypnogram", "FILE", "a sleep laboratory's scoring, as EDF+ annotations or a table")
    add(
        "--stage-codes",
        type=parse_codes,
        default={},
        metavar="CODES",
        help=f"what a hypnogram's numbers mean, like {EXAMPLE_CODES}",
    )
    add_timezone(parser, "for times with no offset")
    add(
        "--date-order",
        type=DateOrder,
        choices=list(DateOrder),
        help="for dates such as 03/04/2026, in a file that does not show which is the day",
    )
    add("--start", type=parse_start, metavar="TIME", help="for a recording with no start of its own")
    add(
        "--channel",
        type=parse_channel,
        action="append",
        default=[],
        metavar="ROLE=LABEL",
        help="a channel whose label is not recognised; repeatable",
    )
    add("--guideline", choices=list(GUIDELINES), default=ESC_2024.key, help="default: %(default)s")


def read_evidence(parser: ArgumentParser, options: Namespace, *, needs_start: bool = False) -> Evidence:
    """Exits on options that do not go together; raises InputError for a file that cannot be used."""
    if not (options.recordings or options.calibration or options.cuff or options.ambulatory):
        parser.error("give a recording, --cuff or --ambulatory")
    if (options.recordings or options.calibration) and not options.device:
        parser.error(f"recordings need --device, one of {', '.join(DeviceKind)}")
    if options.hypnogram and not options.recordings:
        parser.error("--hypnogram needs the recording that it scores")
    if options.stage_codes and not options.hypnogram:
        parser.error("--stage-codes needs --hypnogram, which may name the recording itself")
    timezone = chosen_timezone(parser, options.timezone)
    start = options.start and options.start.replace(tzinfo=options.start.tzinfo or timezone)
    needs_start |= bool(options.cuff or options.ambulatory or options.diary)
    read = PatientReader(timezone, start, dict(options.channel), needs_start, options.date_order)
    purposes = dict.fromkeys(options.recordings, Purpose.NIGHT)
    purposes |= dict.fromkeys(options.calibration, Purpose.CALIBRATION)
    evidence = Evidence(
        timezone=timezone,
        guideline=GUIDELINES[options.guideline],
        # The small files come first, so that a slip in one shows before the long extraction.
        cuff_readings=read.home_readings(options.cuff),
        ambulatory_studies=read.ambulatory_studies(options.ambulatory),
        diary=read.diary(options.diary) if options.diary else (),
        recordings=read.scored(
            [read.recording(path, DeviceKind(options.device), use) for path, use in purposes.items()],
            options.hypnogram,
            options.stage_codes,
        ),
    )
    return evidence if options.as_given else _recognised(evidence)


def _recognised(given: Evidence) -> Evidence:
    evidence = with_recognised_purposes(given)
    for before, after in zip(given.recordings, evidence.recordings, strict=True):
        if after.purpose != before.purpose:
            cause = "its length" if after.purpose == Purpose.NIGHT else "its cuff readings"
            print(
                f"{after.key}: taken as a {after.purpose}, by {cause}; --as-given prevents that",
                file=sys.stderr,
            )
    return evidence
