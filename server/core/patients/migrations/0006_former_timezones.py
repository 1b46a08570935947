from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("patients", "0005_own_patient_as_case"),
    ]

    operations = [
        migrations.AddField(
            model_name="patient",
            name="former_timezones",
            field=models.JSONField(
                db_default=[], default=list, help_text="Each with its `timezone` and `until`, oldest first."
            ),
        ),
    ]
