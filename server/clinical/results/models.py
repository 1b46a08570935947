from collections.abc import Mapping

from django.db import models
from django.utils import timezone

from algorithms.calibration.pooling import Tracking
from algorithms.documents import (
    AssessmentDocument,
    CalibrationDocument,
    NightDocument,
    SummaryDocument,
    read_document,
)
from server.core.changes.triggers import InChangeFeed
from server.core.patients.models import PatientOwned
from server.core.tenancy.constraints import SameClinic
from server.records.recordings.models import Recording


class Result(PatientOwned):
    """All of a patient's results are written together, because the calibration pools all of the evidence."""

    algorithm_version = models.CharField(max_length=32)
    inputs = models.JSONField()
    version = models.PositiveIntegerField(default=1, help_text="Rises when a recalculation changes it.")
    updated_at = models.DateTimeField(default=timezone.now, help_text="When this version was made.")

    IDENTITY: tuple[str, ...]  # the columns that make a recalculated row the same result
    SUBSTANCE: tuple[str, ...]  # and those in which a difference makes it a new version

    class Meta(PatientOwned.Meta):
        abstract = True


class Summary(Result):
    # An older version may have stored it, so read it through `result`.
    document: "models.JSONField[SummaryDocument, Mapping[str, object]]" = models.JSONField(
        help_text="As the API shows it."
    )
    dipping_status = models.CharField(max_length=16)
    nocturnal_hypertension = models.CharField(max_length=16)

    class Meta(Result.Meta):
        abstract = True

    @property
    def result(self) -> SummaryDocument:
        return read_document(SummaryDocument, self.document)


class Night(Summary):
    date = models.DateField()
    source = models.CharField(max_length=16)
    usable = models.BooleanField()
    state = models.JSONField(
        help_text="What pooling needs, so that any period can be assessed from its nights."
    )

    IDENTITY = ("date", "source")
    SUBSTANCE = ("algorithm_version", "document")

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "patient", "date", "source"], name="night_once"),
            InChangeFeed(name="night_in_feed", type="night", columns=["version"]),
        ]
        indexes = [
            models.Index(fields=["clinic", "date", "id"], name="night_by_date"),
            models.Index(fields=["clinic", "updated_at"], name="night_by_update"),
        ]

    @property
    def result(self) -> NightDocument:
        return read_document(NightDocument, self.document)


# The assessments whose figures come from cuffs alone.
MEASURED = models.Q(
    nights_used__gt=0, nights_used=models.F("studies_used") + models.F("night_cuff_nights_used")
)


class Assessment(Summary):
    """The patient's current status, over the default period."""

    first_date = models.DateField(null=True, help_text="Where the default period begins.")
    error = models.TextField(blank=True, help_text="Why the newest evidence is missing from the results.")
    tracking = models.CharField(max_length=16, default=Tracking.UNPROVEN.value)
    recalibration_due = models.BooleanField(default=False)
    nights_used = models.PositiveIntegerField(default=0)
    studies_used = models.PositiveIntegerField(default=0, help_text="Ambulatory ones among `nights_used`.")
    night_cuff_nights_used = models.PositiveIntegerField(default=0, db_default=0)
    study_found_more = models.BooleanField(default=False, help_text="The latest has a flag that it lacks.")
    newest_night = models.DateField(null=True, help_text="Usable or not, but not excluded.")
    pooled_from = models.DateField(
        null=True, help_text="`first_date`, or the latest change if that is later."
    )
    status_date = models.DateField(null=True, help_text="Of the newest evidence for its status.")
    recalibration_date = models.DateField(null=True)
    high_at_home = models.BooleanField(default=False)
    low_at_home = models.BooleanField(default=False)
    high_by_day = models.BooleanField(default=False, help_text="In the newest ambulatory study.")
    worsened = models.BooleanField(default=False, help_text="A rise was detected, and has no status yet.")
    often_unusable = models.BooleanField(default=False)
    low_oxygen = models.BooleanField(default=False, db_default=False)
    irregular_rhythm = models.BooleanField(default=False, db_default=False)
    changes = models.JSONField(default=list, help_text="Every change point: date, basis and settling days.")
    reassess_on = models.DateField(null=True, help_text="When a change of medication that is planned begins.")
    calibration: "models.JSONField[CalibrationDocument | None, CalibrationDocument | None]" = (
        models.JSONField(null=True, help_text="The evidence on tracking. Large, so defer it.")
    )

    IDENTITY = ("patient_id",)
    SUBSTANCE = ("algorithm_version", "document", "first_date", "error")

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "patient"], name="assessment_once"),
            InChangeFeed(name="assessment_in_feed", type="assessment", id="patient_id", columns=["version"]),
        ]
        indexes = [
            # All that the worklist ranks by, so that it need not read these wide rows.
            models.Index(
                fields=["clinic"],
                include=[
                    "patient",
                    "dipping_status",
                    "nocturnal_hypertension",
                    "tracking",
                    "recalibration_due",
                    "study_found_more",
                    "error",
                    *("status_date", "recalibration_date", "high_at_home", "high_by_day", "worsened"),
                    "often_unusable",
                    "low_at_home",
                    *("low_oxygen", "irregular_rhythm"),
                ],
                name="assessment_for_worklist",
            ),
            models.Index(
                fields=["clinic", "reassess_on"],
                condition=models.Q(reassess_on__isnull=False),
                name="assessment_planned",
            ),
        ]

    @property
    def result(self) -> AssessmentDocument:
        return read_document(AssessmentDocument, self.document)


class NightExclusion(PatientOwned):
    """Made at `created_at`. It names its night by date and source, because a Night's row is only a result."""

    date = models.DateField()
    source = models.CharField(max_length=16)
    reason = models.CharField(max_length=500)
    excluded_by = models.CharField(max_length=500)
    restored_at = models.DateTimeField(null=True)
    restored_by = models.CharField(max_length=500, blank=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(
                fields=["clinic", "patient", "date", "source"],
                condition=models.Q(restored_at=None),
                name="nightexclusion_standing_once",
            ),
        ]


class WindowPressures(Result):
    """The pressures of a recording's windows, as one compact value."""

    recording = models.ForeignKey(Recording, on_delete=models.CASCADE, related_name="+")
    columns = models.BinaryField()
    windows_id = models.UUIDField(
        null=True, help_text="The extraction that they belong to, which is an earlier result once replaced."
    )

    IDENTITY = ("recording_id",)
    SUBSTANCE = ("algorithm_version", "columns")

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="windowpressures_recording_in_clinic", field="recording"),
            models.UniqueConstraint(fields=["clinic", "recording"], name="windowpressures_once"),
            InChangeFeed(
                name="windowpressures_in_feed", type="windows", id="recording_id", columns=["version"]
            ),
        ]


class EarlierResult(PatientOwned):
    """A result as it was shown, until it was replaced or deleted at `created_at`."""

    class Kind(models.TextChoices):
        NIGHT = "night"
        ASSESSMENT = "assessment"
        WINDOWS = "windows"
        PRESSURES = "pressures"

    class Cause(models.TextChoices):
        RECALCULATED = "recalculated"
        REPROCESSED = "reprocessed"
        DELETED = "deleted"

    kind = models.CharField(max_length=16, choices=Kind)
    subject_id = models.UUIDField(help_text="The night, the patient or the recording.")
    cause = models.CharField(max_length=16, choices=Cause)
    version = models.PositiveIntegerField(null=True, help_text="Windows have none.")
    algorithm_version = models.CharField(max_length=32)
    evidence = models.CharField(max_length=64, blank=True, help_text="The digest of its inputs.")
    shown_from = models.DateTimeField()
    document = models.JSONField()
    columns = models.BinaryField(null=True, help_text="Of windows or pressures.")

    class Meta:
        constraints = [*PatientOwned.Meta.constraints]
        indexes = [models.Index(fields=["subject_id", "version"], name="earlierresult_by_subject")]

    @property
    def result(self) -> NightDocument | AssessmentDocument:
        """Windows and pressures have none."""
        if self.kind == self.Kind.NIGHT:
            return read_document(NightDocument, self.document)
        return read_document(AssessmentDocument, self.document)
