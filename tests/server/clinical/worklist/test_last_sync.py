from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from server.access.credentials.models import Device
from server.core.tenancy.scope import clinic_scope
from tests.support import samples
from tests.support.clinics import expect
from tests.support.work import later
from tests.support.worklist import entries

CUFF_FILE = b"time,systolic,diastolic\n2026-03-03T21:30:00+00:00,130,80\n"
DELIVERIES = {
    "bytes": lambda phone: phone.patch(phone.create_upload(9)["Location"], 0, b"part"),
    "readings": lambda phone: phone.post_readings(samples.reading()),
    "cuff file": lambda phone: phone.api.post(
        "/mobile/v1/cuff-imports/", {"file": SimpleUploadedFile("cuff.csv", CUFF_FILE)}, format="multipart"
    ),
    "diary": lambda phone: phone.api.put(
        "/mobile/v1/diary/2026-03-03/",
        {"asleep_at": "2026-03-03T23:00:00+01:00", "awake_at": "2026-03-04T06:00:00+01:00"},
        format="json",
    ),
}


@pytest.mark.parametrize("delivery", DELIVERIES)
def test_each_delivery_ends_a_silence(clinic, phone, delivery):
    phone.post_readings(samples.reading(systolic=140))
    with later(days=4):
        assert entries(clinic)[0]["reasons"] == ["no-sync"]
        assert DELIVERIES[delivery](phone).status_code < 300
        assert entries(clinic)[0]["reasons"] == []


def test_reading_or_being_refused_is_no_sync(clinic, phone):
    expect(200, phone.api.get("/mobile/v1/diary/"))
    expect(400, phone.post_readings({}))
    expect(201, phone.create_upload(9))

    assert entries(clinic)[0]["last_sync_at"] is None


def test_a_delivery_does_not_wait_for_a_locked_device(clinic, phone):
    def deliver():
        try:
            return phone.post_readings(samples.reading())
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool, clinic_scope(clinic.id):
        Device.objects.select_for_update(no_key=True).get(id=phone.id)
        expect(201, pool.submit(deliver).result(timeout=60))
