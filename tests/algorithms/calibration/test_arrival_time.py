from dataclasses import replace

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.calibration.arrival_time import ARRIVAL_DEVICES, averaged
from algorithms.kinds import DeviceKind
from algorithms.simulation.study import Scenario, simulate
from algorithms.windows import window_centres
from infra.benchmarks.lab_subjects import pooled
from infra.benchmarks.real_hours import (
    COVERAGE,
    DAY_HOUR,
    LARGEST_RATIO,
    LEAST_ESTIMATED,
    errors_of,
    read_runs,
)
from tests.algorithms.handmade import (
    AWAKE,
    BEDTIME,
    assessment_of,
    bedside,
    calibration_of,
    evidence,
    minutes,
    night,
    only_night,
    part,
    reading,
    recording,
    with_columns,
)


def on_monitor(worn, delay_ms=0.0, device=DeviceKind.ECG_PPG):
    worn = with_columns(worn, timing_ms=worn.extraction.windows.timing_ms + delay_ms)
    return replace(worn, extraction=replace(worn.extraction, device=device))


def afternoon(timing_ms):
    worn = recording(BEDTIME - minutes(600), window_centres(4 * 3600), np.full(959, AWAKE))
    return on_monitor(with_columns(worn, timing_ms=timing_ms(worn.extraction.windows.centre_s)))


@pytest.mark.parametrize("device", ARRIVAL_DEVICES)
def test_a_monitors_delay_moves_neither_the_dip_nor_its_evidence(device):
    prompt = simulate(Scenario("dipper", device, nights=3, hours=5, seed=1)).evidence()
    delayed = replace(prompt, recordings=tuple(on_monitor(each, 300, device) for each in prompt.recordings))
    before, after = assessment_of(prompt), assessment_of(delayed)
    assert before["dip_percent"]["value"] > 10
    for name in ("dip_percent", "timing_change_percent"):
        assert after[name] == pytest.approx(before[name], abs=0.1)
    before, after = (
        [point["timing_change_percent"] for point in calibration_of(known)["points"]]
        for known in (prompt, delayed)
    )
    assert before
    assert after == pytest.approx(before, abs=0.1)


@pytest.mark.parametrize("resumed_h", [3.9, 4], ids=["overlap", "seam"])
def test_a_night_in_two_files_is_joined_alike_whatever_the_delay(resumed_h):
    whole = night(resting_ms=200.0)

    def dip(delay_ms):
        files = [
            on_monitor(part(whole, 0, 4), delay_ms),
            on_monitor(part(whole, resumed_h, 8), delay_ms + 12),
        ]
        return only_night(evidence(files, bedside(whole)))["dip_percent"]

    assert dip(300) == pytest.approx(dip(0), abs=0.1)


def test_a_superseded_file_is_not_averaged_into_its_replacement():
    worn, faulty = on_monitor(night()), replace(on_monitor(night(dip=0)), key="faulty")
    dip = only_night(evidence([worn]))["dip_percent"]
    assert only_night(evidence([faulty, worn], bedside(worn)))["dip_percent"] == dip


def test_a_timing_that_jumps_to_another_beat_makes_the_night_unusable():
    worn = night(resting_ms=200.0)
    document = only_night(evidence([on_monitor(worn, 700 * (worn.extraction.windows.asleep == 0))]))
    assert document["reasons"] == ["The timing changed more than is physiologically possible."]


def test_a_monitors_sawtooth_does_not_pass_for_pressure():
    worn = afternoon(lambda time_s: 550 + 40 * (time_s % 90) / 90)
    assert np.ptp(analyse(evidence([worn])).pressures[worn.key].systolic[20:-20, 0]) < 1


def test_an_average_does_not_reach_across_a_gap():
    assert averaged(np.array([1.0, 3.0, 10.0]), np.array([15.0, 30.0, 300.0])).tolist() == [2, 2, 10]


def test_hours_of_wander_beside_a_steady_cuff_do_not_show_tracking():
    worn = afternoon(lambda time_s: 550 + 15 * np.sin(time_s / 700))
    known = evidence([worn], [reading(worn.extraction.start + minutes(m)) for m in range(5, 240, 20)])
    document = calibration_of(known)
    assert (document["tracking"], document["counts"]["direct_recordings"]) == ("unproven", 0)


def test_real_hours_by_day_beat_the_line_between_the_readings(datasets):
    runs = read_runs(datasets, DAY_HOUR)
    assert runs
    for hourly in (False, True):
        systolic = pooled([errors_of(run, hourly=hourly)[0] for run in runs])
        assert systolic.ratio <= LARGEST_RATIO
        assert COVERAGE[0] <= systolic.coverage <= COVERAGE[1]
        assert systolic.estimated >= LEAST_ESTIMATED
