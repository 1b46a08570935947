import uuid

import django.db.models.deletion
from django.db import migrations, models

import server.core.changes.triggers
import server.core.tenancy.constraints


class Migration(migrations.Migration):
    dependencies = [
        ("alerts", "0007_put_off"),
        ("patients", "0007_details"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.CreateModel(
            name="AlertEvent",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("opened", "opened"),
                            ("reopened", "opened again"),
                            ("acknowledged", "acknowledged"),
                            ("put-off", "put off"),
                            ("resumed", "taken up again"),
                            ("closed", "closed"),
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "author",
                    models.CharField(
                        blank=True, help_text="Empty where the evidence did it.", max_length=500
                    ),
                ),
                (
                    "text",
                    models.CharField(
                        blank=True,
                        help_text="The author's note or reason, or the finding that opened it.",
                        max_length=2000,
                    ),
                ),
                ("until", models.DateField(help_text="The day until which it was put off.", null=True)),
                ("closed_as", models.CharField(blank=True, max_length=16)),
                (
                    "alert",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="events", to="alerts.alert"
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
                        name="alertevent_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="alertevent_in_clinic"),
                    server.core.tenancy.constraints.RowPolicy(
                        name="alertevent_own_patient",
                        restrictive=True,
                        using="CASE WHEN NULLIF(current_setting('nightpulse.patient', true), '')::uuid IS NULL THEN true ELSE patient_id = NULLIF(current_setting('nightpulse.patient', true), '')::uuid END",
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="patient", name="alertevent_patient_in_clinic"
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="alert", name="alertevent_alert_in_clinic"
                    ),
                    server.core.changes.triggers.InChangeFeed(name="alertevent_in_feed", type="alert-event"),
                ],
            },
        ),
    ]
