from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.AddField(
            model_name="clinic",
            name="escalate_after_minutes",
            field=models.PositiveSmallIntegerField(
                db_default=30, default=30, help_text="Then an unacknowledged urgent alert is mailed to all."
            ),
        ),
    ]
