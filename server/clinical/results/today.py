"""What the calendar and the open alerts add to an assessment when it is read, so that no worker need run."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta
from typing import TypedDict

from django.utils import timezone

from algorithms.assessment.advice import CALIBRATE, RECALIBRATE
from algorithms.assessment.measured import Level
from algorithms.documents import AssessmentDocument
from server.clinical.alerts.models import Alert

RENEW = "Measure again: these results are too old to be an all-clear."


class Today(TypedDict):
    stale: bool
    open_alerts: list[str]  # their kinds, the most pressing first


class TodaysAssessment(AssessmentDocument, Today):
    pass


def status_date(document: AssessmentDocument) -> date | None:
    """Of the newest night behind it. Without any, of the readings behind its home status."""
    if last_night := document["last_night"]:
        return date.fromisoformat(last_night)
    home = document["home"]
    if home and home["last_at"] and home["status"] != Level.UNDETERMINED:
        return datetime.fromisoformat(home["last_at"]).date()
    return None


def stale_before(stale_after_days: int) -> date:
    return timezone.localdate() - timedelta(days=stale_after_days)


def as_of_today(
    document: AssessmentDocument, *, dated: date | None, stale_after_days: int, open_alerts: Iterable[str]
) -> TodaysAssessment:
    stale, advice = dated is not None and dated < stale_before(stale_after_days), list(document["advice"])
    due_on = document["recalibration_date"]
    due = document["recalibration_due"]
    if due_on and date.fromisoformat(due_on) <= timezone.localdate():
        due = True
        if RECALIBRATE not in advice:
            advice = [*(line for line in advice if not line.endswith(CALIBRATE)), RECALIBRATE]
    return {
        **document,
        "advice": [RENEW, *advice] if stale else advice,
        "recalibration_due": due,
        "stale": stale,
        "open_alerts": sorted(open_alerts, key=Alert.Kind.values.index),
    }


def as_of_then(document: AssessmentDocument) -> TodaysAssessment:
    """For a period that ended before the patient's newest results, and so says nothing of today."""
    return {**document, "stale": False, "open_alerts": []}
