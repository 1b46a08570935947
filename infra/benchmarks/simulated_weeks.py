"""The assessment of simulated weeks, with home readings alone and with one calibration recording."""

from collections.abc import Iterator, Sequence
from statistics import fmean, median

from algorithms.kinds import DeviceKind
from infra.benchmarks.report import Figure, Table
from infra.benchmarks.two_point_dips import two_point_dips
from infra.benchmarks.week_scores import Score, score
from infra.benchmarks.weeks import Conditions, Week, draw_week

FIRST_SEED = 100_000  # the tests and all tuning use seeds below a thousand
PATIENTS = 200
POORLY_TRACKING_PATIENTS = 60
STRESSED_PATIENTS = 40  # the same people in every row, so that rows differ only by their conditions
USUAL_DIP_PERCENT = 10
SHARE = "{:.0%}"

POOR_DIPPERS = Conditions(profile="dipper", poor_tracking=True)
STRESSES = {
    "As above": Conditions(),
    "Timing wanders by 4%, and more with pose": Conditions(wander=0.04),
    "The slope awake differs from that in sleep by 30% (SD)": Conditions(waking_gain_spread=0.3),
    "Pressure is linear in ln(timing)": Conditions(log_linear=True),
    "Sleep itself shifts the timing by 3% (SD between people)": Conditions(sleep_shift_sd=0.03),
    "Glasses: 36 ms, biased by up to 8 ms each night": Conditions(device=DeviceKind.GLASSES, level_bias_ms=8),
    "The device marks the whole recording as sleep": Conditions(marked_asleep_throughout=True),
    "One reading is typed 50 mmHg too high": Conditions(mistyped=True),
    "One night is also worn with an ambulatory cuff": Conditions(ambulatory_night=True),
}

Row = list[str | Figure]


def run() -> Iterator[Table]:
    headings = ["Measure", "Home cuffs only", "With one calibration recording"]
    yield Table(f"Simulated weeks of {PATIENTS} patients", headings, list(_target_rows()))
    headings = ["Conditions", "Error of the dip", "Coverage", "Status given", "Status wrong"]
    rows = [_stress_row(name, conditions) for name, conditions in STRESSES.items()]
    yield Table(f"{STRESSED_PATIENTS} simulated patients: home cuffs only / calibrated", headings, rows)


def _weeks(conditions: Conditions, count: int) -> Iterator[Week]:
    return (draw_week(conditions, FIRST_SEED + number) for number in range(count))


def _scored(week: Week) -> tuple[Score, Score]:
    return score(week.home_only, week.truth), score(week.calibrated, week.truth)


def _means(pairs: Sequence[tuple[Score, Score]]) -> list[Score]:
    return [Score.mean_of(column) for column in zip(*pairs, strict=True)]


def _target_rows() -> Iterator[Row]:
    pairs, two_point, by_median, guessed = [], [], [], []
    for week in _weeks(Conditions(), PATIENTS):
        pairs.append(_scored(week))
        dips = two_point_dips(week.home_only)
        two_point.append(abs(fmean(dips) - week.truth.dip_percent))
        by_median.append(abs(median(dips) - week.truth.dip_percent))
        guessed.append(abs(USUAL_DIP_PERCENT - week.truth.dip_percent))
    both = _means(pairs)
    poor = _means([_scored(week) for week in _weeks(POOR_DIPPERS, POORLY_TRACKING_PATIENTS)])

    def shares(
        name: str,
        values: Sequence[float],
        least: Sequence[float | None] = (None, None),
        most: Sequence[float | None] = (None, None),
    ) -> Row:
        return [name, *(Figure(v, SHARE, top, low) for v, top, low in zip(values, most, least, strict=True))]

    home, calibrated = both
    yield ["Patients with no usable night", *(f"{(1 - s.estimated) * PATIENTS:.0f}" for s in both)]
    yield [
        "Mean error of the dip, points",
        Figure(home.error, at_most=3.5),
        Figure(calibrated.error, at_most=2.3),
    ]
    yield ["The same for the two-point line, mean of the nights", Figure(fmean(two_point)), "does not use it"]
    yield ["The same for the two-point line, median night", Figure(fmean(by_median)), "does not use it"]
    yield ["The same for always guessing 10%", Figure(fmean(guessed)), "does not use it"]
    yield shares("90% intervals that hold the true dip", [s.covered for s in both], least=(0.85, 0.85))
    yield shares("Given a status", [s.status_given for s in both], least=(0.5, 0.7))
    yield shares("Given a status on the wrong side of 10%", [s.status_wrong for s in both], most=(0.05, 0.05))
    yield shares("Given any but the true one of the four classes", [s.class_wrong for s in both])
    yield ["Mean error of asleep systolic pressure, mmHg", *(Figure(s.asleep_error) for s in both)]
    yield shares("90% intervals that hold it", [s.asleep_covered for s in both], least=(0.85, 0.85))
    yield shares("Nocturnal hypertension flag given", [s.flag_given for s in both], least=(0.5, 0.6))
    yield shares("Flag given wrongly", [s.flag_wrong for s in both], most=(0.05, 0.05))
    name = f"{POORLY_TRACKING_PATIENTS} dippers whose timing hardly tracks: called non-dippers or risers"
    yield shares(name, [s.called_reduced for s in poor], most=(0.35, 0.15))
    yield ["Their mean error of the dip, points", *(Figure(s.error) for s in poor)]
    yield shares("Their intervals that hold the true dip", [s.covered for s in poor])
    yield shares("Their flags given wrongly", [s.flag_wrong for s in poor])


def _stress_row(name: str, conditions: Conditions) -> Row:
    both = _means([_scored(week) for week in _weeks(conditions, STRESSED_PATIENTS)])
    cells = [
        (f"{s.error:.1f}", f"{s.covered:.0%}", f"{s.status_given:.0%}", f"{s.status_wrong:.0%}") for s in both
    ]
    return [name, *(" / ".join(pair) for pair in zip(*cells, strict=True))]
