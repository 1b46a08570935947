from django.db import migrations

TABLES = {  # each with its type, and the columns of its id and its patient
    "patients_patient": "'patient', id, id",
    "recordings_recording": "'recording', id, patient_id",
    "results_windowpressures": "'windows', recording_id, patient_id",
    "cuff_cuffreading": "'cuff-reading', id, patient_id",
    "results_night": "'night', id, patient_id",
    "results_assessment": "'assessment', patient_id, patient_id",
    "alerts_alert": "'alert', id, patient_id",
    "medication_medicationchange": "'medication-change', id, patient_id",
}
# The policies bind the tables' owner too, so they are lifted until the end of this transaction.
FILL = [
    *(f"ALTER TABLE {table} NO FORCE ROW LEVEL SECURITY" for table in [*TABLES, "changes_change"]),
    *(
        "INSERT INTO changes_change (id, clinic_id, created_at, action, type, subject_id, patient_id) "
        f"SELECT gen_random_uuid(), clinic_id, created_at, 'created', {columns} FROM {table} "
        "ON CONFLICT DO NOTHING"
        for table, columns in TABLES.items()
    ),
    "SET CONSTRAINTS ALL IMMEDIATE",
    *(f"ALTER TABLE {table} FORCE ROW LEVEL SECURITY" for table in [*TABLES, "changes_change"]),
]


class Migration(migrations.Migration):
    dependencies = [
        ("changes", "0001_initial"),
        ("alerts", "0002_change_feed"),
        ("cuff", "0003_change_feed"),
        ("medication", "0002_change_feed"),
        ("patients", "0003_change_feed"),
        ("recordings", "0006_change_feed"),
        ("results", "0006_change_feed"),
    ]

    operations = [migrations.RunSQL([*FILL], migrations.RunSQL.noop)]
