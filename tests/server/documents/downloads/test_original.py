import hashlib
import random
from base64 import b64encode

import pytest

from server.core.errors import ObjectMissingError
from tests.support.clinics import expect, recording_id
from tests.support.objects import stored_files
from tests.support.portal import Visitor
from tests.support.work import later, run_workers, sweep

CONTENT = random.Random(1).randbytes(3000)


def download(clinic, recording, **headers):
    return clinic.api.get(f"/api/v1/recordings/{recording}/original/", headers=headers)


def test_a_download_goes_on_while_the_parts_are_joined_and_the_recording_fails(clinic, patient, phone):
    recording = phone.upload(CONTENT, chunk_bytes=1000, filename='../a"b;é.edf')
    begun = download(clinic, recording)
    run_workers()
    assert patient.list("recordings")[0]["status"] == "failed"
    after = download(clinic, recording, Accept="application/octet-stream")
    in_portal = Visitor(clinic, "read-only").get("original", patient.id, recording)
    assert begun.getvalue() == after.getvalue() == in_portal.getvalue() == CONTENT
    assert (after["ETag"], after["Content-Length"]) == (begun["ETag"], "3000")
    assert after["Repr-Digest"] == f"sha-256=:{b64encode(hashlib.sha256(CONTENT).digest()).decode()}:"
    assert after["Content-Disposition"] == "attachment; filename*=utf-8''a_b_%C3%A9.edf"
    assert download(clinic, recording, If_None_Match=after["ETag"]).status_code == 304


def test_one_range_is_served_across_parts(clinic, phone):
    recording = phone.upload(CONTENT, chunk_bytes=1000)
    for asked, first, last in (
        ("990-2010", 990, 2010),
        ("2000-", 2000, 2999),
        ("-5", 2995, 2999),
        ("0-9999", 0, 2999),
    ):
        response = download(clinic, recording, Range=f"bytes={asked}")
        assert (response.status_code, response["Content-Range"]) == (206, f"bytes {first}-{last}/3000")
        assert response.getvalue() == CONTENT[first : last + 1]
    for asked in ("3000-", "-0", "9-1", "9" * 30 + "-"):
        assert download(clinic, recording, Range=f"bytes={asked}")["Content-Range"] == "bytes */3000"
    assert download(clinic, recording, Range="bytes=0-1,5-6").getvalue() == CONTENT
    assert download(clinic, recording, Range="bytes=5-", If_Range='"another"').getvalue() == CONTENT


def test_an_unfinished_upload_is_refused(clinic, patient, phone):
    location = phone.create_upload(len(CONTENT))["Location"]
    expect(204, phone.patch(location, 0, CONTENT[:10]))
    assert "10 of its 3000" in expect(409, download(clinic, recording_id(location)))["detail"]
    assert "10 of its 3000" in Visitor(clinic).get("original", patient.id, recording_id(location)).text
    with later(days=8):
        sweep(minutes_later=0)
        run_workers()
    expect(410, download(clinic, recording_id(location)))


def test_lost_bytes_never_pass_for_the_file(clinic, phone, tmp_path):
    recording = phone.upload(CONTENT)
    (stored,) = stored_files(tmp_path)
    stored.write_bytes(CONTENT[:100])
    with pytest.raises(ObjectMissingError):
        download(clinic, recording).getvalue()
    stored.unlink()
    expect(503, download(clinic, recording))
