from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cuff", "0007_calibration_readings"),
    ]

    operations = [
        migrations.AddField(
            model_name="cuffreading",
            name="irregular_heartbeat",
            field=models.BooleanField(help_text="The cuff's own flag, if it is known.", null=True),
        ),
        migrations.AddField(
            model_name="cuffreadingversion",
            name="irregular_heartbeat",
            field=models.BooleanField(help_text="The cuff's own flag, if it is known.", null=True),
        ),
    ]
