import uuid

import django.db.models.deletion
from django.db import migrations, models

import server.core.tenancy.constraints


class Migration(migrations.Migration):
    dependencies = [
        ("patients", "0006_former_timezones"),
        ("recordings", "0011_consent_and_retention"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.CreateModel(
            name="Hypnogram",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("filename", models.CharField(max_length=255)),
                ("sha256", models.CharField(max_length=64)),
                ("attached_by", models.TextField()),
                (
                    "start",
                    models.DateTimeField(
                        help_text="What onsets count from, if not the recording's start.", null=True
                    ),
                ),
                (
                    "stages",
                    models.JSONField(help_text="Runs: the onset and the end in seconds, and the stage."),
                ),
                ("positions", models.JSONField(help_text="Runs, like the stages.")),
                ("warnings", models.JSONField(default=list)),
                (
                    "clinic",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="tenancy.clinic",
                    ),
                ),
                (
                    "patient",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="patients.patient"
                    ),
                ),
                (
                    "recording",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="recordings.recording",
                    ),
                ),
            ],
            options={
                "constraints": [
                    server.core.tenancy.constraints.RowPolicy(
                        name="hypnogram_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="hypnogram_in_clinic"),
                    server.core.tenancy.constraints.RowPolicy(
                        name="hypnogram_own_patient",
                        restrictive=True,
                        using="CASE WHEN NULLIF(current_setting('nightpulse.patient', true), '')::uuid IS NULL THEN true ELSE patient_id = NULLIF(current_setting('nightpulse.patient', true), '')::uuid END",
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="patient", name="hypnogram_patient_in_clinic"
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="recording", name="hypnogram_recording_in_clinic"
                    ),
                    models.UniqueConstraint(fields=("clinic", "recording"), name="hypnogram_once"),
                ],
            },
        ),
    ]
