import uuid

import django.db.models.deletion
from django.db import migrations, models

import server.core.tenancy.constraints


class Migration(migrations.Migration):
    dependencies = [
        ("alerts", "0005_findings_and_closing"),
        ("patients", "0005_own_patient_as_case"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.AddField(
            model_name="alert",
            name="reading_ids",
            field=models.JSONField(default=list, help_text="The cuff readings behind an urgent alert."),
        ),
        migrations.AddField(
            model_name="alert",
            name="revision",
            field=models.PositiveIntegerField(default=1, help_text="Rises whenever it worsens."),
        ),
        migrations.AlterField(
            model_name="alert",
            name="finding",
            field=models.CharField(blank=True, help_text="The last known figures, in words.", max_length=300),
        ),
        migrations.CreateModel(
            name="PatientLimits",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("limits", models.JSONField()),
                ("changed_by", models.CharField(max_length=500)),
                ("updated_at", models.DateTimeField(auto_now=True)),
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
                        name="patientlimits_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="patientlimits_in_clinic"),
                    server.core.tenancy.constraints.RowPolicy(
                        name="patientlimits_own_patient",
                        restrictive=True,
                        using="CASE WHEN NULLIF(current_setting('nightpulse.patient', true), '')::uuid IS NULL THEN true ELSE patient_id = NULLIF(current_setting('nightpulse.patient', true), '')::uuid END",
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="patient", name="patientlimits_patient_in_clinic"
                    ),
                    models.UniqueConstraint(fields=("clinic", "patient"), name="patientlimits_once"),
                ],
            },
        ),
    ]
