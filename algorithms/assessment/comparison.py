"""Compares two periods, such as those before and after a change of medication."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from algorithms.assessment.advice import LEAST_WEARABLE_NIGHTS
from algorithms.assessment.change import Change, by_instrument, fit_change
from algorithms.assessment.night import Night, Source
from algorithms.assessment.period import Assessment, assess_period, count_nights
from algorithms.calibration.pooling import Tracking
from algorithms.guidelines import Guideline

NEAR_DAYS = 14  # a period's usual length
UNLIKE = (
    "The periods share no way of measuring: both need an ambulatory study, a night cuff, or nights on which "
    "one kind of device timed waking rest as well as sleep."
)


@dataclass(frozen=True)
class Comparison:
    earlier: Sequence[Night]
    later: Sequence[Night]
    guideline: Guideline
    difference: Change = field(default_factory=dict)  # after less before; empty when there are `reasons`
    instrument: str | None = None  # a device kind, or a cuff's source
    nights_compared: tuple[int, int] = (0, 0)
    reasons: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    # These cost more than the difference, which does not need them.
    @property
    def before(self) -> Assessment:
        return assess_period(self.earlier, self.guideline)

    @property
    def after(self) -> Assessment:
        return assess_period(self.later, self.guideline)


def compare_periods(before: Sequence[Night], after: Sequence[Night], guideline: Guideline) -> Comparison:
    first, second = count_nights(before), count_nights(after)
    earlier, later = by_instrument(before), by_instrument(after)
    shared = sorted(earlier.keys() & later.keys())
    if not shared:
        periods = {"earlier": first, "later": second}
        empty = [f"The {name} period has no usable night." for name, count in periods.items() if not count]
        return Comparison(before, after, guideline, reasons=tuple(empty or [UNLIKE]))
    instrument = max(shared, key=lambda name: _merit(earlier[name], later[name]))
    nights = [*earlier[instrument], *later[instrument]]
    counts = len(earlier[instrument]), len(later[instrument])
    difference = fit_change(nights, np.repeat([0.0, 1.0], counts))
    notes = _notes(nights, min(counts), left_out=max(0, first + second - len(nights)))
    return Comparison(before, after, guideline, difference, instrument, counts, notes=notes)


def notes_on_distance(comparison: Comparison, change: date, settled: date) -> list[str]:
    """For each side whose nights lie far from the change, or from the end of its settling days."""
    if not comparison.instrument:
        return []
    last = by_instrument(comparison.earlier)[comparison.instrument][-1].date
    first = by_instrument(comparison.later)[comparison.instrument][0].date
    sides = (
        ((change - last).days > NEAR_DAYS, f"earlier nights end {(change - last).days} days before"),
        ((first - settled).days >= NEAR_DAYS, f"later nights begin {(first - change).days} days after"),
    )
    return [f"The {words} the change, so other things may have changed too." for far, words in sides if far]


def _merit(earlier: Sequence[Night], later: Sequence[Night]) -> float:
    """Enough wearable nights beat a single study in each period, unless their timing does not track."""
    count = min(len(earlier), len(later))
    if later[-1].source == Source.AMBULATORY:
        return count * LEAST_WEARABLE_NIGHTS - 0.5
    if later[-1].source == Source.NIGHT_CUFF:
        return count + 0.5  # it measures what a sensor infers
    return 0 if later[-1].tracking == Tracking.POOR else count


def _notes(nights: Sequence[Night], fewest: int, left_out: int) -> tuple[str, ...]:
    worn = nights[-1].source == Source.WEARABLE
    checks = (
        (
            nights[-1].source != Source.AMBULATORY and fewest < LEAST_WEARABLE_NIGHTS,
            f"A period has fewer than {LEAST_WEARABLE_NIGHTS} nights, so the comparison is weak.",
        ),
        (
            worn and nights[-1].tracking != Tracking.SHOWN,
            "The sensor is not shown to follow this patient's pressure, so it may miss a change in sleep.",
        ),
        (left_out, f"Usable nights that could not be compared like with like: {left_out}."),
    )
    return tuple(note for applies, note in checks if applies)
