import numpy as np
import pytest

from algorithms.comparison_methods import bed_group
from algorithms.errors import InputError

COEFFICIENTS = (-60.0, 45.0, -2.5, 270.0)


def group(people=11, error_mmhg=0.0, seed=0):
    rng = np.random.default_rng(seed)
    features = {
        "timing_ms": rng.normal(197, 19, 3 * people),
        "length_cm": np.repeat(rng.normal(40, 4, people), 3),
        "zero_crossings": rng.integers(3, 8, 3 * people) * 1.0,
    }
    timing, length, count = features.values()
    true = np.dot(COEFFICIENTS, [np.log(timing), np.log(length), count, np.ones(3 * people)])
    return features, true + rng.normal(0, error_mmhg, 3 * people)


def test_a_fit_recovers_the_coefficients_and_predicts_other_people():
    (features, systolic), (others, expected) = group(), group(seed=1)

    fitted = bed_group.fit(**features, systolic=systolic)

    np.testing.assert_allclose(fitted.coefficients, COEFFICIENTS)
    np.testing.assert_allclose(fitted.predict(**others), expected)


def test_a_fit_knows_its_own_error():
    features, systolic = group(people=200, error_mmhg=7)

    fitted = bed_group.fit(**features, systolic=systolic)

    assert fitted.residual_sd_mmhg == pytest.approx(7, rel=0.1)
    miss = fitted.coefficients - COEFFICIENTS
    assert 0.2 < miss @ np.linalg.solve(fitted.covariance, miss) < 15  # chi-squared, 4 degrees of freedom


def test_what_was_not_measured_is_neither_fitted_nor_predicted():
    features, systolic = group()
    features["timing_ms"][0] = systolic[1] = np.nan

    fitted = bed_group.fit(**features, systolic=systolic)

    assert fitted.readings == 31
    predicted = fitted.predict(timing_ms=[200, np.nan], length_cm=40, zero_crossings=[5, 5])
    assert np.isnan(predicted).tolist() == [False, True]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda given: {name: values[:7] for name, values in given.items()}, "needs 8 complete readings"),
        (lambda _: {"length_cm": 40}, "arterial length is the same"),
        (lambda given: {"length_cm": given["timing_ms"] / 5}, "move in step"),
        (lambda given: {"timing_ms": -given["timing_ms"]}, "must be positive"),
        (lambda _: {"zero_crossings": [4, 5]}, "equal length"),
        (lambda _: {"systolic": [120, 110]}, "2 pressures for 33"),
    ],
)
def test_too_little_or_degenerate_data_is_refused_with_the_cause(change, cause):
    features, systolic = group()
    given = features | {"systolic": systolic}

    with pytest.raises(InputError, match=cause):
        bed_group.fit(**given | change(given))
