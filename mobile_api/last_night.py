"""Whether last night arrived and was usable, in a patient's words. It gives no diagnosis."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from enum import StrEnum
from zoneinfo import ZoneInfo

from django.utils import timezone

from algorithms.assessment.night import EXCLUDED, MISSING_SITTING, Shortfall, Source
from algorithms.assessment.wearable import LEAST_SLEEP_S
from algorithms.calibration.purposes import LONGEST_RECOGNISED_S
from algorithms.kinds import Purpose
from mobile_api.failures import WRONG_SENSOR, failure_of
from server.clinical.results.models import Night
from server.clinical.results.selectors import is_pending, nights
from server.core.patients.models import Patient
from server.records.period import Period
from server.records.recordings.models import Recording
from server.records.recordings.selectors import recordings
from server.records.recordings.true_start import ends_after_upload

NIGHT_IS_OVER = timedelta(hours=4)  # before this hour, "last night" still means the one before
EVENING = time(18)
UNTIL_MORNING = timedelta(hours=13)  # from the evening
WHOLE_NIGHT = timedelta(hours=5)  # a sensor that ran this long did not lack charge

STOPPED_EARLY = "The recording is short. Charge the sensor first, and wear it all night."
IF_CALIBRATION = "If the short one was a calibration, enter the cuff readings that you took during it."

ADVICE = {
    Shortfall.CUFF: "Take two cuff readings at bedtime and two on waking, while the sensor is on. "
    "If you did, enter them now.",
    Shortfall.CUFF_AGREEMENT: "Your cuff readings disagree. Check them against your cuff, and correct them.",
    Shortfall.SLEEP: "Check that the sensor sits snugly. If you lay awake, just try again tonight.",
    Shortfall.CHANNELS: WRONG_SENSOR,
    Shortfall.DIARY: "Check the times in your sleep diary. Are they swapped, or under the wrong date?",
    Shortfall.RHYTHM: "You did nothing wrong. Tell your clinic, which may want to record an ECG. "
    "If you feel faint or breathless, or have chest pain, get help now.",
    Shortfall.PLAUSIBILITY: "Check that the sensor stays in place, and that you typed the right readings.",
    Shortfall.EVENING_READING: "Take a cuff reading at bedtime, with the sensor already on.",
    Shortfall.MORNING_READING: "Take a cuff reading when you wake, before you take the sensor off.",
    Shortfall.WAKING_TIMING: "Start the sensor before the evening reading; stop it after the morning one.",
    Shortfall.WAKING_READINGS: "Take two cuff readings at bedtime and two on waking.",
    Shortfall.SLEEP_TIMES: "Write in the diary when you fell asleep and woke.",
}


class State(StrEnum):
    MISSING = "missing"
    UPLOADING = "uploading"
    PROCESSING = "processing"
    FAILED = "failed"
    UNUSABLE = "unusable"
    USABLE = "usable"


@dataclass(frozen=True)
class LastNight:
    date: date
    state: State
    message: str
    advice: tuple[str, ...] = ()


def advice_for(night: Night) -> tuple[str, ...]:
    shortfalls = night.state.get("shortfalls", ())
    if night.source == Source.NIGHT_CUFF:  # the other advice speaks of the sensor
        shortfalls = [
            Shortfall.WAKING_READINGS if one in MISSING_SITTING else one
            for one in shortfalls
            if one != Shortfall.SLEEP
        ]
    advice = ADVICE | {Shortfall.SLEEP: STOPPED_EARLY} if _stopped_early(night) else ADVICE
    return tuple(advice[shortfall] for shortfall in shortfalls if shortfall in advice)


def _stopped_early(night: Night) -> bool:
    start, end = night.result.get("start"), night.result.get("end")
    return bool(start and end and datetime.fromisoformat(end) - datetime.fromisoformat(start) < WHOLE_NIGHT)


def present_zone(patient: Patient) -> ZoneInfo:
    """That of the latest upload, which follows a patient who travels."""
    latest = Recording.objects.filter(patient=patient, purpose=Purpose.NIGHT).order_by("created_at").last()
    return latest.zone if latest else patient.zone


def last_night(patient: Patient) -> LastNight:
    uploads = recordings().filter(patient=patient, purpose=Purpose.NIGHT)
    zone = present_zone(patient)
    today = (timezone.localtime(timezone=zone) - NIGHT_IS_OVER).date()
    day = today - timedelta(days=1)
    evening = datetime.combine(day, EVENING, zone)
    sent = _most_telling(list(uploads.filter(created_at__gte=evening)), evening)
    # Read before the night, so that work which ends in between cannot leave it looking missing.
    working = is_pending(patient)
    # A shift worker's afternoon sleep already has today's date.
    recent = nights(patient, Period(day, today)).order_by("date")
    night = recent.filter(source=Source.WEARABLE).last()
    if not (night or uploads.exists()):  # a patient who has a night cuff and no sensor
        night = recent.filter(source=Source.NIGHT_CUFF).last()

    if night and night.usable:
        return LastNight(night.date, State.USABLE, "Last night arrived and can be used.", advice_for(night))
    if sent and sent.status == Recording.Status.UPLOADING:
        message = f"Your recording is {100 * sent.received // sent.size}% sent."
        return LastNight(
            day, State.UPLOADING, message, ("If it has stopped, send the same file again to go on.",)
        )
    if working and (sent or night):
        return LastNight(day, State.PROCESSING, "Your recording arrived and is being checked.")
    if night and night.state.get("excluded"):
        message = f"Last night arrived. {EXCLUDED} There is nothing that you need to do."
        return LastNight(night.date, State.UNUSABLE, message)
    if night:
        message = " ".join(["Last night arrived, but cannot be used.", *night.result["reasons"]])
        if recent.filter(date=night.date, source=Source.NIGHT_CUFF, usable=True).exists():
            message += " Your cuff's readings in sleep still count."
        return LastNight(night.date, State.UNUSABLE, message, (*_clock_advice(sent), *advice_for(night)))
    if sent and (failure := failure_of(sent)):
        message = f"Your recording could not be used. {failure.cause}"
        return LastNight(day, State.FAILED, message, (failure.advice,))
    return _without_a_night(day, evening, sent)


def _most_telling(sent: list[Recording], evening: datetime) -> Recording | None:
    """The newest upload, passing over spare copies, and over older nights unless there is nothing else."""
    done = {one.sha256 for one in sent if one.status == Recording.Status.DONE}

    def rank(one: Recording) -> tuple[bool, bool, datetime]:
        spare = one.status != Recording.Status.DONE and not done.isdisjoint({one.stated_sha256, one.sha256})
        return not spare, not _ended_before(one, evening), one.created_at

    return max(sent, key=rank, default=None)


def _clock_advice(sent: Recording | None) -> tuple[str, ...]:
    extraction = sent.extraction if sent else None
    if sent and extraction and ends_after_upload(extraction.start, extraction.seconds, sent.created_at):
        return ("Your sensor's clock seems to be wrong: tell your clinic.",)
    return ()


def _ended_before(recording: Recording, evening: datetime) -> bool:
    extraction = recording.extraction
    return extraction is not None and extraction.start + timedelta(seconds=extraction.seconds) < evening


def _without_a_night(day: date, evening: datetime, sent: Recording | None) -> LastNight:
    extraction = sent.extraction if sent else None
    if sent is None or extraction is None:
        return LastNight(
            day, State.MISSING, "Last night has not arrived.", ("Send your sensor's recording.",)
        )
    began = extraction.start.astimezone(evening.tzinfo)
    if began >= evening + UNTIL_MORNING and extraction.seconds <= LONGEST_RECOGNISED_S:
        message = f"Last night has not arrived. What you sent last is short, and began at {began:%H:%M}."
        return LastNight(day, State.MISSING, message, ("Send last night's recording.", IF_CALIBRATION))
    if not _ended_before(sent, evening):
        message = "Your recording arrived, but holds too little sleep to count as a night."
        by_day = "If you slept in it, check your diary's times and your sensor's clock."
        return LastNight(
            day, State.UNUSABLE, message, (STOPPED_EARLY if extraction.seconds < LEAST_SLEEP_S else by_day,)
        )
    message = f"Last night has not arrived. The recording that you sent last is dated {began.date()}."
    advice = "Send last night's recording. If that was it, your sensor's clock is wrong: tell your clinic."
    return LastNight(day, State.MISSING, message, (advice,))
