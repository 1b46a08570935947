from django.db import migrations, models

import server.core.changes.triggers


class Migration(migrations.Migration):
    dependencies = [
        ("credentials", "0006_own_patient_as_case"),
        ("patients", "0007_details"),
        ("recordings", "0012_hypnogram"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="recording",
            name="recording_in_feed",
        ),
        migrations.AddField(
            model_name="recording",
            name="labelled_by",
            field=models.TextField(
                blank=True, db_default="", default="", help_text="Who at the clinic set its purpose."
            ),
        ),
        migrations.AddField(
            model_name="recording",
            name="sent_purpose",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="Empty until `purpose` is changed.",
                max_length=16,
            ),
        ),
        migrations.AddConstraint(
            model_name="recording",
            constraint=server.core.changes.triggers.InChangeFeed(
                columns=["status", "duplicate_of_id", "original_deleted_at", "purpose", "labelled_by"],
                name="recording_in_feed",
                type="recording",
            ),
        ),
    ]
