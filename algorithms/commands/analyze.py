"""`nightpulse analyze`: the workers' analysis for one patient's files, with no database or broker."""

import json
import sys
from argparse import ArgumentParser, ArgumentTypeError
from dataclasses import replace
from datetime import date
from pathlib import Path

from algorithms import documents
from algorithms.assessment.analysis import Analysis, analyse
from algorithms.assessment.comparison import compare_periods
from algorithms.assessment.current import assess_current
from algorithms.calibration.cuffs import ANCHOR_REACH_S, collect_cuffs
from algorithms.calibration.wear import MINUTE_S, span_s
from algorithms.change_points import Basis, ChangePoint
from algorithms.commands.output import print_output
from algorithms.commands.patient_files import merged
from algorithms.commands.patient_options import add_patient_options, read_evidence
from algorithms.commands.wording import AnalysisDocument, RecordingDocument, report
from algorithms.errors import InputError
from algorithms.evidence import Evidence, Recording
from algorithms.kinds import Purpose
from algorithms.versions import ASSESSMENT_VERSION, EXTRACTION_VERSION
from algorithms.windows import Floats

UNUSED_CALIBRATION = (
    "This calibration recording was not used: no cuff reading lies in it or within "
    f"{ANCHOR_REACH_S / MINUTE_S:g} minutes of it. Add its readings, or check their times."
)


def main(argv: list[str]) -> int:
    parser = _parser()
    options = parser.parse_intermixed_args(argv)
    try:
        if options.plot:
            from algorithms.plots.saving import check_format

            check_format(options.plot)  # before the long extraction
        evidence = replace(read_evidence(parser, options), medication_changes=tuple(options.medication))
        analysis = analyse(evidence)
        if options.plot:
            from algorithms.plots.nights import plot_nights

            plot_nights(evidence, analysis, options.plot)
    except InputError as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 1
    result = _result(evidence, analysis)
    if options.compare_at:
        result["comparison"] = _comparison(evidence, analysis, options.compare_at)
    print_output(json.dumps(result, allow_nan=False) if options.json else report(result))
    return 0


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="nightpulse analyze",
        description="Estimate one patient's blood pressure during sleep. Not clinically validated.",
    )
    add_patient_options(parser)
    parser.add_argument("--json", action="store_true", help="print every window, night and reading as JSON")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the nights as .png, .pdf or .svg")
    parser.add_argument(
        "--compare-at",
        type=_date,
        metavar="DATE",
        help="compare the nights from this date on with those before it, as around a change of medication",
    )
    parser.add_argument(
        "--medication",
        type=_medication_change,
        action="append",
        default=[],
        metavar="DATE[+DAYS]",
        help="the first night after a change of medication, and its settling days; repeatable",
    )
    return parser


def _medication_change(text: str) -> ChangePoint:
    day, plus, settling = text.partition("+")
    if plus and not (settling.isdecimal() and int(settling) <= 365):
        raise ArgumentTypeError(f"write the settling days of {text!r} as 0 to 365, like 2026-03-23+7")
    return ChangePoint(_date(day), Basis.MEDICATION, int(settling or 0))


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(f"write {text!r} as a date like 2026-03-23") from None


def _comparison(evidence: Evidence, analysis: Analysis, first_after: date) -> documents.ComparisonDocument:
    before = [night for night in analysis.nights if night.date < first_after]
    after = [night for night in analysis.nights if night.date >= first_after]
    return documents.comparison_document(compare_periods(before, after, evidence.guideline))


def _result(evidence: Evidence, analysis: Analysis) -> AnalysisDocument:
    ambulatory = [reading for study in evidence.ambulatory_studies for reading in study.readings]
    readings = merged([*evidence.cuff_readings, *ambulatory])
    cuff_times_s = collect_cuffs(evidence).time_s
    # Files have no today: every night and every change that is given counts.
    current = assess_current(
        analysis.nights, analysis.changes, analysis.resting_readings, evidence.guideline, today=date.max
    )
    return {
        "recordings": [_recording_document(each, analysis, cuff_times_s) for each in evidence.recordings],
        "cuff_readings": [documents.cuff_reading_document(reading) for reading in readings],
        "nights": [documents.night_document(night) for night in analysis.nights],
        "assessment": documents.assessment_document(current),
        "versions": {"extraction": EXTRACTION_VERSION, "assessment": ASSESSMENT_VERSION},
    }


def _calibration_warnings(recording: Recording, analysis: Analysis, cuff_times_s: Floats) -> list[str]:
    if recording.purpose != Purpose.CALIBRATION or recording.key in analysis.pressures:
        return []
    start_s, end_s = span_s(recording)
    near = (cuff_times_s >= start_s - ANCHOR_REACH_S) & (cuff_times_s <= end_s + ANCHOR_REACH_S)
    return [] if near.any() else [UNUSED_CALIBRATION]


def _recording_document(recording: Recording, analysis: Analysis, cuff_times_s: Floats) -> RecordingDocument:
    key, extraction, timezone = recording.key, recording.extraction, recording.timezone
    return {
        "file": key,
        "device": extraction.device.value,
        "purpose": recording.purpose.value,
        "start": extraction.start.astimezone(timezone).isoformat(),
        "seconds": extraction.seconds,
        "warnings": [*extraction.warnings, *_calibration_warnings(recording, analysis, cuff_times_s)],
        "windows": documents.window_documents(
            extraction, analysis.pressures.get(key), timezone, analysis.asleep.get(key)
        ),
    }
