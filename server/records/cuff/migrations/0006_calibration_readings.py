from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cuff", "0005_own_patient_as_case"),
    ]

    operations = [
        migrations.AddField(
            model_name="cuffreading",
            name="calibration",
            field=models.BooleanField(default=False, help_text="It was sent as part of a calibration."),
        ),
    ]
