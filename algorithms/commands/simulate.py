"""`nightpulse simulate`: write a simulated patient's files."""

import shlex
import sys
from argparse import ArgumentParser
from datetime import date
from pathlib import Path

from algorithms.commands.arguments import add_timezone, chosen_timezone
from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from algorithms.simulation.devices import DEVICES
from algorithms.simulation.files import DEFAULT_RATE_HZ, PatientFiles, write_patient
from algorithms.simulation.patients import PROFILES
from algorithms.simulation.recorder import Pauses
from algorithms.simulation.study import Scenario


def main(argv: list[str]) -> int:
    parser = _parser()
    options = parser.parse_args(argv)
    try:
        scenario = Scenario(
            profile=options.profile,
            device=DeviceKind(options.device),
            nights=options.nights,
            hours=options.hours,
            calibration=not options.no_calibration,
            poor_tracking=options.poor_tracking,
            first_evening=options.first_evening,
            timezone=chosen_timezone(parser, options.timezone),
            seed=options.seed,
            sleep_shift=options.sleep_shift / 100,
            night_cuff_nights=options.night_cuff,
        )
        files = write_patient(
            options.folder,
            scenario,
            timing_series=options.timing_series,
            rate_hz=options.rate,
            pauses=Pauses(options.pauses),
        )
    except InputError as error:
        parser.error(str(error))
    except OSError as error:
        print(f"{parser.prog}: cannot write to {options.folder}: {error.strerror}", file=sys.stderr)
        return 1
    print(_report(files))
    return 0


def _parser() -> ArgumentParser:
    usual = Scenario()
    parser = ArgumentParser(
        prog="nightpulse simulate",
        description="Write a simulated patient's recordings, cuff readings and diary, with their truth.",
    )
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER", help="where to write; made if it is missing")
    add("--profile", choices=list(PROFILES), default=usual.profile, help="default: %(default)s")
    add(
        "--device",
        choices=[kind.value for kind in DEVICES],
        default=usual.device,
        help="default: %(default)s",
    )
    add("--nights", type=int, default=usual.nights, metavar="N", help="default: %(default)s")
    add("--hours", type=float, default=usual.hours, metavar="H", help="of each night (default: %(default)s)")
    add("--rate", type=int, default=DEFAULT_RATE_HZ, metavar="HZ", help="of the EDF (default: %(default)s)")
    add(
        "--pauses",
        choices=[kind.value for kind in Pauses],
        default=Pauses.GAPS,
        help="how the minute in five that glasses sleep is stored (default: %(default)s)",
    )
    add("--timing-series", action="store_true", help="write timing series as CSV instead of raw signals")
    add("--no-calibration", action="store_true", help="leave out the calibration recording")
    add("--poor-tracking", action="store_true", help="a patient whose timing hardly follows pressure")
    add("--night-cuff", type=int, default=0, metavar="N", help="add readings in sleep to the first N nights")
    add(
        "--sleep-shift",
        type=float,
        default=0.0,
        metavar="PERCENT",
        help="how far sleep lengthens the timing at equal pressure",
    )
    add(
        "--first-evening",
        type=date.fromisoformat,
        default=usual.first_evening,
        metavar="DATE",
        help="default: %(default)s",
    )
    add_timezone(parser, "where the patient lives")
    add("--seed", type=int, default=usual.seed, metavar="N", help="default: %(default)s")
    return parser


def _report(files: PatientFiles) -> str:
    scenario, truth = files.study.scenario, files.study.truth
    calibration = ["--calibration", files.calibration] if files.calibration else []
    command = [
        *("nightpulse", "analyze", *files.nights, "--device", scenario.device, *calibration),
        *("--cuff", files.cuff, "--diary", files.diary, "--timezone", scenario.timezone),
    ]
    return (
        f"Simulated patient: {truth.dipping}, dip {truth.dip_percent:.1f}%, "
        f"asleep {truth.asleep_systolic:.0f}/{truth.asleep_diastolic:.0f} mmHg.\n"
        f"The truth is in {files.truth}. "
        f"To analyse the files:\n\n  {shlex.join(map(str, command))}"
    )
