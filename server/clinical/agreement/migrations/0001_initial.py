import uuid

import django.db.models.deletion
from django.db import migrations, models

import server.core.tenancy.constraints


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("patients", "0006_former_timezones"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.CreateModel(
            name="PairedNight",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("date", models.DateField()),
                ("device", models.CharField(max_length=16)),
                ("source", models.CharField(help_text="Of the cuff's night.", max_length=16)),
                ("algorithm_version", models.CharField(max_length=32)),
                ("document", models.JSONField(help_text="As the API shows it.")),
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
                "indexes": [models.Index(fields=["clinic", "date", "id"], name="pairednight_by_date")],
                "constraints": [
                    server.core.tenancy.constraints.RowPolicy(
                        name="pairednight_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="pairednight_in_clinic"),
                    server.core.tenancy.constraints.RowPolicy(
                        name="pairednight_own_patient",
                        restrictive=True,
                        using="CASE WHEN NULLIF(current_setting('nightpulse.patient', true), '')::uuid IS NULL THEN true ELSE patient_id = NULLIF(current_setting('nightpulse.patient', true), '')::uuid END",
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="patient", name="pairednight_patient_in_clinic"
                    ),
                    models.UniqueConstraint(fields=("clinic", "patient", "date"), name="pairednight_once"),
                ],
            },
        ),
        migrations.CreateModel(
            name="PatientAgreement",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("device", models.CharField(max_length=16)),
                ("document", models.JSONField()),
                ("points", models.JSONField(help_text="For the plots.")),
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
                        name="patientagreement_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="patientagreement_in_clinic"),
                    server.core.tenancy.constraints.RowPolicy(
                        name="patientagreement_own_patient",
                        restrictive=True,
                        using="CASE WHEN NULLIF(current_setting('nightpulse.patient', true), '')::uuid IS NULL THEN true ELSE patient_id = NULLIF(current_setting('nightpulse.patient', true), '')::uuid END",
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="patient", name="patientagreement_patient_in_clinic"
                    ),
                    models.UniqueConstraint(
                        fields=("clinic", "patient", "device"), name="patientagreement_once"
                    ),
                ],
            },
        ),
    ]
