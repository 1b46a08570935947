"""Extraction against the truth of simulated nights with turns, pose shifts and dead channels."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from algorithms.extraction import extract
from algorithms.kinds import DeviceKind
from algorithms.simulation.edf import write_edf
from algorithms.simulation.observation import rendered_windows
from algorithms.simulation.study import Scenario, simulate
from algorithms.windows import Floats, Rejection, Windows
from infra.benchmarks.paper_stitching import paper_timing_ms
from infra.benchmarks.report import Figure, Table

SEEDS = range(1000, 1010)  # none that a test uses
RATE_HZ = 500
MOST_TIMING_SD_MS = {
    DeviceKind.SHORTS: 3,
    DeviceKind.GLASSES: 2,
    DeviceKind.BED: 2,
    DeviceKind.CHEST: 3,
    DeviceKind.ECG_PPG: 2,
}
LEAST_SHARE_KEPT = 0.85
MOST_VITAL_ERROR = {"heart_rate_bpm": 1, "breathing_per_min": 1, "spo2_percent": 2, "rmssd_ms": 6}


@dataclass(frozen=True)
class ScoredNight:
    true: Windows
    found: Windows
    paper_ms: Floats | None


def run() -> Iterator[Table]:
    with ProcessPoolExecutor() as pool:
        nights = {device: list(pool.map(partial(_score, device), SEEDS)) for device in DeviceKind}
    rows = [
        _timing_row(
            f"`{device}`", scored, [night.found.timing_ms for night in scored], MOST_TIMING_SD_MS[device]
        )
        for device, scored in nights.items()
    ]
    shorts = nights[DeviceKind.SHORTS]
    stitched = [night.paper_ms for night in shorts if night.paper_ms is not None]
    rows.insert(1, _timing_row("`shorts`, stitched as in its paper", shorts, stitched))
    yield Table(
        f"Timing on {len(SEEDS)} simulated nights for each device",
        ["Device", "Error (SD), median night, ms", "Worst night, ms", "Recorded windows kept, worst night"],
        rows,
    )
    yield Table(
        "Vital signs on those nights: mean absolute error, and the share of windows with a value",
        ["Device", "Heart rate, bpm", "", "Breathing, a minute", "", "SpO2, points", "", "RMSSD, ms", ""],
        [[f"`{device}`", *_vital_cells(scored)] for device, scored in nights.items()],
    )


def _score(device: DeviceKind, seed: int) -> ScoredNight:
    scenario = Scenario("population", device, nights=1, calibration=False, seed=seed)
    course, zone, stream = simulate(scenario).nights[0].course, scenario.timezone, f"signals of {device}"
    with TemporaryDirectory() as folder:
        path = Path(folder, "night.edf")
        write_edf(path, course, device=device, timezone=zone, rate_hz=RATE_HZ, rng=scenario.random(stream))
        found = extract(path, device=device, timezone=zone).windows
        paper_ms = paper_timing_ms(path) if device == DeviceKind.SHORTS else None
    return ScoredNight(rendered_windows(course, scenario.random(stream)), found, paper_ms)


def _timing_row(
    name: str, nights: Sequence[ScoredNight], curves_ms: Sequence[Floats], most_ms: float | None = None
) -> list[str | Figure]:
    errors_ms, kept = [], []
    for night, curve_ms in zip(nights, curves_ms, strict=True):
        errors_ms.append(np.nanstd(curve_ms - night.true.timing_ms[: len(curve_ms)]))
        kept.append(np.isfinite(curve_ms[night.found.rejected != Rejection.GAP]).mean())
    return [
        name,
        Figure(float(np.median(errors_ms)), at_most=most_ms),
        Figure(float(np.max(errors_ms)), at_most=most_ms),
        Figure(min(kept), "{:.0%}", at_least=LEAST_SHARE_KEPT if most_ms else None),
    ]


def _vital_cells(nights: Sequence[ScoredNight]) -> Iterator[str | Figure]:
    for column, most in MOST_VITAL_ERROR.items():
        errors = np.concatenate(
            [
                getattr(night.found, column) - getattr(night.true, column)[: len(night.found)]
                for night in nights
            ]
        )
        if np.isnan(errors).all():
            yield from ("none", "0%")
        else:
            yield Figure(float(np.nanmean(np.abs(errors))), "{:.2f}", at_most=most)
            yield Figure(float(np.isfinite(errors).mean()), "{:.0%}")
