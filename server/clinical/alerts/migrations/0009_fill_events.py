"""Gives each stored alert the events that its columns tell of. The figures that opened it were not kept."""

from django.db import migrations

EVENTS = """
    INSERT INTO alerts_alertevent
        (id, clinic_id, patient_id, alert_id, created_at, action, author, text, closed_as)
    SELECT gen_random_uuid(), alert.clinic_id, alert.patient_id, alert.id, event.*
    FROM alerts_alert alert, LATERAL (
        VALUES (alert.created_at, 'opened', '', '', ''),
            (alert.acknowledged_at, 'acknowledged', alert.acknowledged_by, alert.note, ''),
            (alert.closed_at, 'closed', alert.closed_by, alert.closing_note, alert.closed_as)
        UNION ALL SELECT (earlier->>'at')::timestamptz, 'acknowledged', earlier->>'by', earlier->>'note', ''
            FROM jsonb_array_elements(alert.earlier_acknowledgements) earlier
        UNION ALL SELECT (earlier->>'reopened_at')::timestamptz, 'reopened', '', '', ''
            FROM jsonb_array_elements(alert.earlier_acknowledgements) earlier
    ) event (time, action, author, text, closed_as)
    WHERE event.time IS NOT NULL
        AND NOT EXISTS (SELECT FROM alerts_alertevent WHERE alert_id = alert.id)
"""
# The policies bind the tables' owner too, so they are lifted until the end of this transaction.
TABLES = ("alerts_alert", "alerts_alertevent", "changes_change")


class Migration(migrations.Migration):
    dependencies = [("alerts", "0008_events"), ("changes", "0001_initial")]

    operations = [
        migrations.RunSQL(
            [
                *(f"ALTER TABLE {table} NO FORCE ROW LEVEL SECURITY" for table in TABLES),
                EVENTS,
                "SET CONSTRAINTS ALL IMMEDIATE",
                *(f"ALTER TABLE {table} FORCE ROW LEVEL SECURITY" for table in TABLES),
            ],
            migrations.RunSQL.noop,
        )
    ]
