from datetime import timedelta

from django.db import models

from server.clinical.alerts.models import URGENT_KINDS, Alert

SILENCE_LIMIT = timedelta(days=3)
FAILURE_MEMORY = timedelta(days=14)  # the default period: an older night would no longer count anyway


class Reason(models.TextChoices):
    """Why a patient needs attention, the most pressing first."""

    URGENT = "urgent-reading", "Urgent reading"
    NOCTURNAL_HYPERTENSION = "nocturnal-hypertension", "Nocturnal hypertension"
    HIGH_AT_HOME = "high-at-home", "High at home"
    HIGH_BY_DAY = "high-by-day", "High by day"
    NOT_DIPPING = "riser-or-non-dipper", "Riser or non-dipper"
    STUDY_FINDING = "study-finding", "Finding in ambulatory study"
    IRREGULAR_RHYTHM = "irregular-rhythm", "Irregular rhythm: consider an ECG"
    LOW_OXYGEN = "low-oxygen", "Low oxygen: consider a sleep study"
    LOW_AT_HOME = "low-at-home", "Low at home"
    EXTREME_DIPPER = "extreme-dipper", "Extreme dipper"
    WORSENED = "worsened", "Higher since a change"
    UNUSABLE_NIGHTS = "unusable-nights", "Unusable nights"
    POOR_TRACKING = "poor-tracking", "Poor tracking"
    RECALIBRATION_DUE = "recalibration-due", "Recalibration due"
    NO_SYNC = "no-sync", "No sync for 3 days"
    FAILED_RECORDING = "failed-recording", "Failed recording"
    FAILED_ASSESSMENT = "failed-assessment", "Failed assessment"


# An open alert keeps its reason, whatever has become of the status.
ALERT_REASONS: dict[str, Reason] = {
    **dict.fromkeys(URGENT_KINDS, Reason.URGENT),
    Alert.Kind.NOCTURNAL_HYPERTENSION: Reason.NOCTURNAL_HYPERTENSION,
    Alert.Kind.HOME_HYPERTENSION: Reason.HIGH_AT_HOME,
    Alert.Kind.DAYTIME_HYPERTENSION: Reason.HIGH_BY_DAY,
    Alert.Kind.RISER: Reason.NOT_DIPPING,
    Alert.Kind.NON_DIPPER: Reason.NOT_DIPPING,
}


class Standing(models.TextChoices):
    """Each patient has one. What is unknown, stale or put off needs no attention, and is still not fine."""

    ATTENTION = "attention", "Needs attention"
    UNDETERMINED = "undetermined", "Undetermined"
    PUT_OFF = "put-off", "Put off"
    FINE = "fine", "Nothing flagged"


NEW_ALERT = "new-alert"
STALE = "stale"

# All that the worklist can be narrowed to, with its label.
FILTERS = dict([*Standing.choices, (NEW_ALERT, "New alert"), (STALE, "Stale"), *Reason.choices])
