import numpy as np
import pytest

from tests.algorithms.waveforms import analyse, monitor, write_edf


@pytest.mark.parametrize(("unit", "per_mv"), [("uV", 1000), ("V", 0.001)])
def test_an_ecg_in_any_unit_gives_the_timing_that_it_gives_in_millivolts(tmp_path, unit, per_mv):
    signals = monitor(45)
    expected = analyse(write_edf(tmp_path / "mv", signals, 45, units={"ECG": "mV"}))
    scaled = signals | {"ECG": per_mv * signals["ECG"]}

    found = analyse(write_edf(tmp_path / "other", scaled, 45, units={"ECG": unit}))

    np.testing.assert_allclose(found.windows.timing_ms, expected.windows.timing_ms, atol=0.2, equal_nan=False)
