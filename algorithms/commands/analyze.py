"""`nightpulse analyze`: the workers' analysis for one patient's files, with no database or broker."""

import json
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms import documents
from algorithms.assessment.analysis import Analysis, analyse
from algorithms.assessment.period import assess_period
from algorithms.commands.arguments import add_timezone, chosen_timezone
from algorithms.commands.patient_files import PatientReader, merged
from algorithms.commands.wording import report
from algorithms.documents import Document
from algorithms.errors import InputError
from algorithms.evidence import Evidence, Recording
from algorithms.guidelines import ESC_2024, GUIDELINES
from algorithms.kinds import DeviceKind, Purpose
from algorithms.readers.timestamps import find_day_first, read_timestamp
from algorithms.versions import ASSESSMENT_VERSION, EXTRACTION_VERSION


def main(argv: list[str]) -> int:
    parser = _parser()
    options = parser.parse_intermixed_args(argv)
    if not (options.recordings or options.calibration or options.cuff or options.ambulatory):
        parser.error("give a recording, --cuff or --ambulatory")
    if (options.recordings or options.calibration) and not options.device:
        parser.error(f"recordings need --device, one of {', '.join(DeviceKind)}")
    try:
        result = _result(_evidence(options, chosen_timezone(parser, options.timezone)))
    except InputError as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 1
    _print(json.dumps(result, allow_nan=False) if options.json else report(result))
    return 0


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="nightpulse analyze",
        description="Estimate one patient's blood pressure during sleep. Not clinically validated.",
    )
    add = parser.add_argument

    def add_files(option: str, metavar: str, purpose: str) -> None:
        add(option, type=Path, action="append", default=[], metavar=metavar, help=f"{purpose}; repeatable")

    add("recordings", type=Path, nargs="*", metavar="RECORDING", help="EDF, BDF, WFDB (.hea or zip) or CSV")
    add("--device", choices=[kind.value for kind in DeviceKind], help="what made the recordings")
    add_files("--calibration", "RECORDING", "a short waking recording made to learn the patient's slope")
    add_files("--cuff", "FILE", "home cuff readings")
    add_files("--ambulatory", "FILE", "a 24-hour cuff study")
    add("--diary", type=Path, metavar="FILE", help="when the patient fell asleep and woke")
    add_timezone(parser, "for times with no offset")
    add("--start", type=_start, metavar="TIME", help="for a recording with no start of its own")
    add(
        "--channel",
        type=_channel,
        action="append",
        default=[],
        metavar="ROLE=LABEL",
        help="a channel whose label is not recognised; repeatable",
    )
    add("--guideline", choices=list(GUIDELINES), default=ESC_2024.key, help="default: %(default)s")
    add("--json", action="store_true", help="print every window, night and reading as JSON")
    return parser


def _start(text: str) -> datetime:
    try:
        return read_timestamp(text, day_first=find_day_first([text], [1]))
    except InputError:
        raise ArgumentTypeError(f"write {text!r} as a date and time like 2026-03-23T22:10") from None


def _channel(text: str) -> tuple[str, str]:
    role, _, label = (part.strip() for part in text.partition("="))
    if not (role and label):
        raise ArgumentTypeError(f'write {text!r} as ROLE=LABEL, like "PPG 1=left_thigh"')
    return role, label


def _evidence(options: Namespace, timezone: ZoneInfo) -> Evidence:
    start = options.start and options.start.replace(tzinfo=options.start.tzinfo or timezone)
    needs_start = bool(options.cuff or options.ambulatory or options.diary)
    read = PatientReader(timezone, start, dict(options.channel), needs_start)
    purposes = dict.fromkeys(options.recordings, Purpose.NIGHT)
    purposes |= dict.fromkeys(options.calibration, Purpose.CALIBRATION)
    return Evidence(
        timezone=timezone,
        guideline=GUIDELINES[options.guideline],
        # The small files come first, so that a slip in one shows before the long extraction.
        cuff_readings=read.home_readings(options.cuff),
        ambulatory_studies=read.ambulatory_studies(options.ambulatory),
        diary=read.diary(options.diary) if options.diary else (),
        recordings=tuple(
            read.recording(path, DeviceKind(options.device), use) for path, use in purposes.items()
        ),
    )


def _result(evidence: Evidence) -> Document:
    analysis = analyse(evidence)
    ambulatory = [reading for study in evidence.ambulatory_studies for reading in study.readings]
    readings = merged([*evidence.cuff_readings, *ambulatory])
    return {
        "recordings": [_recording_document(recording, analysis) for recording in evidence.recordings],
        "cuff_readings": [documents.cuff_reading_document(reading) for reading in readings],
        "nights": [documents.night_document(night) for night in analysis.nights],
        "assessment": documents.assessment_document(assess_period(analysis.nights, evidence.guideline)),
        "versions": {"extraction": EXTRACTION_VERSION, "assessment": ASSESSMENT_VERSION},
    }


def _recording_document(recording: Recording, analysis: Analysis) -> Document:
    key, extraction, timezone = recording.key, recording.extraction, recording.timezone
    return {
        "file": key,
        "device": extraction.device.value,
        "purpose": recording.purpose.value,
        "start": extraction.start.astimezone(timezone).isoformat(),
        "seconds": extraction.seconds,
        "warnings": list(extraction.warnings),
        "windows": documents.window_documents(
            extraction, analysis.pressures.get(key), timezone, analysis.asleep.get(key)
        ),
    }


def _print(text: str) -> None:
    try:
        print(text, flush=True)
    except BrokenPipeError:
        # A reader such as `head` has seen enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
