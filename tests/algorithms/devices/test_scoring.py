"""A sleep laboratory's stages and positions, where the recording itself holds them."""

from datetime import time

import edfio
import numpy as np
import pytest

from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from tests.algorithms.waveforms import analyse, clock, heartbeats, monitor, noise, shorts, write_edf

SECONDS, STAY_S = 1800, 300
SHIFTS_S = np.array([0, 0.012, 0, -0.01, 0.012, 0])
POSES = np.array([0, 1, 0, 2, 1, 0])


def annotated(*rows):
    return [edfio.EdfAnnotation(*row) for row in rows]


@pytest.fixture(scope="module")
def turning():
    beats_s = heartbeats(SECONDS)
    return monitor(SECONDS, delay_s=0.25 + SHIFTS_S[(beats_s // STAY_S).astype(int)], beats_s=beats_s)


@pytest.mark.parametrize("bdf", [False, True])
def test_annotations_give_the_windows_their_stage_from_the_first_sample_on(tmp_path, bdf):
    notes = annotated((0, 30, "Sleep stage W"), (30, 60, "Sleep stage 4"), (40, 9, "Arousal"))
    path = write_edf(
        tmp_path / "a", monitor(), bdf=bdf, annotations=notes, starttime=time(22, 30, 0, 500_000)
    )
    assert analyse(path).windows.stage.tolist() == ["W", "N3", "N3", "N3", "N3", "", ""]


def test_stages_that_would_be_a_guess_are_left_out_with_a_warning(tmp_path):
    notes = annotated((0, 30, "Sleep stage 0"), (30, 60, "Sleep stage 4"))
    extraction = analyse(write_edf(tmp_path / "a.edf", monitor(), annotations=notes))
    assert set(extraction.windows.stage) == {""}
    assert "the stages are numbered (0, 4)" in extraction.warnings[-1]


@pytest.mark.parametrize(
    ("label", "rate_hz", "levels", "noise_sd"),
    [("Position", 1, [0, 1, 255], 0), ("Body", 16, [4, 2, 1], 0), ("PosAngle", 20, [0, 90, -90], 2)],
)
def test_a_position_channel_gives_turns_whose_shifts_are_removed(
    tmp_path, turning, label, rate_hz, levels, noise_sd
):
    time_s = clock(SECONDS, rate_hz)
    position = np.array(levels)[POSES[(time_s // STAY_S).astype(int)]] + noise(time_s, noise_sd)
    extraction = analyse(write_edf(tmp_path / "a.edf", turning | {label: position}, SECONDS))
    windows = extraction.windows
    assert (np.nansum(windows.turned), extraction.warnings) == (5, ())
    shown = sorted(float(pose.removeprefix("position ")) for pose in set(windows.pose))
    assert shown == pytest.approx(sorted(levels), abs=noise_sd)
    unaided = analyse(write_edf(tmp_path / "b.edf", turning, SECONDS)).windows
    assert np.nanstd(windows.timing_ms) < 2 < 7 < np.nanstd(unaided.timing_ms)


def test_a_noisy_channel_with_no_turn_is_one_pose_and_any_label_can_be_named(tmp_path):
    signals = monitor() | {"DC 3": 1.5 + noise(clock(120, 10), 0.01)}
    windows = analyse(write_edf(tmp_path / "a.edf", signals), channels={"position": "DC 3"}).windows
    assert (set(windows.pose), windows.turned.sum()) == ({"position 1.5"}, 0)


def test_position_annotations_name_the_poses(tmp_path):
    notes = annotated((0, None, "Body position: Supine"), (20, None, "Left"), (70, None, "POSITION-RIGHT"))
    windows = analyse(write_edf(tmp_path / "a.edf", monitor(), annotations=notes)).windows
    assert windows.pose.tolist() == ["supine"] * 4 + ["right"] * 3


def test_an_accelerometer_outranks_the_channel_and_the_channel_alone_is_no_recording(tmp_path):
    position = {"Position": np.repeat([1.0, 2.0], 60)}
    windows = analyse(write_edf(tmp_path / "a.edf", shorts() | position), DeviceKind.SHORTS).windows
    assert set(windows.pose) == {"supine"}
    with pytest.raises(InputError, match="no usable channel"):
        analyse(write_edf(tmp_path / "b.edf", position))


@pytest.mark.parametrize("heading", ["sleep", "Sleep stage"])
def test_a_timing_series_may_carry_stages(tmp_path, heading):
    rows = [f"2026-03-14 22:3{s // 60}:{s % 60:02},260,{'W' if s < 20 else 'N2'}" for s in range(61)]
    (path := tmp_path / "series.csv").write_text("\n".join([f"time,ptt,{heading}", *rows]))
    extraction = analyse(path)
    assert (extraction.windows.stage.tolist(), extraction.warnings) == (["W", "N2", "N2"], ())
