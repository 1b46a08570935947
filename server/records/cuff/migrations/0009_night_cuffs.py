from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cuff", "0008_irregular_heartbeat"),
    ]

    operations = [
        migrations.AddField(
            model_name="cuffreadingversion",
            name="asleep",
            field=models.BooleanField(null=True),
        ),
    ]
