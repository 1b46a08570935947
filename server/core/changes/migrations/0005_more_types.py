from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("changes", "0004_own_patient_as_case"),
    ]

    operations = [
        migrations.AlterField(
            model_name="change",
            name="type",
            field=models.CharField(
                choices=[
                    ("patient", "Patient"),
                    ("recording", "Recording"),
                    ("windows", "Windows"),
                    ("cuff-reading", "Cuff Reading"),
                    ("night", "Night"),
                    ("assessment", "Assessment"),
                    ("calibration-request", "Calibration Request"),
                    ("alert", "Alert"),
                    ("notice", "Notice"),
                    ("alert-event", "Alert Event"),
                    ("note", "Note"),
                    ("medication-change", "Medication Change"),
                ],
                max_length=32,
            ),
        ),
    ]
