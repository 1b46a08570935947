"""For every device: how a recording was amplified, sampled or sliced does not change what is measured."""

from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import edfio
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.signal import resample_poly

from algorithms.devices import sensors
from algorithms.kinds import DeviceKind
from algorithms.simulation import edf as simulated_edf
from algorithms.simulation.recorder import Pauses
from algorithms.simulation.sensors import Flaws
from algorithms.simulation.study import Scenario, simulate
from algorithms.windows import Windows
from tests.algorithms.waveforms import analyse, write_edf

SECONDS = 150
HIGHEST_RATE_HZ = 5000
# These have a scale that means something: gravity, the share of light absorbed, degrees.
CALIBRATED = ("ACC", "PPG Red", "PPG IR", "SpO2", "Temp", "Skin")
few = settings(max_examples=4, deadline=None, derandomize=True, database=None)


@dataclass
class Recording:
    device: DeviceKind
    path: Path
    signals: dict
    units: dict

    def measure(self, signals) -> Windows:
        return analyse(write_edf(self.path, signals, SECONDS, units=self.units), self.device).windows

    def at_rate(self, rate_hz):
        return {
            label: values
            if len(values) <= rate_hz * SECONDS
            else resample_poly(values, rate_hz * SECONDS, len(values), padtype="line")
            for label, values in self.signals.items()
        }


@pytest.fixture(scope="module", params=DeviceKind)
def recording(request, tmp_path_factory):
    scenario, path = Scenario(device=request.param, nights=1, hours=1), tmp_path_factory.mktemp("any") / "edf"
    course = simulate(scenario).nights[0].course
    rows = course.time_s <= SECONDS
    first_minutes = {
        name: value[rows] for name, value in vars(course).items() if isinstance(value, np.ndarray)
    }
    simulated_edf.write_edf(
        path,
        type(course)(**vars(course) | first_minutes | {"movements": ()}),
        device=request.param,
        timezone=scenario.timezone,
        rate_hz=HIGHEST_RATE_HZ,
        rng=scenario.random("signals"),
        flaws=Flaws(dead_channels=()),
        pauses=Pauses.NONE,
    )
    signals = edfio.read_edf(path, lazy_load_data=False).signals
    units = {signal.label: signal.physical_dimension for signal in signals}
    return Recording(request.param, path, {signal.label: signal.data for signal in signals}, units)


@pytest.fixture(scope="module")
def usual(recording):
    signals = recording.at_rate(500)
    return signals, recording.measure(signals)


def assert_alike(found, expected, timing_ms):
    assert np.isfinite(expected.timing_ms).all()
    np.testing.assert_allclose(found.timing_ms, expected.timing_ms, atol=timing_ms)
    np.testing.assert_allclose(found.heart_rate_bpm, expected.heart_rate_bpm, atol=0.5)


@few
@given(seed=st.integers(0, 2**16))
def test_gain_offset_and_polarity_change_nothing(recording, usual, seed):
    rng, (signals, expected) = np.random.default_rng(seed), usual
    changed = {
        label: rng.choice([-1, 1])
        * 10 ** rng.uniform(-2, 3)
        * (values / np.ptp(values) + rng.uniform(-20, 20))
        for label, values in signals.items()
        if not label.startswith(CALIBRATED)
    }
    assert_alike(recording.measure(signals | changed), expected, timing_ms=0.25)


@few
@given(rate_hz=st.integers(100, 2000))
@example(rate_hz=100)
@example(rate_hz=HIGHEST_RATE_HZ)
def test_the_sampling_rate_changes_the_timing_by_less_than_2_ms(recording, usual, rate_hz):
    assert_alike(recording.measure(recording.at_rate(rate_hz)), usual[1], timing_ms=2)


@few
@given(slice_windows=st.integers(1, 8))
def test_slice_boundaries_change_nothing(recording, usual, slice_windows):
    signals, expected = usual
    with mock.patch.object(sensors, "SLICE_WINDOWS", slice_windows):
        assert_alike(recording.measure(signals), expected, timing_ms=0.25)
