"""The Naptics paper's calibration in the laboratory: BP = K1 / PTT + K2 by least squares, once a person.

Departure: the paper had one session a person. Here the line is fitted to, and serves, all of a device's
recordings, so a sensor that sits differently from night to night adds to its error.
"""

from algorithms.calibration.cuffs import collect_cuffs
from algorithms.calibration.sleep import Episode
from algorithms.comparison_methods.estimates import CannotFitError, Estimates, by_recording
from algorithms.comparison_methods.pairs import along_line, device_of, episodes_of, simultaneous_pairs
from algorithms.evidence import Evidence
from algorithms.windows import Floats

FEWEST_PAIRS = 3  # a line through two is no regression


def inverse_ptt(evidence: Evidence) -> Estimates:
    cuffs, episodes = collect_cuffs(evidence), episodes_of(evidence)
    pairs = {device: simultaneous_pairs(episodes, cuffs, device) for device in set(map(device_of, episodes))}

    def estimate(episode: Episode) -> Floats:
        timing_ms, pressures = pairs[device_of(episode)]
        if len(timing_ms) < FEWEST_PAIRS:
            raise CannotFitError(f"it needs {FEWEST_PAIRS} readings with a timing, and has {len(timing_ms)}")
        return along_line(1 / timing_ms, pressures, 1 / episode.wear.timing_ms)

    return by_recording(episodes, estimate)
