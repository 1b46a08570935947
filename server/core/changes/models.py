from django.db import models

from server.core.tenancy.constraints import own_patient_policy
from server.core.tenancy.models import ClinicOwned


class Change(ClinicOwned):
    """An object's latest change, made at `created_at`. It outlives the object, and so holds only ids."""

    class Type(models.TextChoices):
        PATIENT = "patient"
        RECORDING = "recording"
        WINDOWS = "windows"
        CUFF_READING = "cuff-reading"
        NIGHT = "night"
        ASSESSMENT = "assessment"
        CALIBRATION_REQUEST = "calibration-request"
        ALERT = "alert"
        MEDICATION_CHANGE = "medication-change"

    class Action(models.TextChoices):
        CREATED = "created"
        UPDATED = "updated"
        DELETED = "deleted"

    type = models.CharField(max_length=32, choices=Type)
    subject_id = models.UUIDField()
    patient_id = models.UUIDField()
    action = models.CharField(max_length=16, choices=Action)
    position = models.BigIntegerField(null=True, help_text="In the feed. Null until a reader gives it one.")

    class Meta:
        constraints = [
            *ClinicOwned.Meta.constraints,
            own_patient_policy("patient_id"),
            models.UniqueConstraint(fields=["clinic", "type", "subject_id"], name="change_latest_only"),
        ]
        indexes = [models.Index(fields=["clinic", "position", "created_at"], name="change_in_order")]


class Feed(ClinicOwned):
    """Cursors carry its id, so deleting it, as a restore must, makes every reader start again."""

    last_position = models.BigIntegerField(default=0)

    class Meta:
        constraints = [
            *ClinicOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic"], name="feed_once"),
        ]
