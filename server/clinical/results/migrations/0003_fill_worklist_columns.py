from django.db import migrations

# The policies bind the tables' owner too, so they are lifted until the end of this transaction.
FILL = """
ALTER TABLE results_assessment NO FORCE ROW LEVEL SECURITY;
ALTER TABLE results_night NO FORCE ROW LEVEL SECURITY;
UPDATE results_assessment AS assessment SET
    tracking = coalesce(document ->> 'tracking', tracking),
    recalibration_due = coalesce((document ->> 'recalibration_due')::boolean, false),
    nights_used = coalesce((document ->> 'nights_used')::integer, 0),
    newest_night = (
        SELECT coalesce(max(date) FILTER (WHERE date <= current_date), max(date))
        FROM results_night WHERE patient_id = assessment.patient_id
    );
SET CONSTRAINTS ALL IMMEDIATE;
ALTER TABLE results_assessment FORCE ROW LEVEL SECURITY;
ALTER TABLE results_night FORCE ROW LEVEL SECURITY;
"""


class Migration(migrations.Migration):
    dependencies = [("results", "0002_exclusions_and_worklist_columns")]

    operations = [migrations.RunSQL(FILL, migrations.RunSQL.noop)]
