import json
from contextlib import closing

import psycopg2
import pytest

from server.core.configuration import LOCAL_SERVICES_FILE
from tests.infra.launcher import eventually
from tests.support.live import LivePatient
from tests.support.samples import timing_series


def arrived_days_ago(stack, clinic_id, recording_id, days):
    url = json.loads((stack.data_dir / LOCAL_SERVICES_FILE).read_text())["DATABASE_URL"]
    with closing(psycopg2.connect(url)) as database, database, database.cursor() as cursor:
        cursor.execute("SELECT set_config('nightpulse.clinic', %s, true)", [clinic_id])
        cursor.execute(
            "UPDATE recordings_recording SET created_at = now() - %(days)s * interval '1 day', "
            "arrived_at = now() - %(days)s * interval '1 day' WHERE id = %(id)s",
            {"days": days, "id": recording_id},
        )


@pytest.mark.slow
@pytest.mark.parametrize("stack", ["s3"], indirect=True)
def test_the_scheduler_has_an_old_original_deleted_from_s3(stack, tmp_path):
    """It waits for the schedule's next turn, which comes once a minute."""
    patient, file = LivePatient(stack), tmp_path / "night.csv"
    for minutes in (20, 30):
        file.write_bytes(timing_series(minutes=minutes))
        patient.upload(file)
    old, recent = patient.settled_recordings()
    windows = patient.windows(old)
    clinic_id = patient.call("PATCH", "/api/v1/clinic/", patient.api_key, json={"retention_days": 7})["id"]
    arrived_days_ago(stack, clinic_id, recent["id"], 6)
    arrived_days_ago(stack, clinic_id, old["id"], 8)

    objects = stack.objects / clinic_id / patient.id
    eventually(lambda: not any(objects.glob(f"{old['id']}/*")))
    assert [path.read_bytes() for path in objects.glob("*/*")] == [file.read_bytes()]
    assert [bool(one["original_deleted_at"]) for one in patient.settled_recordings()] == [True, False]
    assert patient.windows(old) == windows != []
