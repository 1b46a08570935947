import numpy as np
import pytest

from algorithms.signals.bridge import bridge
from algorithms.signals.poses import Poses

WINDOW = np.arange(600)
TRUE_MS = 120 + 10 * np.sin(WINDOW / 40)
SUPINE = np.zeros(len(WINDOW), dtype=int)
DAMPED = (WINDOW >= 200) & (WINDOW < 400)
STEADY_BPM = np.full(len(WINDOW), 60.0)


def noise(sd, seed):
    return np.random.default_rng(seed).normal(0, sd, len(WINDOW))


def error_ms(passage_ms, true_ms=TRUE_MS, pose=SUPINE, rate_bpm=STEADY_BPM, damped=DAMPED):
    transit_ms = np.where(damped, np.nan, true_ms + noise(0.5, 0))
    return (bridge(transit_ms, passage_ms, rate_bpm, Poses(pose, ("supine", "left"))) - true_ms)[damped]


@pytest.mark.parametrize("share", [0.08, 0.3])
def test_the_passages_change_is_scaled_up_whatever_its_own_delay(share):
    assert np.sqrt(np.mean(error_ms(share * TRUE_MS - 40 + noise(0.15, 1)) ** 2)) < 1.7


def test_a_pose_that_is_damped_throughout_takes_its_level_from_its_neighbours():
    passage_ms = 0.15 * TRUE_MS + 6 * DAMPED + noise(0.1, 1)

    assert abs(error_ms(passage_ms, pose=DAMPED * 1).mean()) < 2


def test_no_level_is_carried_across_waking():
    awake = WINDOW >= 400
    true_ms = TRUE_MS - 25 * awake
    passage_ms = 0.15 * true_ms + 6 * DAMPED + noise(0.1, 1)

    assert abs(error_ms(passage_ms, true_ms, DAMPED * 1, STEADY_BPM + 10 * awake).mean()) < 3


@pytest.mark.parametrize(
    "passage_ms",
    [18 + noise(0.3, 1), -0.15 * TRUE_MS, 0.15 * TRUE_MS + noise(1.2, 1), np.full(len(WINDOW), np.nan)],
    ids=["unrelated", "opposite", "noisy", "absent"],
)
def test_a_passage_that_cannot_stand_in_bridges_nothing(passage_ms):
    assert np.isnan(error_ms(passage_ms)).all()


def test_a_few_minutes_with_both_timings_do_not_give_a_scale():
    assert np.isnan(error_ms(0.15 * TRUE_MS, damped=WINDOW >= 20)).all()
