from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("alerts", "0004_own_patient_as_case"),
    ]

    operations = [
        migrations.AddField(
            model_name="alert",
            name="closed_by",
            field=models.CharField(blank=True, max_length=500),
        ),
        migrations.AddField(
            model_name="alert",
            name="closing_note",
            field=models.CharField(blank=True, max_length=2000),
        ),
        migrations.AddField(
            model_name="alert",
            name="earlier_acknowledgements",
            field=models.JSONField(
                default=list, help_text="Those that worsening undid: `at`, `by`, `note` and `reopened_at`."
            ),
        ),
        migrations.AddField(
            model_name="alert",
            name="excess",
            field=models.FloatField(
                default=0,
                help_text="How far beyond the limit: in mmHg, beats a minute, or points of the dip.",
            ),
        ),
        migrations.AddField(
            model_name="alert",
            name="excess_seen",
            field=models.FloatField(
                default=0, help_text="When it was acknowledged or closed by a clinician."
            ),
        ),
        migrations.AddField(
            model_name="alert",
            name="finding",
            field=models.CharField(blank=True, help_text="The last known figures, in words.", max_length=200),
        ),
        migrations.AddField(
            model_name="alert",
            name="found_on",
            field=models.DateField(help_text="The local date of the newest evidence for them.", null=True),
        ),
        migrations.AlterField(
            model_name="alert",
            name="closed_as",
            field=models.CharField(
                blank=True, help_text="The status that followed, or a `Closure`.", max_length=16
            ),
        ),
        migrations.AlterField(
            model_name="alert",
            name="kind",
            field=models.CharField(
                choices=[
                    ("very-high-pressure", "Very high pressure"),
                    ("low-pressure", "Low pressure"),
                    ("slow-pulse", "Slow pulse"),
                    ("fast-pulse", "Fast pulse"),
                    ("nocturnal-hypertension", "Nocturnal hypertension"),
                    ("home-hypertension", "High at home"),
                    ("daytime-hypertension", "High by day"),
                    ("riser", "Riser"),
                    ("non-dipper", "Non-dipper"),
                ],
                max_length=32,
            ),
        ),
    ]
