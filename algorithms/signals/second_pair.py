"""One timing from two pairs of sites. The first defines it, and the second spans another length of artery.

`fusion` would return a time between the two, which changes less or more than the first pair's does.
"""

import numpy as np

from algorithms.signals.fusion import SNR_CEILING
from algorithms.signals.medians import median, running_median
from algorithms.signals.poses import Poses
from algorithms.windows import Floats

# Two minutes each way: enough to average the noise of the pairs' difference, and short beside a dip.
DIFFERENCE_REACH = 8
# With that difference removed, a second pair this far from the first has locked on to something else.
MOST_DISAGREEMENT_MS = 5.0


def combine_pairs(timings_ms: Floats, snr: Floats, poses: Poses) -> Floats:
    """From a row for each pair. The second steadies the first, and stands in for it with no jump."""
    first_ms, second_ms = timings_ms
    if np.isnan(first_ms - second_ms).all():  # nothing ties them together, so only one can be used
        return np.asarray(timings_ms[np.isfinite(timings_ms).sum(axis=1).argmax()])
    stand_in_ms = second_ms + _usual_difference_ms(first_ms - second_ms, poses)
    first_weight, second_weight = np.clip(snr, 1, SNR_CEILING)
    gap_ms = stand_in_ms - first_ms
    pull_ms = np.where(np.abs(gap_ms) <= MOST_DISAGREEMENT_MS, gap_ms, 0)
    steadied_ms = first_ms + pull_ms * second_weight / (first_weight + second_weight)
    return np.asarray(np.where(np.isnan(first_ms), stand_in_ms, steadied_ms))


def _usual_difference_ms(difference_ms: Floats, poses: Poses) -> Floats:
    """As seen nearby in the same stay in a pose; failing that in the same pose, or else in the recording."""
    seen, pose, segment = np.isfinite(difference_ms), poses.held, poses.segment
    usual_ms = np.full(len(seen), median(difference_ms))
    for index in np.unique(pose[seen]):
        usual_ms[pose == index] = median(difference_ms[pose == index])
    for index in np.unique(segment[seen]):
        stay = np.flatnonzero(segment == index)
        compared = stay[seen[stay]]
        usual_ms[stay] = np.interp(stay, compared, running_median(difference_ms[compared], DIFFERENCE_REACH))
    return usual_ms
