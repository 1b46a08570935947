import numpy as np
import pytest

from algorithms.signals.filters import Band, band_pass
from algorithms.signals.trace import Trace

BAND = Band(low_hz=0.3, high_hz=12, rate_hz=125)


def sine(frequency_hz, rate_hz):
    time_s = 7 + np.arange(round(40 * rate_hz)) / rate_hz
    return Trace(np.sin(2 * np.pi * frequency_hz * time_s).astype(np.float32), rate_hz, 7)


def middle(trace):
    return np.arange(trace.samples_in(10), trace.samples_in(30))


@pytest.mark.parametrize("rate_hz", [25, 124.945, 250, 1000, 5000])
def test_a_wave_in_the_band_keeps_its_size_and_its_place_in_time(rate_hz):
    filtered = band_pass(sine(4, rate_hz), BAND)

    index = middle(filtered)
    np.testing.assert_allclose(
        filtered.values[index], np.sin(2 * np.pi * 4 * filtered.time_of(index)), atol=0.005
    )
    assert 125 <= filtered.rate_hz < 250


@pytest.mark.parametrize("frequency_hz", [0.05, 50, 120, 255])
def test_drift_hum_and_what_would_fold_into_the_band_are_removed(frequency_hz):
    filtered = band_pass(sine(frequency_hz, 1000), BAND)

    assert np.abs(filtered.values[middle(filtered)]).max() < 0.01


def test_one_missing_sample_does_not_spread():
    trace = sine(4, 1000)
    trace.values[20_000] = np.nan

    filtered = band_pass(trace, BAND)

    assert 0 < np.isnan(filtered.values).sum() / filtered.rate_hz < 0.1
