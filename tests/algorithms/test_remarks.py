import numpy as np

from algorithms.kinds import DeviceKind
from tests.algorithms.devices.test_glasses import glasses
from tests.algorithms.waveforms import analyse, shorts, write_edf


def warnings_of(tmp_path, signals, device):
    return " ".join(analyse(write_edf(tmp_path / "night", signals), device).warnings)


def test_a_flat_channel_is_named(tmp_path):
    signals = shorts()
    assert warnings_of(tmp_path, signals, DeviceKind.SHORTS) == ""
    signals["PPG 3"] = np.zeros_like(signals["PPG 3"])
    assert "no signal on PPG 3:" in warnings_of(tmp_path, signals, DeviceKind.SHORTS)


def test_a_recording_timed_only_by_a_stand_in_says_so(tmp_path):
    signals = glasses()
    assert "stand-in" not in warnings_of(tmp_path, signals, DeviceKind.GLASSES)
    del signals["PPG Temporal"]
    assert "stand-in" in warnings_of(tmp_path, signals, DeviceKind.GLASSES)
