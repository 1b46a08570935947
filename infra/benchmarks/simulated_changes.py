"""How soon a step in a simulated patient shows, how the nights after it are assessed, and false changes."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from statistics import fmean

from scipy.signal import lfilter

from algorithms.assessment.analysis import analyse
from algorithms.assessment.change_detection import find_changes
from algorithms.assessment.night_series import night_series
from algorithms.calibration.cuffs import collect_cuffs
from algorithms.calibration.sleep import find_episodes
from algorithms.change_points import ChangePoint
from algorithms.evidence import Evidence
from algorithms.simulation.histories import State, simulate_history
from algorithms.simulation.study import Scenario, Study
from algorithms.simulation.truth import Truth
from infra.benchmarks.report import Figure, Table
from infra.benchmarks.simulated_weeks import FIRST_SEED, SHARE, Row
from infra.benchmarks.week_scores import Score, score_nights
from infra.benchmarks.weeks import Week

PATIENTS = 100
STEADY_PATIENTS = 200
NIGHTS_BEFORE, NIGHTS_AFTER = 10, 4
FORTNIGHT, LONG_HISTORY = 14, 90
LABILE_SD_MMHG = 6.0  # added to the level from day to day
LABILE_CORRELATION = 0.3  # between one day and the next
USUAL, DIPPING, RISING, HIGHER = State(), State(dip_percent=18), State(dip_percent=-4), State(higher_mmhg=20)


@dataclass(frozen=True)
class Case:
    before: State = USUAL
    after: State = USUAL
    poor_tracking: bool = False
    labile: bool = False
    target: float | None = None


STEPS = {
    "Dip from 18% to -4%": Case(DIPPING, RISING, target=0.85),
    "Dip from -4% to 18%": Case(RISING, DIPPING),
    "20 mmHg up": Case(after=HIGHER, target=0.85),
    "20 mmHg down": Case(before=HIGHER),
    "Dip from 18% to -4%, timing hardly tracks": Case(DIPPING, RISING, poor_tracking=True),
    "20 mmHg up, timing hardly tracks": Case(after=HIGHER, poor_tracking=True),
    "20 mmHg up, labile": Case(after=HIGHER, labile=True),
}
STEADY = {
    "Usual": Case(target=0.05),
    "Timing hardly tracks": Case(poor_tracking=True, target=0.05),
    "Labile": Case(labile=True),
}


def run() -> Iterator[Table]:
    headings = ["Step", "Shows in 2 nights", "In 4", "Dated exactly", "Dip covered", "Asleep covered"]
    rows = [_step_row(name, case) for name, case in STEPS.items()]
    title = f"Steps in {PATIENTS} simulated patients: home cuffs only / calibrated"
    yield Table(title, [*headings, "Status given", "Status wrong", "Flag wrong"], rows)
    headings = ["Patients", f"{STEADY_PATIENTS} fortnights", f"{PATIENTS} histories of {LONG_HISTORY} nights"]
    rows = [_steady_row(name, case) for name, case in STEADY.items()]
    yield Table("Steady simulated patients who show a change on any night", headings, rows)


def _studies(case: Case, nights: int, count: int) -> Iterator[Study]:
    for seed in range(FIRST_SEED, FIRST_SEED + count):
        scenario = Scenario("population", poor_tracking=case.poor_tracking, seed=seed)
        shocks = scenario.random("lability").normal(0, LABILE_SD_MMHG * case.labile, nights)
        shocks[1:] *= (1 - LABILE_CORRELATION**2) ** 0.5
        states = {}
        for day, swing in enumerate(lfilter([1], [1, -LABILE_CORRELATION], shocks)):
            state = case.before if day < NIGHTS_BEFORE else case.after
            states[day] = State(state.higher_mmhg + swing, state.dip_percent)
        yield simulate_history(scenario, states)


def _changes(evidence: Evidence, last: date = date.max) -> tuple[ChangePoint, ...]:
    """Those known after the night of `last`. Detection needs no calibration, which saves its cost."""
    cuffs = collect_cuffs(evidence)
    series = night_series(find_episodes(evidence, cuffs.time_s[cuffs.resting]), cuffs, ())
    known = {key: {day: v for day, v in values.items() if day <= last} for key, values in series.items()}
    return find_changes(known, ())


def _step_row(name: str, case: Case) -> Row:
    outcomes, scores = [], []
    for study in _studies(case, NIGHTS_BEFORE + NIGHTS_AFTER, PATIENTS):
        after = study.nights[NIGHTS_BEFORE:]
        week = Week(study.evidence(), Truth.mean_of([night.truth for night in after]))
        analyses = analyse(week.home_only), analyse(week.calibrated)
        scores.append([score_nights(each.nights[NIGHTS_BEFORE:], week.truth) for each in analyses])
        early = _changes(week.home_only, after[1].date)
        found = [early, *(each.changes for each in analyses)]
        days_off = [abs((each[-1].date - after[0].date).days) if each else NIGHTS_BEFORE for each in found]
        outcomes.append((days_off[0] <= 1, max(days_off[1:]) <= 1, max(days_off[1:]) == 0))
    soon, shown, exact = map(fmean, zip(*outcomes, strict=True))
    both = [Score.mean_of(column) for column in zip(*scores, strict=True)]
    shares = [(s.covered, s.asleep_covered, s.status_given, s.status_wrong, s.flag_wrong) for s in both]
    cells = [" / ".join(map(SHARE.format, pair)) for pair in zip(*shares, strict=True)]
    return [
        name,
        Figure(soon, SHARE),
        Figure(shown, SHARE, at_least=case.target),
        Figure(exact, SHARE),
        *cells,
    ]


def _steady_row(name: str, case: Case) -> Row:
    """A change that has once shown stays, so the whole history holds all that any of its nights showed."""

    def share(nights: int, count: int) -> float:
        return fmean(bool(_changes(study.evidence())) for study in _studies(case, nights, count))

    fortnights = Figure(share(FORTNIGHT, STEADY_PATIENTS), "{:.1%}", at_most=case.target)
    return [name, fortnights, Figure(share(LONG_HISTORY, PATIENTS), SHARE)]
