"""The windows that a good device would report for a course, drawn without rendering any signal."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from algorithms.kinds import DeviceKind
from algorithms.simulation.beats import draw_beats
from algorithms.simulation.course import POSES, Course
from algorithms.windows import WINDOW_S, Extraction, Floats, Rejection, Windows, window_centres

TIMING_NOISE_MS = 1.5
POSE_RESIDUAL = 0.015  # SD of the relative shift that is left in each pose after correction
HEART_RATE_NOISE_BPM = 0.4


def true_windows(course: Course) -> Windows:
    """Each window's true means, to score an extraction against."""
    centre_s = window_centres(course.seconds)
    across_s = centre_s[:, None] + WINDOW_S * (np.arange(6) - 2.5) / 6

    def mean(values: Floats) -> Floats:
        return np.asarray(course.at(across_s, values).mean(axis=1))

    return Windows.of(
        centre_s,
        timing_ms=mean(course.timing_ms),
        heart_rate_bpm=mean(course.heart_rate_bpm),
        rmssd_ms=mean(course.rmssd_ms),
        breathing_per_min=mean(course.breathing_per_min),
        spo2_percent=mean(course.spo2_percent),
        pose=course.pose(centre_s),
        asleep=course.at(centre_s, course.asleep).round(),
    )


def rendered_windows(course: Course, rng: Generator) -> Windows:
    """The truth of a rendered recording. `rng` must be seeded as the one given to `write_edf` was.

    Heart rate and RMSSD are those of the very beats in each window, without the ectopic ones: over 30 s they
    differ by chance from the course's.
    """
    true, beats = true_windows(course), draw_beats(course, rng)
    normal_s = np.where(beats.ectopic[:-1] | beats.ectopic[1:], np.nan, np.diff(beats.r_peak_s))
    edges = np.searchsorted(beats.r_peak_s, true.centre_s[:, None] + [-WINDOW_S / 2, WINDOW_S / 2])
    by_window = [normal_s[first : stop - 1] for first, stop in edges]
    return replace(
        true,
        heart_rate_bpm=np.array([60 / np.nanmean(intervals_s) for intervals_s in by_window]),
        rmssd_ms=1000 * np.sqrt([np.nanmean(np.diff(intervals_s) ** 2) for intervals_s in by_window]),
    )


def observe(course: Course, device: DeviceKind, rng: Generator) -> Extraction:
    true = true_windows(course)
    moving = course.moves_between(true.centre_s - WINDOW_S / 2, true.centre_s + WINDOW_S / 2)
    residual = rng.normal(1, POSE_RESIDUAL, len(POSES))[course.pose_index(true.centre_s)]
    windows = Windows.of(
        true.centre_s,
        timing_ms=np.where(moving, np.nan, rng.normal(true.timing_ms * residual, TIMING_NOISE_MS)),
        rejected=np.where(moving, Rejection.MOTION.value, ""),
        heart_rate_bpm=np.where(moving, np.nan, rng.normal(true.heart_rate_bpm, HEART_RATE_NOISE_BPM)),
        pose=true.pose,
        asleep=true.asleep,
    )
    return Extraction(device, course.start, course.seconds, windows)
