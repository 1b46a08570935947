from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cuff", "0006_zone_assumed"),
    ]

    operations = [
        migrations.AddField(
            model_name="cuffreading",
            name="calibration",
            field=models.BooleanField(default=False, help_text="It was sent as part of a calibration."),
        ),
    ]
