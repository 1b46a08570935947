"""Writes all of a simulated patient's files to a folder."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from algorithms.simulation.edf import write_edf
from algorithms.simulation.recorder import Pauses
from algorithms.simulation.study import CALIBRATION_KEY, Scenario, Study, simulate
from algorithms.simulation.tables import write_cuff_file, write_diary, write_timing_series
from algorithms.simulation.truth import Truth

DEFAULT_RATE_HZ = 250


@dataclass(frozen=True, eq=False)
class PatientFiles:
    nights: tuple[Path, ...]  # in the order of `study.nights`
    calibration: Path | None
    cuff: Path  # the calibration recording's readings too
    diary: Path
    truth: Path
    study: Study


def write_patient(
    folder: Path,
    scenario: Scenario,
    *,
    timing_series: bool = False,
    rate_hz: int = DEFAULT_RATE_HZ,
    pauses: Pauses = Pauses.GAPS,
) -> PatientFiles:
    """Recordings are EDF at `rate_hz`, or CSV with `timing_series`. Equal arguments give equal bytes."""
    study = simulate(scenario)
    folder.mkdir(parents=True, exist_ok=True)
    recordings = (
        _write_timing_series(folder, study) if timing_series else _write_edfs(folder, study, rate_hz, pauses)
    )
    files = PatientFiles(
        nights=tuple(path for key, path in recordings.items() if key != CALIBRATION_KEY),
        calibration=recordings.get(CALIBRATION_KEY),
        cuff=folder / "simulated-cuff.csv",
        diary=folder / "simulated-diary.csv",
        truth=folder / "simulated-truth.json",
        study=study,
    )
    write_cuff_file(files.cuff, study.cuff_readings, scenario.timezone)
    write_diary(files.diary, study.diary, scenario.timezone)
    files.truth.write_text(json.dumps(_truth_document(files), indent=2, default=str) + "\n", encoding="utf-8")
    return files


def _write_edfs(folder: Path, study: Study, rate_hz: int, pauses: Pauses) -> dict[str, Path]:
    scenario = study.scenario
    paths = {key: folder / f"simulated-{key}.edf" for key in study.courses}
    for key, course in study.courses.items():
        rng = scenario.random(f"signals of {key}")
        write_edf(
            paths[key],
            course,
            device=scenario.device,
            timezone=scenario.timezone,
            rate_hz=rate_hz,
            rng=rng,
            pauses=pauses,
        )
    return paths


def _write_timing_series(folder: Path, study: Study) -> dict[str, Path]:
    paths = {key: folder / f"simulated-{key}.csv" for key in study.courses}
    for recording in study.evidence().recordings:
        write_timing_series(paths[recording.key], recording.extraction, recording.timezone)
    return paths


def _truth_document(files: PatientFiles) -> dict[str, Any]:
    study = files.study
    return {
        "simulated": True,
        "scenario": vars(study.scenario),
        "patient": _rounded(asdict(study.patient)),
        "nights": [
            {"date": night.date, "file": path.name, **_summary(night.truth)}
            for night, path in zip(study.nights, files.nights, strict=True)
        ],
        "assessment": _summary(study.truth),
    }


def _summary(truth: Truth) -> dict[str, Any]:
    return {
        **_rounded(asdict(truth) | {"dip_percent": truth.dip_percent}),
        "dipping": truth.dipping,
        "nocturnal_hypertension": truth.nocturnal_hypertension(),
    }


def _rounded(values: dict[str, float]) -> dict[str, float]:
    return {name: round(value, 3) for name, value in values.items()}
