"""Simulated patients whose pressure changes, and the true metrics of a simulated night."""

from dataclasses import replace
from datetime import timedelta

import numpy as np

from algorithms.assessment.analysis import analyse
from algorithms.simulation.study import Scenario, simulate


def treated(seed, effects, *, lower_mmhg=0, deeper_points=0, **scenario):
    """One night for each share of the full effect. Gives the nights and the true change in each figure."""
    scenario = Scenario(**{"profile": "population", "nights": 1, "hours": 5, "seed": seed} | scenario)
    study = simulate(scenario)
    usual, nights = study.patient, []
    for day, effect in enumerate(effects):
        patient = replace(
            usual,
            systolic=usual.systolic - effect * lower_mmhg,
            diastolic=usual.diastolic - 0.7 * effect * lower_mmhg,
            dip_percent=usual.dip_percent + effect * deeper_points,
        )
        evening = scenario.first_evening + timedelta(days=day)
        one = replace(scenario, first_evening=evening, seed=1000 * seed + day + 1, calibration=False)
        nights += simulate(one, patient).nights
    asleep_before = usual.systolic * (1 - usual.dip_percent / 100)
    asleep_after = (usual.systolic - lower_mmhg) * (1 - (usual.dip_percent + deeper_points) / 100)
    change = asleep_after - asleep_before
    truth = [-lower_mmhg, -0.7 * lower_mmhg, change, 0.7 * change, deeper_points]
    return analyse(replace(study, nights=tuple(nights)).evidence()).nights, truth


def figures(document):
    pressures = [document[state][name] for state in ("awake", "asleep") for name in ("systolic", "diastolic")]
    return [*pressures, document["dip_percent"]]


def true_metrics(night):
    course, per_block = night.course, 120
    systolic, diastolic = (
        values[: len(values) // per_block * per_block].reshape(-1, per_block).mean(axis=1)
        for values in (course.systolic[course.asleep], course.diastolic[course.asleep])
    )
    trough = np.convolve(systolic, np.ones(6) / 6, "valid").min()
    wake_s = course.time_s[course.asleep][-1]
    morning = (course.time_s > wake_s) & (course.time_s <= wake_s + 7200)
    return {
        "trough": trough,
        "morning_surge": course.systolic[morning].mean() - trough,
        "sd": systolic.std(ddof=1),
        "arv": np.abs(np.diff(systolic)).mean(),
        "above_threshold_percent": 100 * np.mean((systolic >= 120) | (diastolic >= 70)),
    }
