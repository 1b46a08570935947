"""A recording's windows are read from three tables, and exist with or without their pressures."""

from django.db import migrations

LIST = """
    INSERT INTO changes_change (id, clinic_id, created_at, type, subject_id, patient_id, action)
    SELECT gen_random_uuid(), clinic_id, clock_timestamp(), 'windows', recording_id, patient_id, '{action}'
    FROM {rows}
    ON CONFLICT (clinic_id, type, subject_id) DO UPDATE
    SET action = excluded.action, created_at = excluded.created_at, position = NULL
"""
# The assessment job lists them, not the diary's writer, who could deadlock with it over these entries.
NEAR_A_CHANGED_SLEEP = """
    recordings_extraction WHERE patient_id = NEW.patient_id AND EXISTS (
        SELECT FROM jsonb_array_elements(
            coalesce(OLD.inputs->'diary', '[]') || coalesce(NEW.inputs->'diary', '[]')) sleep
        WHERE (sleep->>0)::timestamptz - interval '1 day' <= start + seconds * interval '1 second'
            AND (sleep->>1)::timestamptz + interval '1 day' >= start
        GROUP BY sleep HAVING count(*) = 1)
"""
TRIGGERS = {  # each with its event, its condition, its action, and the extractions that it lists
    "windows_extracted": ("INSERT ON recordings_extraction", "true", "created", "(SELECT NEW.*) extraction"),
    "windows_removed": ("DELETE ON recordings_extraction", "true", "deleted", "(SELECT OLD.*) extraction"),
    # Triggers fire in the order of their names, so this overrules `windowpressures_in_feed`.
    "windows_without_pressures": (
        "DELETE ON results_windowpressures",
        "true",
        "updated",
        "recordings_extraction WHERE recording_id = OLD.recording_id",
    ),
    "windows_under_diary": (
        "UPDATE ON results_assessment",
        "OLD.inputs->'diary' IS DISTINCT FROM NEW.inputs->'diary'",
        "updated",
        NEAR_A_CHANGED_SLEEP,
    ),
}
# The policies bind the tables' owner too, so they are lifted until the end of this transaction.
TABLES = ("recordings_extraction", "changes_change")
UNLISTED = """
    recordings_extraction extraction WHERE NOT EXISTS (
        SELECT FROM changes_change WHERE clinic_id = extraction.clinic_id AND type = 'windows'
            AND subject_id = recording_id AND action <> 'deleted')
"""


class Migration(migrations.Migration):
    dependencies = [("changes", "0002_list_what_exists")]

    operations = [
        *(
            migrations.RunSQL(
                [
                    f"CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ "
                    f"BEGIN {LIST.format(action=action, rows=rows)}; RETURN NULL; END $$",
                    f"CREATE TRIGGER {name} AFTER {event} FOR EACH ROW WHEN ({condition}) "
                    f"EXECUTE FUNCTION {name}()",
                ],
                f"DROP FUNCTION {name} CASCADE",
            )
            for name, (event, condition, action, rows) in TRIGGERS.items()
        ),
        migrations.RunSQL(
            [
                *(f"ALTER TABLE {table} NO FORCE ROW LEVEL SECURITY" for table in TABLES),
                LIST.format(action="created", rows=UNLISTED),
                "SET CONSTRAINTS ALL IMMEDIATE",
                *(f"ALTER TABLE {table} FORCE ROW LEVEL SECURITY" for table in TABLES),
            ],
            migrations.RunSQL.noop,
        ),
    ]
