from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("tenancy", "0005_stale_after_days"),
    ]

    operations = [
        migrations.AddField(
            model_name="clinic",
            name="urgent_limits",
            field=models.JSONField(blank=True, default=dict, help_text="Those that the clinic has set."),
        ),
        migrations.AddField(
            model_name="clinic",
            name="urgent_message",
            field=models.CharField(
                default="A reading is outside your clinic's limits. Sit and rest for five minutes, then repeat it. If it is much the same, call your clinic now. If you have chest pain, shortness of breath, a severe headache, weakness, faintness, or trouble seeing or speaking, call the emergency number at once.",
                max_length=1000,
            ),
        ),
    ]
