import numpy as np
import pytest
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.signal import lfilter

from algorithms.signals.pose_offsets import correct_for_pose
from algorithms.signals.poses import UNKNOWN, Poses, complete_link, find_poses

STAY = 120  # windows: half an hour
POSE = np.repeat([0, 1, 2, 1, 0, 2, 0, 1, 2, 0, 1, 2, 0, 2, 1, 0], STAY)
SHIFT_MS = np.array([0.0, 9.0, -6.0])[POSE]
WINDOW = np.arange(len(POSE))
DIP_MS = np.interp(WINDOW, [60, 400, 1600, 1880], [110, 130, 128, 112])
STEADY_BPM = np.full(len(POSE), 60.0)


def correct(timing_ms, pose=POSE, heart_rate_bpm=STEADY_BPM):
    measured_ms = timing_ms + np.random.default_rng(0).normal(0, 1, len(pose))
    return correct_for_pose(measured_ms, heart_rate_bpm, Poses(pose, ("supine", "left", "right")))


def test_shifts_are_removed_and_the_dip_is_kept():
    assert np.std(correct(DIP_MS + SHIFT_MS) - DIP_MS) < 1.2


def test_the_surge_after_each_turn_is_kept_and_does_not_add_up():
    true_ms = DIP_MS - 8 * np.exp(-(WINDOW % STAY) / 2)

    error_ms = correct(true_ms + SHIFT_MS) - true_ms

    assert np.std(error_ms) < 1.2
    assert error_ms[-STAY:].mean() == pytest.approx(error_ms[:STAY].mean(), abs=0.7)


def test_a_pose_that_returns_after_a_long_gap_gets_its_offset_back():
    hidden = np.abs(WINDOW - 8 * STAY) < 60
    hidden |= np.abs(WINDOW - 9 * STAY) < 40

    error_ms = correct(np.where(hidden, np.nan, DIP_MS + SHIFT_MS)) - DIP_MS

    assert np.nanmean(error_ms[8 * STAY : 9 * STAY]) == pytest.approx(np.nanmean(error_ms), abs=0.7)


def test_waking_with_a_turn_is_not_mistaken_for_a_shift():
    awake = len(POSE) - STAY <= WINDOW
    true_ms = np.where(awake, 110.0, 128.0)

    corrected_ms = correct(true_ms + SHIFT_MS, heart_rate_bpm=np.where(awake, 72.0, 60.0))

    assert corrected_ms[~awake].mean() - corrected_ms[awake].mean() == pytest.approx(18, abs=1)


def test_a_night_with_few_turns_keeps_a_large_change_on_waking():
    pose = np.repeat([0, 1, 2, 0], STAY)
    awake = np.arange(len(pose)) >= 3 * STAY

    corrected_ms = correct(np.where(awake, 230.0, 290.0), pose, np.where(awake, 68.0, 60.0))

    assert corrected_ms[~awake].mean() - corrected_ms[awake].mean() == pytest.approx(60, abs=1.5)


def test_gravity_is_clustered_into_named_poses_despite_small_shifts():
    directions = np.repeat(
        [[0, 0, 1], [1, 0, 0], [0.8, 0, 0.6], [0, 1, 0], [0, 0.1, 1]], [9, 8, 7, 6, 5], axis=0
    )
    gravity = directions + np.random.default_rng(0).normal(0, 0.02, directions.shape)

    poses = find_poses(gravity[:, None], steady=np.arange(35) != 3)

    expected = ["supine"] * 3 + [""] + ["supine"] * 5 + ["right"] * 8 + ["right 2"] * 7 + ["upright"] * 6
    assert poses.labels.tolist() == expected + ["supine"] * 5
    assert poses.segment.max() == 4


def swings_ms(seed):
    """Pressure's own ups and downs: 3 ms, fading in two minutes."""
    return lfilter([1.4], [1, -0.88], np.random.default_rng(seed).normal(size=len(POSE)))


@pytest.mark.parametrize("seed", range(3))
def test_a_night_without_shifts_is_left_nearly_alone(seed):
    true_ms = DIP_MS + swings_ms(seed)

    corrected_ms = correct_for_pose(true_ms, STEADY_BPM, Poses(POSE, ("supine", "left", "right")))

    assert np.std(corrected_ms - true_ms) < 0.7


@pytest.mark.parametrize("seed", range(3))
def test_inferred_poses_are_corrected_only_on_evidence(seed):
    true_ms, poses = DIP_MS + swings_ms(seed), Poses(POSE, ("",) * 3)

    np.testing.assert_array_equal(correct_for_pose(true_ms, STEADY_BPM, poses), true_ms)
    assert np.std(correct_for_pose(true_ms + SHIFT_MS, STEADY_BPM, poses) - true_ms) < 1.2


def test_a_window_timed_as_a_turn_ends_belongs_to_the_new_pose():
    true_ms = DIP_MS - 15 * np.exp(-(WINDOW % STAY) / 2) * (WINDOW >= STAY)
    turning, ending = WINDOW % STAY >= STAY - 2, WINDOW % STAY == 0

    corrected_ms = correct(
        np.where(turning, np.nan, true_ms + SHIFT_MS), np.where(turning | ending, UNKNOWN, POSE)
    )

    assert np.nanstd((corrected_ms - true_ms)[ending]) < 1.5


def test_a_sensor_that_slips_at_one_turn_with_no_change_in_heart_rate_is_corrected():
    slip_ms = 25.0 * (WINDOW // STAY == 7)

    assert np.std(correct(DIP_MS + SHIFT_MS + slip_ms) - DIP_MS) < 2


def test_more_stays_than_get_an_offset_of_their_own_are_still_corrected():
    pose = np.repeat(np.arange(400) % 3, 10)

    assert np.std(correct(120 + np.array([0.0, 9.0, -6.0])[pose], pose, np.full(len(pose), 60.0))) < 1.2


@pytest.mark.parametrize("count", [1, 2, 200])
def test_complete_link_agrees_with_scipy(count):
    points = np.random.default_rng(count).normal(size=(count, 3))
    expected = fcluster(linkage(points, "complete"), 1.5, "distance") if count > 1 else np.zeros(1)

    cluster = complete_link(points, 1.5)

    np.testing.assert_array_equal(cluster[:, None] == cluster, expected[:, None] == expected)
