import uuid

import django.db.models.deletion
from django.db import migrations, models

import server.core.tenancy.constraints


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.CreateModel(
            name="DailyCount",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("date", models.DateField(help_text="In UTC.")),
                ("counts", models.JSONField(help_text="By group.")),
                (
                    "clinic",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="tenancy.clinic",
                    ),
                ),
            ],
            options={
                "constraints": [
                    server.core.tenancy.constraints.RowPolicy(
                        name="dailycount_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="dailycount_in_clinic"),
                    models.UniqueConstraint(fields=("clinic", "date"), name="dailycount_once"),
                ],
            },
        ),
    ]
