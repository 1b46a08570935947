import json
from dataclasses import replace

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.stored import night_from_state, night_to_state
from algorithms.documents import NightDocument, night_document, read_document
from algorithms.kinds import DeviceKind
from algorithms.readings import SleepPeriod
from algorithms.scoring import Hypnogram, Run, with_hypnogram
from algorithms.windows import window_centres
from tests.algorithms.handmade import (
    AWAKE,
    BEDTIME,
    bedside,
    calibration,
    evidence,
    holds,
    minutes,
    night,
    only_night,
    part,
    reading,
    recording,
    width,
)

CYCLE = [("N1", 8), ("N2", 30), ("N3", 20), ("N2", 10), ("R", 20)]
NIGHT = [("W", 20), *CYCLE * 5, ("W", 20)]
LEVELS = {"W": AWAKE, "N1": 116, "N2": 112, "N3": 106, "R": 120}


def scored(worn, lengths_min=NIGHT):
    ends_s = 60.0 * np.cumsum([length for _, length in lengths_min])
    runs = [
        Run(end - 60 * length, end, stage) for end, (stage, length) in zip(ends_s, lengths_min, strict=True)
    ]
    return replace(worn, extraction=with_hypnogram(worn.extraction, Hypnogram(tuple(runs))))


def staged_night(gain=1.0):
    """The sensor itself marks nothing."""
    systolic = np.array([LEVELS[stage] for stage in scored(night()).extraction.windows.stage])
    return scored(recording(BEDTIME, window_centres(8 * 3600), systolic, gain=gain))


def by_stage(document):
    return {row["stage"]: row for row in document["stages"]}


@pytest.mark.parametrize("device", [DeviceKind.SHORTS, DeviceKind.ECG_PPG])
def test_each_stage_has_its_minutes_and_an_interval_that_holds_its_pressure(device):
    def on_device(worn):
        return replace(worn, extraction=replace(worn.extraction, device=device))

    exercise, readings = calibration()
    document = only_night(evidence([on_device(staged_night())], calibrated=(on_device(exercise), readings)))
    stages = by_stage(document)
    assert [row["minutes"] for row in stages.values()] == [39.75, 40, 200, 100, 100]
    assert sorted(stages, key=lambda name: stages[name]["systolic"]["value"]) == ["N3", "N2", "N1", "R", "W"]
    for name, row in stages.items():
        assert holds(row["systolic"], LEVELS[name])
        assert holds(row["diastolic"], 80 + 0.65 * (LEVELS[name] - AWAKE))


def test_the_stages_of_sleep_average_to_the_asleep_mean_and_the_deepest_is_less_certain_than_it():
    document = only_night(evidence([staged_night()], calibrated=calibration()))
    _, *asleep = document["stages"]
    for pressure in ("systolic", "diastolic"):
        values, weights = zip(
            *((row[pressure]["value"], row["timed_minutes"]) for row in asleep), strict=True
        )
        whole = document["asleep"][pressure]
        assert np.average(values, weights=weights) == pytest.approx(whole["value"], abs=0.15)
        assert width(by_stage(document)["N3"][pressure]) > width(whole)


def test_a_timing_that_ignores_pressure_shows_no_difference_between_stages_and_admits_it():
    stages = by_stage(only_night(evidence([staged_night(gain=0)], calibrated=calibration(gain=0))))
    assert stages["R"]["systolic"]["value"] == pytest.approx(stages["N3"]["systolic"]["value"], abs=0.5)
    assert all(holds(stages[name]["systolic"], LEVELS[name]) for name in ("N3", "R"))


def test_a_night_with_no_scoring_has_no_stages_and_one_with_no_cuff_has_only_minutes():
    assert only_night(evidence([night()]))["stages"] is None
    unusable = by_stage(only_night(evidence([staged_night()], [])))
    assert (unusable["R"]["minutes"], unusable["R"]["systolic"]) == (100, None)


def test_a_brief_or_absent_stage_has_no_pressure():
    stages = by_stage(only_night(evidence([scored(night(), [("W", 20), ("N1", 3), ("N2", 437)])])))
    shown = {name: (row["minutes"], bool(row["systolic"])) for name, row in stages.items() if name != "W"}
    assert shown == {"N1": (3, False), "N2": (437, True), "N3": (0, False), "R": (0, False)}


def test_overlapping_files_count_no_minute_twice():
    whole = staged_night()
    split = only_night(evidence([part(whole, 0, 5), part(whole, 4, 8)], bedside(whole)))
    assert [row["minutes"] for row in split["stages"]] == [39.75, 40, 200, 100, 100]


def test_the_scoring_outranks_the_sensor_the_diary_and_a_reading_but_only_where_it_scores():
    worn = scored(night(), [("W", 40), ("N2", 10), ("W", 10), ("", 60), ("N2", 350)])
    diary = [SleepPeriod(BEDTIME + minutes(90), BEDTIME + minutes(400))]
    analysis = analyse(evidence([worn], [*bedside(worn), reading(BEDTIME + minutes(55))], diary=diary))
    marks = analysis.asleep[worn.key]
    assert [marks[4 * minute] for minute in (30, 45, 55, 70, 100, 465, 475)] == [0, 1, 0, 0, 1, 1, 0]
    assert analysis.nights[0].span.asleep_at == BEDTIME + minutes(40)
    assert by_stage(night_document(analysis.nights[0]))["N2"]["timed_minutes"] == 360


def test_stages_are_stored_and_a_night_from_before_them_still_opens():
    (result,) = analyse(evidence([staged_night()])).nights
    state, document = json.loads(json.dumps(night_to_state(result))), dict(night_document(result))
    assert night_from_state(state).stages == result.stages
    del state["stages"], document["stages"]
    assert (night_from_state(state).stages, read_document(NightDocument, document)["stages"]) == ((), None)
