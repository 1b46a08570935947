import uuid

import django.db.models.deletion
from django.db import migrations, models

import server.core.changes.triggers
import server.core.tenancy.constraints


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("alerts", "0008_events"),
        ("patients", "0007_details"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.CreateModel(
            name="Note",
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
                            ("note", "Note"),
                            ("call", "Call"),
                            ("visit", "Visit"),
                            ("message", "Message"),
                        ],
                        default="note",
                        max_length=16,
                    ),
                ),
                ("time", models.DateTimeField(help_text="When it happened.")),
                ("text", models.CharField(max_length=10000)),
                ("author", models.CharField(max_length=500)),
                (
                    "retracted_at",
                    models.DateTimeField(help_text="When it was marked as entered in error.", null=True),
                ),
                ("retracted_by", models.CharField(blank=True, max_length=500)),
                ("retraction_reason", models.CharField(blank=True, max_length=2000)),
                (
                    "alert",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="notes",
                        to="alerts.alert",
                    ),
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
            ],
            options={
                "constraints": [
                    server.core.tenancy.constraints.RowPolicy(
                        name="note_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="note_in_clinic"),
                    server.core.tenancy.constraints.RowPolicy(
                        name="note_own_patient",
                        restrictive=True,
                        using="CASE WHEN NULLIF(current_setting('nightpulse.patient', true), '')::uuid IS NULL THEN true ELSE patient_id = NULLIF(current_setting('nightpulse.patient', true), '')::uuid END",
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="patient", name="note_patient_in_clinic"
                    ),
                    server.core.tenancy.constraints.SameClinic(field="alert", name="note_alert_in_clinic"),
                    server.core.changes.triggers.InChangeFeed(name="note_in_feed", type="note"),
                ],
            },
        ),
    ]
