from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cuff", "0005_own_patient_as_case"),
    ]

    operations = [
        migrations.AddField(
            model_name="cuffreading",
            name="zone_assumed",
            field=models.BooleanField(
                db_default=False,
                default=False,
                help_text="It is known to have come with no offset and no zone.",
            ),
        ),
    ]
