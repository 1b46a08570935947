"""The inputs that pin each algorithm. A case gives an outline of its `input`, and the `output` for it.

Neither algorithm reaches the other's cases: extraction is read from its own columns, not from a document, and
the assessment is given windows that the simulator drew.
"""

from dataclasses import replace
from datetime import date, timedelta
from functools import partial
from hashlib import sha256
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from zoneinfo import ZoneInfo

import edfio
import numpy as np

from algorithms import documents
from algorithms.assessment.analysis import analyse
from algorithms.assessment.comparison import compare_periods
from algorithms.assessment.current import assess_current
from algorithms.assessment.tracking_evidence import tracking_evidence
from algorithms.change_points import Basis, ChangePoint
from algorithms.evidence import Evidence
from algorithms.extraction import extract
from algorithms.guidelines import GUIDELINES
from algorithms.kinds import DeviceKind
from algorithms.readings import AmbulatoryStudy, CuffReading
from algorithms.simulation.edf import write_edf
from algorithms.simulation.study import Scenario, simulate
from algorithms.simulation.tables import write_timing_series
from tests.support.samples import BEDTIME

BERLIN = ZoneInfo("Europe/Berlin")
RATE_HZ = 125
PARTS = 8


def outline(column):
    """A column in one line: runs of labels, or the count, the SD and the mean of each part of its numbers."""
    column = np.asarray(column)
    if column.dtype.kind == "U":
        return ", ".join(f"{len(list(run))} {label or '-'}" for label, run in groupby(column.tolist()))
    known = column[np.isfinite(column)].astype(float)
    if not known.size:
        return None
    return [known.size, known.std(), *(part.mean() for part in np.array_split(known, PARTS) if part.size)]


def outlines(table):
    return {name: outline(column) for name, column in vars(table).items()}


def extracted(device, write):
    seed = sum(device.encode())  # another night for each device
    scenario = Scenario(device=device, nights=1, hours=1, calibration=False, timezone=BERLIN, seed=seed)
    with TemporaryDirectory() as folder:
        path = Path(folder, "night")
        given = write(path, scenario)
        extraction = extract(path, device=device, timezone=BERLIN)
    output = vars(extraction) | {"start": extraction.start.isoformat()}
    columns = outlines(output.pop("windows"))
    return {"input": given, "output": output | columns}


def write_waveforms(path, scenario):
    """Returns their outline: a sample's last bit can differ between processors, so a digest would too."""
    course, rng = simulate(scenario).nights[0].course, scenario.random("signals")
    # The chest strap's drift is seeded by these very bytes.
    course = replace(course, heart_rate_bpm=course.heart_rate_bpm.round(2))
    write_edf(path, course, device=scenario.device, timezone=BERLIN, rate_hz=RATE_HZ, rng=rng)
    signals = edfio.read_edf(path, lazy_load_data=False).signals
    return {signal.label: outline(signal.digital) for signal in signals}


def write_series(path, scenario):
    write_timing_series(path, simulate(scenario).evidence().recordings[0].extraction, BERLIN)
    return {"sha256": sha256(path.read_bytes()).hexdigest()}


def assessed(make_evidence):
    evidence = make_evidence()
    analysis = analyse(evidence)
    nights, half = analysis.nights, len(analysis.nights) // 2
    calibration = tracking_evidence(analysis.calibrated, nights)
    resting = analysis.resting_readings
    current = assess_current(nights, analysis.changes, resting, evidence.guideline, today=date.max, days=14)
    comparison = compare_periods(nights[:half], nights[half:], evidence.guideline)
    return {
        "input": _outline_of_evidence(evidence),
        "output": {
            **{f"night {night.date} {night.source}": documents.night_document(night) for night in nights},
            **{f"pressures of {key}": outlines(table) for key, table in analysis.pressures.items()},
            **{f"sleep in {key}": outline(asleep) for key, asleep in analysis.asleep.items()},
            "assessment": documents.assessment_document(current),
            "calibration": calibration and documents.calibration_document(calibration),
            "difference": documents.difference_document(comparison),
        },
    }


def _outline_of_evidence(evidence):
    readings = [*evidence.cuff_readings, *(r for one in evidence.ambulatory_studies for r in one.readings)]
    extractions = [recording.extraction for recording in evidence.recordings]
    times = [
        *(reading.time for reading in readings),
        *(extraction.start for extraction in extractions),
        *(time for entry in evidence.diary for time in (entry.asleep_at, entry.awake_at)),
    ]
    return {
        "guideline": evidence.guideline.key,
        "excluded": sorted(f"{day} {source}" for day, source in evidence.excluded_nights),
        "times": outline([(time - BEDTIME).total_seconds() for time in times]),
        **{
            name: outline([getattr(reading, name) or np.nan for reading in readings])
            for name in ("systolic", "diastolic", "pulse")
        },
        **{
            name: outline([value for each in extractions for value in getattr(each.windows, name)])
            for name in ("timing_ms", "heart_rate_bpm", "pose", "asleep")
        },
    }


def wearable(**scenario):
    return simulate(Scenario(**{"hours": 5, "timezone": BERLIN} | scenario)).evidence()


def study(day, awake, asleep, hours=24):
    """A reading each half hour from 12 h before bedtime, scattered about its level."""
    readings = []
    for step in range(2 * hours):
        sleeping, scatter = 24 <= step < 40, step * 7 % 11 - 5
        systolic = (asleep if sleeping else awake) + scatter
        time = BEDTIME + timedelta(days=day, hours=step / 2 - 12)
        pulse = (58 if sleeping else 72) + step % 4
        readings.append(CuffReading(time, systolic, systolic * 3 // 5, pulse, sleeping))
    return AmbulatoryStudy(f"study {day}", tuple(readings))


def ambulatory():
    """A dipper, a night that is high alone, and a study that ended too soon."""
    return Evidence(
        BERLIN, ambulatory_studies=(study(0, 141, 117), study(7, 128, 123), study(9, 135, 120, 13))
    )


def mixed():
    return replace(
        wearable(profile="non-dipper", device=DeviceKind.ECG_PPG),
        ambulatory_studies=(study(0, 118, 110),),
        guideline=GUIDELINES["aha-acc-2025"],
        excluded_nights=frozenset({(date(2026, 3, 4), "wearable")}),
    )


def worsening():
    """Five good nights, and three that rise."""
    good = simulate(Scenario("dipper", nights=8, hours=5, timezone=BERLIN))
    worse = simulate(
        good.scenario, replace(good.patient, systolic=good.patient.systolic + 20, dip_percent=-4)
    )
    return replace(good, nights=(*good.nights[:5], *worse.nights[5:])).evidence()


def treated():
    change = ChangePoint(date(2026, 3, 5), Basis.MEDICATION, settling_days=1)
    return replace(wearable(profile="riser", nights=5), medication_changes=(change,))


def few_readings():
    """No diary, and no cuff after the first evening."""
    evidence = wearable(device=DeviceKind.BED, nights=2, calibration=False)
    return replace(evidence, cuff_readings=evidence.cuff_readings[:2], diary=())


CASES = {
    "extraction": {
        **{device.value: partial(extracted, device, write_waveforms) for device in DeviceKind},
        "timing series": partial(extracted, DeviceKind.SHORTS, write_series),
    },
    "assessment": {
        name: partial(assessed, make_evidence)
        for name, make_evidence in {
            "calibrated": partial(wearable, profile="nocturnal-hypertension", nights=4),
            "uncalibrated": partial(wearable, profile="riser", device=DeviceKind.GLASSES, calibration=False),
            "poor tracking": partial(wearable, device=DeviceKind.CHEST, poor_tracking=True),
            "few readings": few_readings,
            "ambulatory": ambulatory,
            "mixed": mixed,
            "worsening": worsening,
            "treated": treated,
            "night cuff": partial(
                wearable, device=DeviceKind.BED, hours=7, nights=4, sleep_shift=0.04, night_cuff_nights=2
            ),
        }.items()
    },
}
