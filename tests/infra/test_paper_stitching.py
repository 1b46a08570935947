import numpy as np

from infra.benchmarks.paper_stitching import paper_timing_ms, stitch
from tests.algorithms.waveforms import shorts, write_edf

SEGMENT = np.repeat([0, 1, 2, 3], 50)
PARABOLA_MS = 130 - (np.arange(200) - 100) ** 2 / 500


def test_each_stretch_takes_the_pair_that_continues_the_parabola():
    shifts_ms = np.array([[0, 7, -9, 0], [12, 0, 5, -6], [-8, -11, 0, 9]])

    np.testing.assert_allclose(stitch(PARABOLA_MS + shifts_ms[:, SEGMENT], SEGMENT), PARABOLA_MS)


def test_a_pair_cannot_win_by_being_mostly_absent():
    sparse_ms = np.where(np.arange(200) % 25 == 0, PARABOLA_MS, np.nan)
    noisy_ms = PARABOLA_MS + np.random.default_rng(0).normal(0, 1, 200)

    np.testing.assert_array_equal(stitch(np.array([sparse_ms, noisy_ms]), SEGMENT), noisy_ms)


def test_a_recording_gives_a_timing_for_each_window(tmp_path):
    timing_ms = paper_timing_ms(write_edf(tmp_path / "night", shorts(rate_hz=100)))

    np.testing.assert_allclose(timing_ms, np.full(7, 113.4), atol=4)
