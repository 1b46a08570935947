"""Weeks in which sleep itself lengthens the timing, without and with a cuff that measures in sleep."""

from collections.abc import Iterator
from dataclasses import replace

from algorithms.assessment.rules import REDUCED
from algorithms.kinds import DeviceKind
from infra.benchmarks.report import Figure, Table
from infra.benchmarks.simulated_weeks import FIRST_SEED, PATIENTS, SHARE, Row
from infra.benchmarks.week_scores import Score, score
from infra.benchmarks.weeks import Conditions, draw_week

SHIFTED = Conditions(sleep_shift=0.04, sleep_shift_sd=0.03)
CUFFED = replace(SHIFTED, night_cuff_nights=3)
ARRIVAL = (DeviceKind.BED, DeviceKind.ECG_PPG)
SEEDS = range(FIRST_SEED, FIRST_SEED + PATIENTS)
# Each with the largest mean error of the dip that is allowed.
WITH_NIGHT_CUFF = {
    **{f"With `{kind}`": (replace(CUFFED, device=kind), 2.0) for kind in (*ARRIVAL, DeviceKind.SHORTS)},
    "With `ecg-ppg` that hardly tracks": (
        replace(CUFFED, device=DeviceKind.ECG_PPG, poor_tracking=True),
        2.5,
    ),
}


def run() -> Iterator[Table]:
    rows = [
        row
        for kind in ARRIVAL
        for name, conditions in (("4 ± 3%", SHIFTED), ("None", Conditions()))
        for row in waking_rows([kind, name], replace(conditions, device=kind), SEEDS)
    ]
    headings = ["Device", "Shift", "Calibrated", "Error", "Coverage", "Status", "Non-dippers called dippers"]
    yield Table(f"Waking readings alone, {PATIENTS} simulated patients", headings, rows)
    rows = [night_cuff_row(name, *each, SEEDS) for name, each in WITH_NIGHT_CUFF.items()]
    rows.append(night_cuff_row("Alone", CUFFED, 2.5, SEEDS, sensor=False))
    headings = ["Night cuff", "Error", "Coverage", "Status", "Wrong side"]
    yield Table(f"Three readings on each of three nights, {PATIENTS} simulated patients", headings, rows)


def waking_rows(names: Row, conditions: Conditions, seeds: range) -> Iterator[Row]:
    scores: dict[str, list[tuple[Score, bool]]] = {"no": [], "yes": []}
    for week in (draw_week(conditions, seed) for seed in seeds):
        for calibrated, evidence in (("no", week.home_only), ("yes", week.calibrated)):
            scores[calibrated].append((score(evidence, week.truth), week.truth.dipping in REDUCED))
    for calibrated, scored in scores.items():
        everyone = Score.mean_of([each for each, _ in scored])
        non_dippers = Score.mean_of([each for each, reduced in scored if reduced])
        yield [
            *names,
            calibrated,
            Figure(everyone.error),
            Figure(everyone.covered, SHARE, at_least=0.8),
            Figure(everyone.status_given, SHARE),
            Figure(non_dippers.status_wrong, SHARE, at_most=0.05),
        ]


def night_cuff_row(
    name: str, conditions: Conditions, most_error: float, seeds: range, *, sensor: bool = True
) -> Row:
    """The truth is that of all seven nights, and there is no calibration recording."""
    weeks = (draw_week(conditions, seed) for seed in seeds)
    mean = Score.mean_of([score(week.home_only if sensor else week.cuff_only, week.truth) for week in weeks])
    return [
        name,
        Figure(mean.error, at_most=most_error),
        Figure(mean.covered, SHARE, at_least=0.85),
        Figure(mean.status_given, SHARE, at_least=0.6),
        Figure(mean.status_wrong, SHARE, at_most=0.05),
    ]
