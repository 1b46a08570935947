import django.db.models.deletion
from django.db import migrations, models

import server.core.tenancy.constraints


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_no_empty_secret"),
        ("patients", "0006_former_timezones"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.AddField(
            model_name="patient",
            name="address",
            field=models.CharField(blank=True, db_default="", max_length=500),
        ),
        migrations.AddField(
            model_name="patient",
            name="birth_date",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="patient",
            name="conditions",
            field=models.CharField(blank=True, db_default="", max_length=2000),
        ),
        migrations.AddField(
            model_name="patient",
            name="email",
            field=models.EmailField(blank=True, db_default="", max_length=254),
        ),
        migrations.AddField(
            model_name="patient",
            name="medication",
            field=models.CharField(
                blank=True, db_default="", help_text="What they take now.", max_length=2000
            ),
        ),
        migrations.AddField(
            model_name="patient",
            name="phone",
            field=models.CharField(blank=True, db_default="", max_length=50),
        ),
        migrations.AddField(
            model_name="patient",
            name="responsible",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="accounts.membership",
            ),
        ),
        migrations.AddField(
            model_name="patient",
            name="sex",
            field=models.CharField(
                choices=[("female", "Female"), ("male", "Male"), ("other", "Other"), ("unknown", "Unknown")],
                db_default="unknown",
                default="unknown",
                max_length=16,
            ),
        ),
        migrations.AddField(
            model_name="patient",
            name="status",
            field=models.CharField(
                choices=[("active", "Active"), ("paused", "Paused"), ("discharged", "Discharged")],
                db_default="active",
                default="active",
                max_length=16,
            ),
        ),
        migrations.AddField(
            model_name="patient",
            name="targets",
            field=models.JSONField(
                blank=True, db_default={}, default=dict, help_text="In place of the guideline's."
            ),
        ),
        migrations.AddConstraint(
            model_name="patient",
            constraint=server.core.tenancy.constraints.SameClinic(
                field="responsible", name="patient_responsible_in_clinic"
            ),
        ),
    ]
