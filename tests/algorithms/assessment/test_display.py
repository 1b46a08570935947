import numpy as np
import pytest

from algorithms.assessment.display import chance, rounded
from algorithms.assessment.metrics import DIP, METRICS, Metric
from algorithms.assessment.rules import dipping_class
from algorithms.calibration.pressures import WindowPressures
from algorithms.documents import NightDocument, SummaryDocument, read_document, window_documents
from algorithms.guidelines import GUIDELINES
from tests.algorithms.handmade import ZONE, evidence, night, only_night, study

OFFSETS = [sign * gap for sign in (-1, 1) for gap in (0, 1e-6, 0.004, 0.005, 0.04, 0.05, 0.25, 0.5)]


@pytest.mark.parametrize("guideline", GUIDELINES.values(), ids=list(GUIDELINES))
def test_no_pressure_is_rounded_across_a_limit(guideline):
    for state, limits in (("asleep", guideline.night), ("awake", guideline.day)):
        for name, limit in vars(limits).items():
            spec = METRICS[f"{state}.{name}"]
            for offset in OFFSETS:
                stored = spec.rounded(limit + offset)
                assert (stored >= limit) == (float(spec.written(stored)) >= limit) == (offset >= 0)


@pytest.mark.parametrize("boundary", [0, 10, 20])
def test_no_dip_is_rounded_into_another_class(boundary):
    for dip in (boundary + offset for offset in OFFSETS):
        stored = DIP.rounded(dip)
        assert dipping_class(stored) == dipping_class(float(DIP.written(stored))) == dipping_class(dip)


def test_an_error_of_floating_point_adds_no_decimals():
    assert DIP.written(DIP.rounded(100 * (1 - 108 / 120))) == "10.0"


@pytest.mark.parametrize("spec", METRICS.values(), ids=list(METRICS))
def test_text_from_a_document_is_that_of_the_exact_figure(spec):
    for exact in np.random.default_rng(1).uniform(-5, 140, 2000).tolist():
        stored = spec.rounded(exact)
        assert spec.written(stored) == spec.written(exact)
        assert abs(stored - exact) <= 0.5 * 10**-spec.document_decimals


def test_a_window_is_not_rounded_twice():
    extraction = night().extraction
    table = np.tile([123.47, 110.04, 130.5], (len(extraction.windows), 1))
    first, *_ = window_documents(extraction, WindowPressures(table, table, table), ZONE)
    assert first["systolic"] == {"value": 123.47, "low": 110.0, "high": 130.5}


@pytest.mark.parametrize(
    ("probability", "words"), [(0.896, "89.6%"), (0.9, "90%"), (0.104, "10.4%"), (0.7349, "73%")]
)
def test_a_chance_that_decides_nothing_is_not_rounded_to_one_that_would(probability, words):
    assert chance(rounded(probability, 3)) == words


def test_the_table_has_a_row_for_each_figure_of_a_document():
    figures = {key for key, kind in SummaryDocument.__annotations__.items() if "Estimate" in str(kind)}
    numbers = {key for key, kind in SummaryDocument.__annotations__.items() if kind == float | None}
    rows = {key: spec.has_interval for key, spec in METRICS.items() if "." not in key}
    assert rows == dict.fromkeys(figures, True) | dict.fromkeys(numbers, False)
    assert set(Metric) <= figures


def test_a_night_stored_before_a_metric_existed_is_read_whole():
    stored = only_night(evidence(studies=[study()]))
    del stored["trough"], stored["tracking"], stored["asleep"]["mean"]
    document = read_document(NightDocument, stored)
    assert (document["trough"], document["tracking"], document["asleep"]["mean"]) == (None, None, None)
    assert document["dipping"] == stored["dipping"]
