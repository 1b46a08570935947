from datetime import timedelta

from django.db import models

SILENCE_LIMIT = timedelta(days=3)
FAILURE_MEMORY = timedelta(days=14)  # the default period: an older night would no longer count anyway


class Reason(models.TextChoices):
    """Why a patient needs attention, the most pressing first."""

    NOCTURNAL_HYPERTENSION = "nocturnal-hypertension", "Nocturnal hypertension"
    NOT_DIPPING = "riser-or-non-dipper", "Riser or non-dipper"
    STUDY_FINDING = "study-finding", "Finding in ambulatory study"
    POOR_TRACKING = "poor-tracking", "Poor tracking"
    RECALIBRATION_DUE = "recalibration-due", "Recalibration due"
    NO_SYNC = "no-sync", "No sync for 3 days"
    FAILED_RECORDING = "failed-recording", "Failed recording"
    FAILED_ASSESSMENT = "failed-assessment", "Failed assessment"


class Standing(models.TextChoices):
    """Each patient has one. With no reason for attention, a status that is not known is still not fine."""

    ATTENTION = "attention", "Needs attention"
    UNDETERMINED = "undetermined", "Undetermined"
    FINE = "fine", "Nothing flagged"


NEW_ALERT = "new-alert"

# All that the worklist can be narrowed to, with its label.
FILTERS = dict([*Standing.choices, (NEW_ALERT, "New alert"), *Reason.choices])
