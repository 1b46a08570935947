import io
import json
from contextlib import redirect_stdout
from itertools import count
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.period import assess_period
from algorithms.commands import analyze
from algorithms.documents import assessment_document
from algorithms.kinds import DeviceKind
from algorithms.simulation.files import write_patient
from algorithms.simulation.observation import true_windows
from algorithms.simulation.study import Scenario, simulate

PROFILES = ["dipper", "non-dipper", "riser", "nocturnal-hypertension"]


def simulate_then_analyze(folder, rendering, **scenario):
    files = write_patient(folder, Scenario(timezone=ZoneInfo("Europe/Berlin"), **scenario), **rendering)
    arguments = [*files.nights, "--device", files.study.scenario.device, "--calibration", files.calibration]
    arguments += ["--cuff", files.cuff, "--diary", files.diary, "--timezone", "Europe/Berlin", "--json"]
    with redirect_stdout(io.StringIO()) as output:
        assert analyze.main([str(argument) for argument in arguments]) == 0
    return files.study, json.loads(output.getvalue())


def first_seed_with_a_typical_gain(profile):
    gains = (simulate(Scenario(profile, nights=1, hours=1, seed=seed)).patient.gain for seed in count())
    return next(seed for seed, gain in enumerate(gains) if 0.9 < gain < 1.1)


def holds(estimate, truth):
    return estimate["low"] <= truth <= estimate["high"]


def statuses(assessment):
    return assessment["dipping"]["status"], assessment["nocturnal_hypertension"]["status"]


def true_statuses(truth):
    return truth.dipping, "yes" if truth.nocturnal_hypertension() else "no"


@pytest.mark.parametrize("profile", PROFILES)
def test_a_typical_patient_s_week_is_assessed_as_it_was_simulated(tmp_path, profile):
    seed = first_seed_with_a_typical_gain(profile)
    study, result = simulate_then_analyze(
        tmp_path, {"timing_series": True}, profile=profile, nights=7, seed=seed
    )
    assessment = result["assessment"]
    assert [night["date"] for night in result["nights"]] == [str(night.date) for night in study.nights]
    assert (assessment["nights_used"], assessment["tracking"]) == (7, "shown")
    assert holds(assessment["dip_percent"], study.truth.dip_percent)
    assert statuses(assessment) == true_statuses(study.truth)


@pytest.mark.parametrize("profile", PROFILES)
def test_a_patient_of_any_gain_may_be_undetermined_but_gets_no_wrong_status(profile):
    for seed in range(3):
        study = simulate(Scenario(profile, nights=7, seed=seed))
        evidence = study.evidence()
        assessment = assessment_document(assess_period(analyse(evidence).nights, evidence.guideline))
        for given, true in zip(statuses(assessment), true_statuses(study.truth), strict=True):
            assert given in (true, "undetermined")


@pytest.fixture(scope="module", params=[DeviceKind.SHORTS, DeviceKind.ECG_PPG])
def raw_night(request, tmp_path_factory):
    folder, seed = tmp_path_factory.mktemp("night"), first_seed_with_a_typical_gain("dipper")
    return simulate_then_analyze(folder, {"rate_hz": 125}, device=request.param, nights=1, hours=4, seed=seed)


def timing_error_ms(study, result):
    timing_ms = np.array([window["timing_ms"] for window in result["recordings"][0]["windows"]], dtype=float)
    return timing_ms - true_windows(study.nights[0].course).timing_ms


def test_a_night_of_raw_signals_gives_back_its_dip(raw_night):
    study, result = raw_night
    assert holds(result["nights"][0]["dip_percent"], study.truth.dip_percent)


def test_between_turns_the_timing_follows_the_truth(raw_night):
    error_ms, pose = timing_error_ms(*raw_night), true_windows(raw_night[0].nights[0].course).pose
    stays = np.split(error_ms, np.flatnonzero(pose[1:] != pose[:-1]) + 1)
    assert np.isfinite(error_ms).mean() > 0.85
    assert max(np.nanstd(stay) for stay in stays if len(stay) > 20) < 1.5


def test_across_turns_the_timing_stays_within_3_ms(raw_night):
    assert np.nanstd(timing_error_ms(*raw_night)) < 3
