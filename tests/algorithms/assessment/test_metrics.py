from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.period import assess_period
from algorithms.documents import assessment_document
from algorithms.guidelines import AHA_ACC_2025
from algorithms.readings import AmbulatoryStudy
from algorithms.simulation.study import Scenario, simulate
from tests.algorithms.assessment.simulated import true_metrics
from tests.algorithms.handmade import (
    BEDTIME,
    assessment_of,
    bedside,
    calibration,
    evidence,
    holds,
    minutes,
    night,
    nights_of,
    only_night,
    reading,
    study,
    week,
    with_columns,
)


def test_the_intervals_of_a_nights_metrics_hold_the_simulated_truth(monkeypatch):
    monkeypatch.setattr("algorithms.simulation.nights.AWAKE_AFTER_MIN", (125, 130))
    held, sd_errors = defaultdict(list), []
    for seed in range(20):
        simulated = simulate(Scenario("population", nights=3, hours=9, seed=seed))
        for document, lived in zip(nights_of(simulated.evidence()), simulated.nights, strict=True):
            truth = true_metrics(lived)
            for name, value in truth.items():
                held[name].append(holds(document[name], round(value, 1)))
            mean = (lived.truth.asleep_systolic + 2 * lived.truth.asleep_diastolic) / 3
            held["mean"].append(holds(document["asleep"]["mean"], mean))
            sd_errors.append(abs(document["sd"]["value"] - truth["sd"]))
    assert {name: np.mean(each) for name, each in held.items() if np.mean(each) < 0.8} == {}
    assert np.mean(sd_errors) < 1


def test_a_short_morning_gives_no_surge_and_says_why():
    document = only_night(evidence([night()]))
    assert document["morning_surge"] is None
    assert "20 min of the 2 h after waking" in document["morning_surge_basis"]


def test_a_night_without_a_cuff_still_shows_how_timing_and_heart_rate_changed():
    worn = night(dip=15)
    worn = with_columns(worn, heart_rate_bpm=70 - 7 * worn.extraction.windows.asleep)
    document = only_night(evidence([worn], []))
    assert (document["usable"], document["trough"], document["heart_rate_dip_percent"]) == (False, None, 10)
    assert document["timing_change_percent"] == pytest.approx(100 / (1 - 19.5 / 120) - 100, abs=0.01)


def test_a_recording_of_nothing_but_sleep_has_no_timing_change():
    assert only_night(evidence([with_columns(night(), asleep=1)], []))["timing_change_percent"] is None


def test_an_ambulatory_study_reports_its_metrics_as_measured():
    asleep = [120, 110, 100, 105, 125, 112]
    systolic = [130] * 8 + asleep + [135, 145, 135, 145, 170]
    taken = [reading(BEDTIME + minutes(30 * i), value, 8 <= i < 14) for i, value in enumerate(systolic)]
    taken = [replace(each, pulse=60 if each.asleep else 75) for each in taken]
    document = only_night(evidence(studies=[AmbulatoryStudy("study", tuple(taken))]))
    names = ("trough", "morning_surge", "sd", "arv", "above_threshold_percent")
    assert [document[name]["value"] for name in names] == [105, 35, 9.3, 11.6, 33.3]
    assert (document["heart_rate_dip_percent"], document["timing_change_percent"]) == (20, None)
    assert document["asleep"]["mean"]["value"] == pytest.approx((112 + 2 * 68.3) / 3, abs=0.05)


@pytest.mark.parametrize(
    ("awake", "asleep", "status"), [(134, 120, "yes"), (135, 120, "no"), (130, 110, "no")]
)
def test_nocturnal_hypertension_is_isolated_only_when_the_day_is_normal(awake, asleep, status):
    document = assessment_of(evidence(studies=[study(awake, asleep)]))
    assert document["isolated_nocturnal_hypertension"]["status"] == status


@pytest.mark.parametrize(("diastolic", "status"), [(78, "yes"), (85, "undetermined"), (92, "no")])
def test_a_wearable_status_of_isolated_hypertension_needs_the_day_to_be_sure_too(diastolic, status):
    nights = week(4, dip=0)
    taken = [replace(each, diastolic=diastolic) for worn in nights for each in bedside(worn)]
    document = assessment_of(evidence(nights, taken, calibrated=calibration()))
    assert document["nocturnal_hypertension"]["status"] == "yes"
    assert document["isolated_nocturnal_hypertension"]["status"] == status


def test_a_period_counts_its_usable_nights_by_class_and_averages_their_metrics():
    known = evidence([night(0, dip=2), night(1, dip=16), night(2, dip=16), night(3, hours=3)])
    document, troughs = assessment_of(known), [each["trough"]["value"] for each in nights_of(known)[:3]]
    assert document["nights_by_class"] == {"riser": 0, "non-dipper": 1, "dipper": 2, "extreme-dipper": 0}
    assert sum(document["nights_by_status"].values()) == 3
    assert document["trough"]["value"] == pytest.approx(np.mean(troughs), abs=0.11)


def test_a_share_above_one_guidelines_threshold_is_not_reported_under_another():
    nights = analyse(evidence([night()])).nights
    assert assessment_document(assess_period(nights, AHA_ACC_2025))["above_threshold_percent"] is None
