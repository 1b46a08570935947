"""From all that is known about a patient to their window pressures and nights."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

import numpy as np

from algorithms.assessment.ambulatory import ambulatory_nights
from algorithms.assessment.change_detection import find_changes
from algorithms.assessment.measured import on_local_clock
from algorithms.assessment.night import Night, Recalibration, Source, night_date
from algorithms.assessment.night_cuff import night_cuff_nights, reading_key
from algorithms.assessment.night_series import night_series
from algorithms.assessment.wearable import Calibrated, wearable_night
from algorithms.calibration.cuffs import Cuffs, collect_cuffs, mark_daytime
from algorithms.calibration.fit import Fit, fit_episode
from algorithms.calibration.night_readings import home_readings, mark_asleep
from algorithms.calibration.pooling import RECALIBRATE_AFTER_S, pool
from algorithms.calibration.pressures import WindowPressures, estimate_windows
from algorithms.calibration.sleep import Episode, apply_diary, find_episodes, is_upright
from algorithms.calibration.stretches import Stretches
from algorithms.calibration.wear import span_s
from algorithms.change_points import ChangePoint
from algorithms.evidence import Evidence, Recording
from algorithms.kinds import DeviceKind, Purpose
from algorithms.readings import CuffReading, SleepPeriod
from algorithms.windows import Floats


@dataclass(frozen=True, eq=False)
class Analysis:
    nights: tuple[Night, ...]  # oldest first; at most one for each date and source
    pressures: Mapping[str, WindowPressures]  # by recording, for those that got any
    asleep: Mapping[
        str, Floats
    ]  # by recording, for those whose `asleep` column a diary or a scoring overrides
    calibrated: tuple[Calibrated, ...]  # the episodes that a cuff reading anchors
    changes: tuple[ChangePoint, ...] = ()  # recorded and detected, oldest first
    resting_readings: tuple[CuffReading, ...] = ()  # the home readings that make up the home mean
    night_readings: tuple[CuffReading, ...] = ()  # those taken in sleep


def analyse(evidence: Evidence) -> Analysis:
    studies = ambulatory_nights(evidence)
    evidence = _without_excluded_studies(evidence, studies)
    cuffs = collect_cuffs(evidence)
    episodes = find_episodes(evidence, cuffs.time_s[cuffs.resting])
    included = [episode for episode in episodes if not _is_excluded(episode, evidence)]
    cuffs = mark_daytime(mark_asleep(cuffs, episodes, evidence.diary), included)
    resting, in_sleep = home_readings(evidence.cuff_readings, cuffs)
    cuffed = night_cuff_nights(in_sleep, cuffs, episodes, evidence)
    cuffs = _without_excluded_readings(cuffs, in_sleep, cuffed, evidence)
    measured = [
        night for night in (*studies, *cuffed) if (night.date, night.source) not in evidence.excluded_nights
    ]
    changes = find_changes(night_series(included, cuffs, measured), evidence.medication_changes)
    calibrated = _calibrate(included, cuffs, Stretches.between(changes))
    nights = [
        night.as_excluded() if (night.date, night.source) in evidence.excluded_nights else night
        for night in (*_wearable_nights(episodes, calibrated, cuffs, evidence), *studies, *cuffed)
    ]
    return Analysis(
        nights=tuple(sorted(nights, key=lambda night: (night.date, night.source))),
        pressures=_pressures_by_recording(calibrated.values()),
        asleep=_diary_overrides(evidence),
        calibrated=tuple(calibrated.values()),
        changes=changes,
        resting_readings=tuple(on_local_clock(resting, evidence.timezone)),
        night_readings=tuple(in_sleep),
    )


def _without_excluded_studies(evidence: Evidence, studies: Sequence[Night]) -> Evidence:
    """Their readings calibrate nothing, and their marks say nothing of sleep."""
    keys = _excluded_inputs(studies, evidence)
    kept = tuple(study for study in evidence.ambulatory_studies if study.key not in keys)
    return replace(evidence, ambulatory_studies=kept)


def _without_excluded_readings(
    cuffs: Cuffs, in_sleep: Sequence[CuffReading], nights: Sequence[Night], evidence: Evidence
) -> Cuffs:
    keys = _excluded_inputs(nights, evidence)
    excluded_s = [reading.time.timestamp() for reading in in_sleep if reading_key(reading) in keys]
    return cuffs.take(~(cuffs.by_night_cuff & np.isin(cuffs.time_s, excluded_s)))


def _excluded_inputs(nights: Sequence[Night], evidence: Evidence) -> set[str]:
    excluded = (night for night in nights if (night.date, night.source) in evidence.excluded_nights)
    return {key for night in excluded for key in night.input_keys}


def _is_excluded(episode: Episode, evidence: Evidence) -> bool:
    return episode.sleep is not None and (_date_of(episode), Source.WEARABLE) in evidence.excluded_nights


def _date_of(episode: Episode) -> date:
    time_s = episode.sleep.onset_s if episode.sleep else episode.wear.time_s[0]
    return night_date(time_s, episode.wear.recordings[0].timezone)


def _calibrate(episodes: Sequence[Episode], cuffs: Cuffs, stretches: Stretches) -> dict[Episode, Calibrated]:
    def fitted(episode: Episode) -> Fit | None:
        stretch_s = stretches.span_s(_date_of(episode), episode.wear.recordings[0].timezone)
        return fit_episode(episode, cuffs, stretch_s)

    calibrated = {}
    for device in DeviceKind:
        worn = (episode for episode in episodes if episode.wear.device == device)
        if fits := [fit for episode in worn if (fit := fitted(episode))]:
            due_on = _recalibration_date(fits)
            stretch = np.array([stretches.index(_date_of(fit.episode)) for fit in fits])
            for fit, calibration in zip(fits, pool(fits, device, stretch), strict=True):
                calibrated[fit.episode] = Calibrated(
                    fit,
                    calibration,
                    estimate_windows(fit, calibration),
                    Recalibration(calibration.recalibration_due, due_on),
                )
    return calibrated


def _recalibration_date(fits: Sequence[Fit]) -> date | None:
    direct = [fit.episode.wear for fit in fits if fit.is_direct and not fit.slipped]
    if not direct:
        return None
    newest = max(direct, key=lambda wear: wear.time_s[0])
    return datetime.fromtimestamp(
        newest.time_s[0] + RECALIBRATE_AFTER_S, newest.recordings[0].timezone
    ).date()


def _wearable_nights(
    episodes: Sequence[Episode], calibrated: Mapping[Episode, Calibrated], cuffs: Cuffs, evidence: Evidence
) -> list[Night]:
    """Where two devices or two sleeps share a date, the night is the longest one that is usable."""
    candidates = [
        (
            wearable_night(
                episode, episode.sleep, calibrated.get(episode), cuffs, evidence.guideline, evidence.diary
            ),
            episode,
        )
        for episode in episodes
        if episode.sleep
    ]
    candidates.sort(key=lambda candidate: (candidate[0].usable, candidate[1].slept.sum()))
    best: dict[date, Night] = {night.date: night for night, _ in candidates}
    return list(best.values())


def _pressures_by_recording(calibrated: Iterable[Calibrated]) -> dict[str, WindowPressures]:
    tables: dict[str, Floats] = {}
    for part in calibrated:
        wear = part.fit.episode.wear
        for index in np.unique(wear.recording):
            recording, own = wear.recordings[index], wear.recording == index
            table = tables.setdefault(
                recording.key, np.full((3, len(recording.extraction.windows), 3), np.nan)
            )
            table[:, wear.row[own]] = part.pressures[:, own]
    return {key: WindowPressures(*table) for key, table in tables.items() if not np.isnan(table).all()}


def asleep_by_diary(recording: Recording, diary: Sequence[SleepPeriod]) -> Floats:
    """The recording's `asleep` column, within the diary's bounds, and under a laboratory's scoring."""
    windows = recording.extraction.windows
    if not (diary and len(windows) and recording.purpose == Purpose.NIGHT):
        return windows.scored_marks(windows.asleep)
    time_s = span_s(recording)[0] + windows.centre_s
    return windows.scored_marks(apply_diary(time_s, windows.asleep, diary, is_upright(windows)))


def _diary_overrides(evidence: Evidence) -> dict[str, Floats]:
    return {
        recording.key: asleep
        for recording in evidence.recordings
        for asleep in [asleep_by_diary(recording, evidence.diary)]
        if not np.array_equal(asleep, recording.extraction.windows.asleep, equal_nan=True)
    }
