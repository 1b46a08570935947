from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("tenancy", "0004_consent_and_retention"),
    ]

    operations = [
        migrations.AddField(
            model_name="clinic",
            name="stale_after_days",
            field=models.PositiveSmallIntegerField(default=30, help_text="Then a status is no all-clear."),
        ),
    ]
