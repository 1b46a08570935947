"""The alerts that follow a patient's assessment. What is undetermined leaves them as they are."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from django.utils import timezone

from algorithms.assessment.advice import LEAST_WEARABLE_NIGHTS
from algorithms.assessment.measured import Level
from algorithms.assessment.metrics import DIP
from algorithms.assessment.night_cuff import LEAST_READINGS
from algorithms.assessment.rules import DIPPER_FROM_PERCENT, REDUCED, Dipping, Flag
from algorithms.commands.wording import counted, cuff_mean_values, pair_intervals, pair_values
from algorithms.documents import (
    AssessmentDocument,
    CuffMeanDocument,
    LastKnownDocument,
    NightDocument,
    last_known_of,
    read_document,
)
from algorithms.guidelines import Guideline
from server.clinical.alerts.models import URGENT_KINDS, Alert, Closure
from server.clinical.alerts.services import CLEAR_WORSENING, Finding, clear_alert, open_alert, reopen_alert
from server.core.patients.models import Patient
from server.core.webhooks.outbox import Event
from server.records.period import DEFAULT_DAYS

Kind = Alert.Kind

ALL_CLEAR = (Flag.NO, Dipping.DIPPER, Dipping.EXTREME_DIPPER)
# A mean near its limit crosses it back and forth. That is one finding, and so one alert.
SAME_FINDING_WITHIN = timedelta(days=DEFAULT_DAYS)
DIP_LIMITS = {Kind.RISER: 0.0, Kind.NON_DIPPER: DIPPER_FROM_PERCENT}


@dataclass(frozen=True)
class Newest:
    """The newest of each kind of evidence, even if a change or a pause keeps it out of the assessment."""

    night: date | None = None  # usable, as is the study
    study: NightDocument | None = None
    by_day: CuffMeanDocument | None = None
    home: CuffMeanDocument | None = None


def follow_assessment(
    *,
    patient: Patient,
    assessment: AssessmentDocument,
    studies: int = 0,
    study: NightDocument | None = None,
    newest: Newest | None = None,
) -> list[Event]:
    """Call inside the transaction that stores the assessment, and announce the events that it returns.

    `studies` counts the assessment's ambulatory nights, and `study` is the newest.
    """
    assessment, guideline = (
        read_document(AssessmentDocument, assessment),
        patient.guideline,
    )
    today = last_known_of(assessment, assessment["last_night"] or "", assessment["nights_used"])
    by_night_cuff = (assessment["night_cuff_readings"] or 0) >= LEAST_READINGS
    enough = studies or by_night_cuff or assessment["nights_used"] >= LEAST_WEARABLE_NIGHTS
    found = {one.kind: one for one in _in_sleep(today, guideline) if enough}
    # Many estimated nights can outweigh a measured one, whose finding still stands.
    for one in _in_study(study, guideline) if study else ():
        if pooled := found.get(one.kind):
            found[one.kind] = one if one.excess >= pooled.excess + CLEAR_WORSENING else pooled
        elif not (one.kind in DIP_LIMITS and found.keys() & DIP_LIMITS):
            found[one.kind] = one
    found |= {one.kind: one for one in _measured(assessment["home"], assessment["ambulatory_day"], guideline)}
    newest = newest or Newest()
    earlier = {one.kind: one for one in _left_out(assessment["last_known"], newest, guideline)}
    rows = (
        Alert.objects.filter(patient=patient)
        .exclude(kind__in=URGENT_KINDS)
        .select_for_update()
        .order_by("created_at")
    )
    latest = {alert.kind: alert for alert in rows}
    events = []
    for kind, status in _statuses(assessment).items():
        alert = latest.get(kind)
        if kind in found:
            events += _raise(patient, found[kind], alert)
        elif status != Flag.UNDETERMINED:
            events += _clear(alert, status) if alert and not _is_taken_back(alert, assessment) else []
        elif kind in earlier and _is_untold(earlier[kind], latest, newest):
            events += _raise(patient, earlier[kind], alert)
    return events


def _left_out(known: LastKnownDocument | None, newest: Newest, guideline: Guideline) -> Iterator[Finding]:
    """Findings that no assessment may have held: they came late, or in a change's settling days."""
    if newest.study and not (known and known["date"] >= newest.study["date"]):
        yield from _in_study(newest.study, guideline)
    elif known:
        yield from _in_sleep(known, guideline)
    yield from _measured(newest.home, newest.by_day, guideline)


def _is_untold(finding: Finding, latest: dict[str, Alert], newest: Newest) -> bool:
    """Whether no alert has dealt with it, or the nights that cleared its alert no longer count."""
    kinds = DIP_LIMITS if finding.kind in DIP_LIMITS else (finding.kind,)
    day = finding.date or date.min
    is_last_word = not (newest.night and newest.night > day)
    for alert in filter(None, map(latest.get, kinds)):
        cleared_on = alert.closed_at.date() if alert.closed_at and alert.closed_as in ALL_CLEAR else None
        told_up_to = alert.found_on or cleared_on  # the oldest alerts have no date
        if told_up_to and told_up_to >= day and not (cleared_on and is_last_word):
            return False
    return True


def _statuses(assessment: AssessmentDocument) -> dict[Kind, str]:
    def level(mean: CuffMeanDocument | None) -> str:
        return mean["status"] if mean else Level.UNDETERMINED

    return {
        Kind.NOCTURNAL_HYPERTENSION: assessment["nocturnal_hypertension"]["status"],
        Kind.RISER: assessment["dipping"]["status"],
        Kind.NON_DIPPER: assessment["dipping"]["status"],
        Kind.HOME_HYPERTENSION: level(assessment["home"]),
        Kind.DAYTIME_HYPERTENSION: level(assessment["ambulatory_day"]),
    }


def _in_sleep(known: LastKnownDocument, guideline: Guideline, basis: str = "") -> Iterator[Finding]:
    day = date.fromisoformat(known["date"]) if known["date"] else None
    basis = basis or f" over {counted(known['nights_used'], 'night')}"
    systolic, diastolic, dip = known["asleep"]["systolic"], known["asleep"]["diastolic"], known["dip_percent"]
    if known["nocturnal_hypertension"] == Flag.YES:
        excess = (
            guideline.night.excess(systolic["value"], diastolic["value"]) if systolic and diastolic else 0
        )
        interval = "/".join(pair_intervals(known["asleep"], "asleep", "\N{EN DASH}"))
        text = f"{pair_values(known['asleep'], 'asleep')} mmHg asleep{basis} (90% interval {interval})"
        yield Finding(Kind.NOCTURNAL_HYPERTENSION, text + guideline.remark("night"), day, max(excess, 0))
    if known["dipping"] in REDUCED:
        kind = Kind(known["dipping"])
        text, excess = "", 0.0
        if dip:
            interval = DIP.written_interval(dip["low"], dip["high"])
            text = f"{DIP.written(dip['value'])}% dip{basis} (90% interval {interval})"
            excess = max(DIP_LIMITS[kind] - dip["value"], 0)
        yield Finding(kind, text, day, excess)


def _in_study(study: NightDocument, guideline: Guideline) -> Iterator[Finding]:
    return _in_sleep(last_known_of(study, study["date"], 1), guideline, " in a study")


def _measured(
    home: CuffMeanDocument | None, by_day: CuffMeanDocument | None, guideline: Guideline
) -> Iterator[Finding]:
    for kind, mean in ((Kind.HOME_HYPERTENSION, home), (Kind.DAYTIME_HYPERTENSION, by_day)):
        if (
            mean
            and mean["status"] == Level.HIGH
            and mean["systolic"]
            and mean["diastolic"]
            and mean["last_at"]
        ):
            text = f"{cuff_mean_values(mean)} mmHg over {counted(mean['readings'], 'reading')}"
            excess = guideline.day.excess(mean["systolic"], mean["diastolic"])
            text += guideline.remark("day")
            yield Finding(kind, text, datetime.fromisoformat(mean["last_at"]).date(), excess)


def _raise(patient: Patient, finding: Finding, latest: Alert | None) -> list[Event]:
    if latest is None or latest.closed_at is None or latest.closed_as in ALL_CLEAR:
        return open_alert(patient=patient, finding=finding)
    if latest.closed_as == Closure.CLINICIAN:
        # The decision stands until the finding is worse, or rests wholly on what came after it.
        is_new = finding.date and finding.date >= latest.closed_at.date() + SAME_FINDING_WITHIN
        return (
            open_alert(patient=patient, finding=finding) if is_new or finding.is_clearly_worse(latest) else []
        )
    if timezone.now() - latest.closed_at > SAME_FINDING_WITHIN:
        return open_alert(patient=patient, finding=finding)
    return reopen_alert(patient=patient, alert=latest, finding=finding)


def _is_taken_back(alert: Alert, assessment: AssessmentDocument) -> bool:
    """Whether its newest home readings were withdrawn. The older ones that remain are no all-clear."""
    last_at = assessment["home"]["last_at"] if assessment["home"] else None
    is_home = alert.kind == Kind.HOME_HYPERTENSION
    return bool(is_home and last_at and alert.found_on and last_at < alert.found_on.isoformat())


def _clear(alert: Alert, status: str) -> list[Event]:
    if status in (Flag.YES, alert.kind):  # found, but on too few nights to tell anyone
        return []
    if alert.closed_at is None:
        return clear_alert(alert=alert, closed_as=status)
    if alert.closed_as == Closure.CLINICIAN:
        alert.excess_seen = -CLEAR_WORSENING  # so that whatever is found next is new
    elif status in ALL_CLEAR:
        alert.closed_as = status
    alert.save()
    return []
