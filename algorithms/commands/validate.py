"""`nightpulse validate`: one patient's estimates against reference readings that did not calibrate them."""

import json
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from algorithms.commands.arguments import chosen_timezone
from algorithms.commands.output import print_output
from algorithms.commands.patient_files import naming, read_reference
from algorithms.commands.patient_options import add_patient_options, read_evidence
from algorithms.comparison_methods.bed_group import bed_group
from algorithms.comparison_methods.group_table import LENGTH_LIMITS_CM, read_group
from algorithms.comparison_methods.inverse_ptt import inverse_ptt
from algorithms.comparison_methods.six_pair import six_pair
from algorithms.comparison_methods.two_point import two_point
from algorithms.errors import InputError
from algorithms.readings import CuffReading
from algorithms.validation.comparison import Comparison, Method, compare
from algorithms.validation.document import Document, validation_document
from algorithms.validation.holdout import calibrating_with
from algorithms.validation.report import report

PERSONAL_METHODS: dict[str, Method] = {
    "two-point": two_point,
    "inverse-ptt": inverse_ptt,
    "six-pair": six_pair,
}
GROUP_METHOD = "bed-group"
ALL_METHODS = "all"


def main(argv: list[str]) -> int:
    parser = _parser()
    options = parser.parse_intermixed_args(argv)
    _check(parser, options)
    try:
        result = _result(parser, options)
    except InputError as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 1
    print_output(json.dumps(result, allow_nan=False) if options.json else report(result))
    return 0


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="nightpulse validate",
        description="Score one patient's estimates against reference readings that did not calibrate them.",
    )
    add_patient_options(parser)
    add = parser.add_argument
    add(
        "--reference",
        type=Path,
        required=True,
        metavar="FILE",
        help="a cuff or ambulatory file to score against",
    )
    split = parser.add_mutually_exclusive_group().add_argument
    split(
        "--calibrate-every", type=_count, metavar="N", help="reference readings 1, N+1, ... calibrate instead"
    )
    split(
        "--calibrate-first", type=_count, metavar="N", help="the first N reference readings calibrate instead"
    )
    add(
        "--method",
        choices=[*PERSONAL_METHODS, GROUP_METHOD, ALL_METHODS],
        action="append",
        default=[],
        help="a paper's own calibration to show beside ours; repeatable",
    )
    add("--group", type=Path, metavar="FILE", help="for bed-group: other people's features and pressures")
    add("--arterial-length", type=_length, metavar="CM", help="for bed-group: from the heart to the sensor")
    add("--plot", type=Path, metavar="FILE", help="write scatter and Bland-Altman plots: PNG, PDF or SVG")
    add("--json", action="store_true", help="print every figure and reading as JSON")
    return parser


def _count(text: str) -> int:
    if not (text.isdecimal() and int(text) > 0):
        raise ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _length(text: str) -> float:
    low, high = LENGTH_LIMITS_CM
    with suppress(ValueError):
        if low <= float(text) <= high:
            return float(text)
    raise ArgumentTypeError(f"{text!r} is not a length from {low} to {high} cm")


def _check(parser: ArgumentParser, options: Namespace) -> None:
    if not (options.recordings or options.calibration):
        parser.error("give a recording")
    if not (options.cuff or options.ambulatory or options.calibrate_every or options.calibrate_first):
        parser.error("nothing calibrates: give --cuff, --ambulatory, --calibrate-every or --calibrate-first")
    group_options = [options.group, options.arterial_length]
    if (GROUP_METHOD in options.method or any(group_options)) and not all(group_options):
        parser.error(f"{GROUP_METHOD} needs both --group and --arterial-length")


def _result(parser: ArgumentParser, options: Namespace) -> Document:
    # What is quick to check comes first, so that a slip shows before the long extraction.
    if options.plot:
        from algorithms.plots.saving import check_format

        check_format(options.plot)
    timezone = chosen_timezone(parser, options.timezone)
    reference = read_reference(options.reference, timezone, options.date_order)
    methods = _methods(options)
    evidence = read_evidence(parser, options, needs_start=True)
    comparison = compare(calibrating_with(evidence, _calibrating(reference, options)), reference, methods)
    if options.plot:
        _plot(comparison, options.plot)
    return validation_document(comparison, timezone)


def _calibrating(reference: Sequence[CuffReading], options: Namespace) -> Sequence[CuffReading]:
    if options.calibrate_every:
        return reference[:: options.calibrate_every]
    return reference[: options.calibrate_first or 0]


def _methods(options: Namespace) -> dict[str, Method]:
    methods = {
        name: method for name, method in PERSONAL_METHODS.items() if {name, ALL_METHODS} & {*options.method}
    }
    if options.group:
        with naming(options.group):
            group = read_group(options.group)
        methods[GROUP_METHOD] = partial(bed_group, group=group, length_cm=options.arterial_length)
    return methods


def _plot(comparison: Comparison, path: Path) -> None:
    # matplotlib is slow to import, and most runs draw nothing.
    from algorithms.plots.saving import save_figure
    from algorithms.validation.plots import agreement_figure

    save_figure(agreement_figure(comparison), path)
