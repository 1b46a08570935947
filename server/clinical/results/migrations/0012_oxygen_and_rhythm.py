from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("patients", "0006_former_timezones"),
        ("results", "0011_status_today"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name="assessment",
            name="assessment_for_worklist",
        ),
        migrations.AddField(
            model_name="assessment",
            name="irregular_rhythm",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="assessment",
            name="low_oxygen",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddIndex(
            model_name="assessment",
            index=models.Index(
                fields=["clinic"],
                include=(
                    "patient",
                    "dipping_status",
                    "nocturnal_hypertension",
                    "tracking",
                    "recalibration_due",
                    "study_found_more",
                    "error",
                    "status_date",
                    "recalibration_date",
                    "high_at_home",
                    "high_by_day",
                    "worsened",
                    "often_unusable",
                    "low_at_home",
                    "low_oxygen",
                    "irregular_rhythm",
                ),
                name="assessment_for_worklist",
            ),
        ),
    ]
