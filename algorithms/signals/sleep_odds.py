"""The odds of sleep from the heartbeats alone, by a logistic regression on two measures of variability.

In sleep the heart follows the breath more, and its rate swings less from minute to minute. People differ
far more than sleep and waking do, so each measure is taken relative to its median over the night. That tells
which parts of a night were sleep. It cannot tell whether a recording is a night.
"""

import numpy as np

from algorithms.signals.smoothing import running_mean
from algorithms.windows import Floats, Mask

# The intercept, then one for each measure. The `real_sleep` benchmark fits them, and checks that they match.
WEIGHTS = (0.7, 3.6, -0.6)
# In windows on either side: three minutes for the measures, and the two means whose difference is a swing.
REACH, SWING_REACHES = 12, (1, 8)
# About the noise of each measure, as a share of the interval. Added so that its logarithm does not run away.
HF_NOISE, SWING_NOISE = 0.001, 0.003
# A paced heart varies less than this, and its changes are noise.
LEAST_HF_AMPLITUDE = 0.003
# Fibrillation and frequent ectopic beats leave too few normal intervals.
LEAST_SHARE_MEASURED = 0.5


def is_informative(hf_amplitude: Floats) -> bool:
    """Whether the heart varies enough, in enough of these windows, to say anything about sleep."""
    measured = hf_amplitude[np.isfinite(hf_amplitude)]
    enough = len(measured) > LEAST_SHARE_MEASURED * len(hf_amplitude)
    return enough and bool(np.median(measured) >= LEAST_HF_AMPLITUDE)


def predictors(heart_rate_bpm: Floats, hf_amplitude: Floats, resting: Mask) -> Floats:
    """A row for each window and a column for each weight. What was not measured counts for neither side."""
    fast, slow = (running_mean(np.log(heart_rate_bpm), reach) for reach in SWING_REACHES)
    columns = [np.ones(len(resting))]
    for measure in (hf_amplitude + HF_NOISE, np.abs(fast - slow) + SWING_NOISE):
        level = running_mean(np.log(measure), REACH)
        columns.append(np.nan_to_num(level - np.nanmedian(level[resting])))
    return np.column_stack(columns)
