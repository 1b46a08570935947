from django.db import migrations, models

# The policies bind the tables' owner too, so they are lifted until the end of this transaction.
FILL = """
ALTER TABLE results_assessment NO FORCE ROW LEVEL SECURITY;
ALTER TABLE results_night NO FORCE ROW LEVEL SECURITY;
UPDATE results_assessment AS assessment SET
    pooled_from = first_date,
    recalibration_date = (document ->> 'recalibration_date')::date,
    status_date = (
        SELECT max(date) FROM results_night
        WHERE patient_id = assessment.patient_id AND usable AND date >= assessment.first_date
    );
SET CONSTRAINTS ALL IMMEDIATE;
ALTER TABLE results_assessment FORCE ROW LEVEL SECURITY;
ALTER TABLE results_night FORCE ROW LEVEL SECURITY;
"""


class Migration(migrations.Migration):
    dependencies = [
        ("patients", "0005_own_patient_as_case"),
        ("results", "0010_one_rounding"),
        ("tenancy", "0005_stale_after_days"),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name="assessment",
            name="assessment_for_worklist",
        ),
        migrations.AddField(
            model_name="assessment",
            name="changes",
            field=models.JSONField(
                default=list, help_text="Every change point: date, basis and settling days."
            ),
        ),
        migrations.AddField(
            model_name="assessment",
            name="high_at_home",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="assessment",
            name="high_by_day",
            field=models.BooleanField(default=False, help_text="In the newest ambulatory study."),
        ),
        migrations.AddField(
            model_name="assessment",
            name="often_unusable",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="assessment",
            name="pooled_from",
            field=models.DateField(
                help_text="`first_date`, or the latest change if that is later.", null=True
            ),
        ),
        migrations.AddField(
            model_name="assessment",
            name="reassess_on",
            field=models.DateField(
                help_text="When a change of medication that is planned begins.", null=True
            ),
        ),
        migrations.AddField(
            model_name="assessment",
            name="recalibration_date",
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name="assessment",
            name="status_date",
            field=models.DateField(help_text="Of the newest evidence for its status.", null=True),
        ),
        migrations.AddField(
            model_name="assessment",
            name="worsened",
            field=models.BooleanField(default=False, help_text="A rise was detected, and has no status yet."),
        ),
        migrations.AddField(
            model_name="assessment", name="low_at_home", field=models.BooleanField(default=False)
        ),
        migrations.RunSQL(FILL, migrations.RunSQL.noop),
        migrations.AddIndex(
            model_name="assessment",
            index=models.Index(
                fields=["clinic"],
                include=(
                    "patient",
                    "dipping_status",
                    "nocturnal_hypertension",
                    "tracking",
                    "recalibration_due",
                    "study_found_more",
                    "error",
                    "status_date",
                    "recalibration_date",
                    "high_at_home",
                    "high_by_day",
                    "worsened",
                    "often_unusable",
                    "low_at_home",
                ),
                name="assessment_for_worklist",
            ),
        ),
        migrations.AddIndex(
            model_name="assessment",
            index=models.Index(
                condition=models.Q(("reassess_on__isnull", False)),
                fields=["clinic", "reassess_on"],
                name="assessment_planned",
            ),
        ),
    ]
