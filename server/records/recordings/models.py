from datetime import datetime
from functools import cached_property
from itertools import starmap
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db import models
from django.utils import timezone as clock

from algorithms import scoring, windows
from algorithms.kinds import DeviceKind
from server.access.credentials.models import Device
from server.core.changes.triggers import InChangeFeed
from server.core.patients.models import PatientOwned
from server.core.tenancy.constraints import SameClinic
from server.records.recordings.columns import unpack_columns


def key_prefix(clinic_id: UUID, patient_id: UUID, recording_id: UUID) -> str:
    """Where a recording's objects lie. Keys hold only ids, never a user's text."""
    return f"{clinic_id}/{patient_id}/{recording_id}"


class Recording(PatientOwned):
    class Status(models.TextChoices):
        UPLOADING = "uploading"
        QUEUED = "queued"
        PROCESSING = "processing"  # until it is assessed, so that `done` means its results are there
        DONE = "done"
        FAILED = "failed"

    device = models.ForeignKey(Device, on_delete=models.RESTRICT, related_name="+")
    status = models.CharField(max_length=16, choices=Status, default=Status.UPLOADING)
    error = models.TextField(blank=True)

    purpose = models.CharField(max_length=16)
    labelled_by = models.TextField(
        blank=True, default="", db_default="", help_text="Who at the clinic set its purpose."
    )

    # What the phone said.
    filename = models.CharField(max_length=255)
    size = models.BigIntegerField()
    sent_purpose = models.CharField(
        max_length=16, blank=True, default="", db_default="", help_text="Empty until `purpose` is changed."
    )
    timezone = models.CharField(max_length=64)
    stated_start = models.DateTimeField(null=True)
    clock_error = models.FloatField(null=True, help_text="Seconds by which the device's clock is ahead.")
    stated_sha256 = models.CharField(max_length=64, blank=True)
    channels = models.JSONField(default=dict)
    upload_metadata = models.TextField(blank=True, help_text="tus returns it as it was sent.")

    # What arrived.
    received = models.BigIntegerField(default=0)
    expires_at = models.DateTimeField(null=True, help_text="When its upload stops answering, if ever.")
    arrived_at = models.DateTimeField(null=True, help_text="When its last byte came, if that is known.")
    sha256 = models.CharField(max_length=64, blank=True)
    duplicate_of = models.ForeignKey("self", on_delete=models.CASCADE, null=True, related_name="+")
    original_deleted_at = models.DateTimeField(null=True, help_text="When its bytes expired. Results stay.")
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="recording_device_in_clinic", field="device"),
            SameClinic(name="recording_original_in_clinic", field="duplicate_of"),
            InChangeFeed(
                name="recording_in_feed",
                type="recording",
                columns=["status", "duplicate_of_id", "original_deleted_at", "purpose", "labelled_by"],
            ),
        ]
        indexes = [
            models.Index(
                fields=["clinic", "created_at"], condition=models.Q(status="failed"), name="recording_failed"
            ),
            models.Index(fields=["patient", "filename"], name="recording_by_filename"),
            models.Index(fields=["clinic", "created_at", "id"], name="recording_by_age"),
            models.Index(fields=["clinic", "updated_at"], name="recording_by_update"),
            models.Index(
                fields=["clinic", "created_at"],
                condition=models.Q(original_deleted_at=None, received=models.F("size")),
                name="recording_with_original",
            ),
        ]

    @property
    def sent_as(self) -> str:
        return self.sent_purpose or self.purpose

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @property
    def states_timezone(self) -> bool:
        """Otherwise `timezone` is what the patient's was."""
        return any(pair.strip().startswith("timezone ") for pair in self.upload_metadata.split(","))

    @property
    def extraction(self) -> "Extraction | None":
        return next(iter(self.extractions.all()), None)

    @property
    def upload_expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= clock.now()

    @property
    def key_prefix(self) -> str:
        return key_prefix(self.clinic_id, self.patient_id, self.id)


class RecordingPart(PatientOwned):
    """One stored object. A recording's parts, in order, are its bytes; once it is whole they are joined."""

    recording = models.ForeignKey(Recording, on_delete=models.CASCADE, related_name="parts")
    offset = models.BigIntegerField()
    size = models.BigIntegerField()
    key = models.CharField(max_length=255)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="recordingpart_recording_in_clinic", field="recording"),
            models.UniqueConstraint(fields=["clinic", "recording", "offset"], name="recordingpart_once"),
        ]


class Extraction(PatientOwned):
    """A recording's windows, as one compact value."""

    recording = models.ForeignKey(Recording, on_delete=models.CASCADE, related_name="extractions")
    algorithm_version = models.CharField(max_length=32)
    device_kind = models.CharField(max_length=16)
    start = models.DateTimeField()
    seconds = models.FloatField()
    warnings = models.JSONField(default=list)
    columns = models.BinaryField()

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="extraction_recording_in_clinic", field="recording"),
            models.UniqueConstraint(fields=["clinic", "recording"], name="extraction_once"),
        ]

    def unpacked(self) -> windows.Extraction:
        return windows.Extraction(
            device=DeviceKind(self.device_kind),
            start=self.start,
            seconds=self.seconds,
            windows=windows.Windows.of(**unpack_columns(self.columns)),
            warnings=tuple(self.warnings),
        )


class Hypnogram(PatientOwned):
    """A sleep laboratory's scoring, from a file of its own."""

    recording = models.ForeignKey(Recording, on_delete=models.CASCADE, related_name="+")
    filename = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64)
    attached_by = models.TextField()
    start = models.DateTimeField(null=True, help_text="What onsets count from, if not the recording's start.")
    stages = models.JSONField(help_text="Runs: the onset and the end in seconds, and the stage.")
    positions = models.JSONField(help_text="Runs, like the stages.")
    warnings = models.JSONField(default=list)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="hypnogram_recording_in_clinic", field="recording"),
            models.UniqueConstraint(fields=["clinic", "recording"], name="hypnogram_once"),
        ]

    def unpacked(self) -> scoring.Hypnogram:
        stages, positions = (tuple(starmap(scoring.Run, runs)) for runs in (self.stages, self.positions))
        return scoring.Hypnogram(stages, positions, self.start, tuple(self.warnings))

    @property
    def first_at(self) -> datetime:
        return self._span[0]

    @property
    def last_at(self) -> datetime:
        return self._span[1]

    @cached_property
    def _span(self) -> tuple[datetime, datetime]:
        counted = self.recording.duplicate_of or self.recording
        start, seconds = counted.extractions.values_list("start", "seconds").get()
        return self.unpacked().span(start, seconds)
