from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("results", "0012_oxygen_and_rhythm"),
    ]

    operations = [
        migrations.AddField(
            model_name="assessment",
            name="night_cuff_nights_used",
            field=models.PositiveIntegerField(db_default=0, default=0),
        ),
    ]
