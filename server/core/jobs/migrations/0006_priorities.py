import django.utils.timezone
from django.db import migrations, models

# Bulk reassessments used to wait at a time that never comes.
UNPARK = """
ALTER TABLE jobs_job NO FORCE ROW LEVEL SECURITY;
UPDATE jobs_job SET priority = 1, ready_at = created_at WHERE ready_at >= '9999-01-01T00:00Z';
UPDATE jobs_job SET due_at = ready_at;
SET CONSTRAINTS ALL IMMEDIATE;
ALTER TABLE jobs_job FORCE ROW LEVEL SECURITY;
"""


class Migration(migrations.Migration):
    dependencies = [("jobs", "0005_any_kind_any_clinic")]

    operations = [
        migrations.AlterField(model_name="job", name="resend_at", field=models.DateTimeField()),
        migrations.RenameField(model_name="job", old_name="resend_at", new_name="ready_at"),
        migrations.AlterField(
            model_name="job",
            name="ready_at",
            field=models.DateTimeField(
                default=django.utils.timezone.now, help_text="Its next try, and its place in line."
            ),
        ),
        migrations.AddField(
            model_name="job",
            name="due_at",
            field=models.DateTimeField(
                default=django.utils.timezone.now, help_text="Since when the work is wanted."
            ),
        ),
        migrations.AddField(
            model_name="job",
            name="priority",
            field=models.SmallIntegerField(choices=[(0, "Normal"), (1, "Bulk"), (2, "Reprocess")], default=0),
        ),
        migrations.RunSQL(UNPARK, migrations.RunSQL.noop),
        migrations.AddIndex(
            model_name="job", index=models.Index(fields=["kind", "priority", "ready_at"], name="job_ready")
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["kind", "priority", "clinic", "ready_at"], name="job_ready_in_clinic"),
        ),
    ]
