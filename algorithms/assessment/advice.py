"""The next useful steps, in plain words, most useful first."""

from collections.abc import Sequence
from statistics import fmean

from algorithms.assessment.measured import LEAST_HOME_DAYS, LEAST_HOME_READINGS, CuffMean, Level
from algorithms.assessment.night import Night, Shortfall, Source
from algorithms.assessment.night_cuff import LEAST_NIGHTS, LEAST_READINGS, are_enough, is_clearly_high
from algorithms.assessment.posterior import Figure
from algorithms.assessment.rules import Flag, Verdict
from algorithms.assessment.signs import WORDS, SignSeen
from algorithms.calibration.arrival_time import ARRIVAL_DEVICES
from algorithms.calibration.pooling import Tracking
from algorithms.change_points import ChangePoint
from algorithms.guidelines import Guideline

LEAST_WEARABLE_NIGHTS = 3  # a third of people change class from one night to the next
ENOUGH_WEARABLE_NIGHTS = 7  # beyond this the error that all nights share dominates
ASLEEP = [Figure.ASLEEP_SYSTOLIC, Figure.ASLEEP_DIASTOLIC]
HABITUAL_SHARE = 1 / 3  # of the nights: a shortfall this common is worth mentioning

CALIBRATE = (
    "A calibration recording counts only together with its cuff readings: at least six, taken with the "
    "sensor on, at rest and during recovery from exercise, a handgrip or a cold-water test. "
    "Make a calibration recording, or add the readings of one that lacks them."
)
POOR_TRACKING = (
    "The sensor does not follow this patient's pressure. Rely on an ambulatory cuff study or a night cuff."
)
WAKING_READINGS = "Take two cuff readings at bedtime and two on waking, to set against those in sleep."
NIGHT_CUFF = (
    "Have a cuff measure in sleep, three times on each of three nights, with the sensor on. Sleep itself may "
    "lengthen this sensor's timing, and only readings in the night can tell that from a dip."
)
RECALIBRATE = f"Recalibration is due. {CALIBRATE}"
REMEDIES = {
    Shortfall.CUFF: "Take two cuff readings at bedtime and two on waking, with the sensor on.",
    Shortfall.CUFF_AGREEMENT: "Check the cuff readings that disagree against the cuff's memory or the log.",
    Shortfall.SLEEP: "Wear the sensor for the whole night, and check its fit and its battery.",
    Shortfall.RHYTHM: "An irregular heartbeat cannot be timed. If it lasts, measure sleep with a cuff.",
    Shortfall.CHANNELS: "Check that the right kind of sensor was chosen, and how its channels are labelled.",
    Shortfall.DIARY: "Check the diary's times: they leave out most of what the sensor recorded.",
    Shortfall.PLAUSIBILITY: "Check that the sensor stays in place and that readings are typed correctly.",
    Shortfall.MORNING_READING: "Take a morning cuff reading on waking, before removing the sensor.",
    Shortfall.EVENING_READING: "Take an evening cuff reading at bedtime, with the sensor already on.",
    Shortfall.WAKING_TIMING: "Start recording before the evening reading and stop after the morning one.",
    Shortfall.SLEEP_TIMES: "Keep a sleep diary, since the recordings do not say when sleep began and ended.",
}
# Why a night was unusable, in a few words.
CAUSES = {
    Shortfall.SLEEP: "too little sleep with a signal",
    Shortfall.RHYTHM: "an irregular heartbeat",
    Shortfall.CHANNELS: "missing channels",
    Shortfall.DIARY: "diary times that miss the recording",
    Shortfall.CUFF: "no cuff reading",
    Shortfall.CUFF_AGREEMENT: "cuff readings that disagree",
    Shortfall.PLAUSIBILITY: "an implausible signal",
    Shortfall.AMBULATORY_READINGS: "too few ambulatory readings",
}


def advise(
    nights: Sequence[Night], tracking: Tracking, verdict: Verdict, change: ChangePoint | None = None
) -> list[str]:
    """`nights` are oldest first, and include those that could not be used."""
    worn = [night for night in nights if night.source == Source.WEARABLE]
    studies = [night for night in nights if night.source == Source.AMBULATORY]
    cuffed = [night for night in nights if night.source == Source.NIGHT_CUFF]
    usable = sum(night.usable for night in worn)
    undetermined = not verdict.is_complete
    # Where sleep may shift the timing, neither more nights nor a calibration can do much.
    by_arrival = usable and any(night.device in ARRIVAL_DEVICES for night in worn)
    needs_night_cuff = undetermined and by_arrival and not any(night.usable for night in studies)
    advice = []
    if verdict.nocturnal_hypertension != Flag.YES and cuffed and is_clearly_high(cuffed[-1]):
        advice.append(f"Review the night of {cuffed[-1].date}: the cuff's readings in sleep were high.")
    if tracking == Tracking.POOR:
        advice.append(POOR_TRACKING)
    if _is_worth_advice(Shortfall.WAKING_READINGS, cuffed):
        advice.append(WAKING_READINGS)
    if undetermined and any(night.usable for night in cuffed):
        advice.append(_more_readings(cuffed))
    elif needs_night_cuff and tracking != Tracking.POOR:
        advice.append(NIGHT_CUFF)
    if (
        undetermined
        and tracking != Tracking.POOR
        and usable < ENOUGH_WEARABLE_NIGHTS
        and (worn or not cuffed)
    ):
        advice.insert(
            len(advice) if usable >= LEAST_WEARABLE_NIGHTS or cuffed else 0, _more_nights(usable, change)
        )
    if worn and Shortfall.RECENT_CALIBRATION in worn[-1].shortfalls:
        advice.append(RECALIBRATE)
    elif usable and tracking == Tracking.UNPROVEN:
        advice.append(f"It is not yet shown that the sensor follows this patient's pressure. {CALIBRATE}")
    advice += [remedy for shortfall, remedy in REMEDIES.items() if _is_worth_advice(shortfall, worn)]
    if studies and all(Shortfall.AMBULATORY_READINGS in study.shortfalls for study in studies):
        advice.append("The ambulatory study has few valid awake or asleep readings; consider repeating it.")
    elif undetermined and usable >= LEAST_WEARABLE_NIGHTS and tracking != Tracking.POOR:
        advice.append(
            "An ambulatory cuff study, worn together with the sensor, would give a measured status."
        )
    return advice


def advise_on_home(home: CuffMean | None, guideline: Guideline) -> list[str]:
    """A few high readings give no status yet, and must not go unsaid."""
    if home and home.is_low:
        return ["Review the home readings with the patient: their mean is low."]
    if not (home and home.readings) or guideline.day.excess(home.systolic, home.diastolic) < 0:
        return []
    if home.status == Level.HIGH:
        return ["Review the home readings with the patient: their mean is high."]
    needed = f"{LEAST_HOME_READINGS} readings on {LEAST_HOME_DAYS} days"
    return [f"Take more home readings: those so far are high, and a status needs {needed}."]


def advise_on_signs(signs: Sequence[SignSeen]) -> list[str]:
    words = (WORDS[seen.sign] for seen in signs)
    return [f"Consider {test}: {what.lower()}." for what, test in words]


def _more_nights(usable: int, change: ChangePoint | None) -> str:
    if usable < LEAST_WEARABLE_NIGHTS:
        needed = f"{LEAST_WEARABLE_NIGHTS} usable nights or one ambulatory study"
        if change:
            return f"Record more nights: a status needs {needed} from {change.settled} on, and has {usable}."
        return f"Record more nights: a status needs {needed}, and this period has {usable}."
    return f"Record more nights: up to {ENOUGH_WEARABLE_NIGHTS} will narrow the estimate."


def _more_readings(cuffed: Sequence[Night]) -> str:
    if are_enough(cuffed):
        return "Have the cuff measure in sleep on more nights: each will narrow the estimate."
    means = [(one.belief.mean[0, ASLEEP], one.guideline.night) for one in cuffed if one.belief]
    high = means and fmean(limit.excess(*mean) for mean, limit in means) >= 0
    count, needed = sum(one.asleep_readings for one in cuffed), f"{LEAST_READINGS} on {LEAST_NIGHTS} nights"
    so_far = "those so far are high" if high else f"this period has {count}"
    return f"Take more cuff readings in sleep: a status needs {needed}, and {so_far}."


def _is_worth_advice(shortfall: Shortfall, worn: Sequence[Night]) -> bool:
    count = sum(shortfall in night.shortfalls for night in worn)
    correctable = shortfall == Shortfall.CUFF_AGREEMENT  # mending one typo wins its night back
    return count > 0 and (correctable or count >= HABITUAL_SHARE * len(worn))
