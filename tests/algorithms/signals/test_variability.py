from dataclasses import replace

import numpy as np
import pytest

from algorithms.signals.rhythm import no_rhythm
from algorithms.signals.variability import hf_amplitude

CENTRES_S = np.array([15.0, 30.0, 45.0])


def swinging(hz):
    """Two beats a second, whose intervals swing by 2% (RMS). The middle window has none."""
    beats_s = CENTRES_S[:, None] + np.arange(-15, 15, 0.5)
    intervals_s = 0.5 * (1 + 0.02 * np.sqrt(2) * np.sin(2 * np.pi * hz * beats_s))
    intervals_s[1] = np.nan
    return replace(no_rhythm(CENTRES_S), detected_s=beats_s, normal_intervals_s=intervals_s)


@pytest.mark.parametrize(("hz", "expected"), [(0.3, 0.02), (0.1, 0)])
def test_only_swings_at_the_rate_of_breathing_count(hz, expected):
    found = hf_amplitude(swinging(hz), CENTRES_S)

    assert found == pytest.approx([expected, np.nan, expected], abs=0.001, nan_ok=True)


def test_no_beats_give_no_amplitude():
    assert np.isnan(hf_amplitude(no_rhythm(CENTRES_S), CENTRES_S)).all()
