from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("alerts", "0006_urgent_readings_and_limits"),
    ]

    operations = [
        migrations.AddField(
            model_name="alert",
            name="put_off_until",
            field=models.DateField(help_text="It asks for no attention before this day.", null=True),
        ),
    ]
