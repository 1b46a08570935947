import uuid

import django.db.models.deletion
from django.db import migrations, models

import server.core.changes.triggers
import server.core.tenancy.constraints


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("patients", "0007_details"),
        ("recordings", "0012_hypnogram"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.CreateModel(
            name="CalibrationRequest",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("exercise", "Exercise"),
                            ("handgrip", "Handgrip"),
                            ("cold-water", "Cold water"),
                            ("night-cuff", "Night cuff"),
                        ],
                        max_length=16,
                    ),
                ),
                ("note", models.CharField(blank=True, help_text="The patient reads it.", max_length=500)),
                ("requested_by", models.CharField(max_length=500)),
                (
                    "status",
                    models.CharField(
                        choices=[("open", "Open"), ("fulfilled", "Fulfilled"), ("cancelled", "Cancelled")],
                        default="open",
                        max_length=16,
                    ),
                ),
                (
                    "closed_at",
                    models.DateTimeField(help_text="When it was fulfilled or cancelled.", null=True),
                ),
                ("cancelled_by", models.CharField(blank=True, max_length=500)),
                (
                    "shortfall",
                    models.TextField(blank=True, help_text="What the last assessment found lacking."),
                ),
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
                        help_text="The one that fulfilled it, or else the last that fell short.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="recordings.recording",
                    ),
                ),
            ],
            options={
                "constraints": [
                    server.core.tenancy.constraints.RowPolicy(
                        name="calibrationrequest_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="calibrationrequest_in_clinic"),
                    server.core.tenancy.constraints.RowPolicy(
                        name="calibrationrequest_own_patient",
                        restrictive=True,
                        using="CASE WHEN NULLIF(current_setting('nightpulse.patient', true), '')::uuid IS NULL THEN true ELSE patient_id = NULLIF(current_setting('nightpulse.patient', true), '')::uuid END",
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="patient", name="calibrationrequest_patient_in_clinic"
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="recording", name="calibrationrequest_recording_in_clinic"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("status", "open")),
                        fields=("clinic", "patient"),
                        name="calibrationrequest_one_open",
                    ),
                    server.core.changes.triggers.InChangeFeed(
                        name="calibrationrequest_in_feed", type="calibration-request"
                    ),
                ],
            },
        ),
    ]
