import io
import json
from base64 import b64decode
from hashlib import sha256
from random import Random
from unittest import mock
from zipfile import BadZipFile, ZipFile

import pytest
from django.utils import timezone

from server.core.audit.models import AuditEntry
from server.core.errors import ObjectMissingError
from server.core.patients.models import Patient
from server.core.patients.selectors import patient_tables
from server.core.tenancy.scope import clinic_scope
from server.privacy.takeout import rows
from server.privacy.takeout.archive import zip_blocks
from server.records.recordings.columns import unpack_columns
from server.records.recordings.models import Recording
from tests.support.clinics import expect, recording_id
from tests.support.erasure import erase
from tests.support.everything import patient_with_everything
from tests.support.keys import client_with_key
from tests.support.objects import stored_files
from tests.support.portal import Visitor
from tests.support.samples import timing_series


def download(patient):
    return patient.clinic.api.get(
        f"/api/v1/patients/{patient.id}/export.zip", headers={"Accept": "application/zip"}
    )


def unzipped(response):
    with ZipFile(io.BytesIO(response.getvalue())) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_it_holds_every_row_and_file_of_one_patient_and_no_secret(clinic):
    other, everything = clinic.add_patient(), patient_with_everything(clinic)
    patient = everything.patient
    other.enrol().upload(b"another patient's")
    with clinic_scope(clinic.id):
        both = AuditEntry.objects.create(
            clinic_id=clinic.id,
            interface="rest",
            access="read",
            patient_ids=[patient.id, other.id],
            all_patients=False,
        )
        stored = {
            model._meta.db_table: list(model._base_manager.filter(patient=patient.id).values())
            for model in patient_tables()
        }
    with mock.patch.multiple(rows, BATCH_ROWS=40, BATCH_ENTRIES=5):
        files = unzipped(download(patient))
    tables = {name[7:-5]: json.loads(files[name]) for name in files if name.startswith("tables/")}
    for table, expected in stored.items():
        assert sorted(row["id"] for row in tables[table]) == sorted(str(row["id"]) for row in expected) != []
    assert tables["patients_patient"][0]["name"] == "Simulated patient"
    assert tables["changes_change"]
    assert str(both.id) in [entry["id"] for entry in tables["audit_entry"]]
    assert "timing_ms" in unpack_columns(b64decode(tables["recordings_extraction"][0]["columns"]))
    columns = {column for table in tables.values() for column in table[0]}
    assert not [name for name in columns if any(word in name for word in ("secret", "hash", "sealed"))]
    assert not [name for name, content in files.items() if str(other.id).encode() in content]
    (listed,) = json.loads(files["recordings.json"])
    assert files[listed["path"]] == timing_series()
    assert files["report.pdf"].startswith(b"%PDF")
    (windows,) = (content for name, content in files.items() if name.startswith("windows/"))
    assert windows == clinic.api.get(f"/api/v1/recordings/{listed['id']}/windows.csv").getvalue()
    assert files["nights.csv"] == clinic.api.get("/api/v1/nights.csv").getvalue()
    sums = files.pop("SHA256SUMS").decode().splitlines()
    assert sums == [f"{sha256(content).hexdigest()}  {name}" for name, content in files.items()]


def test_it_says_what_became_of_each_original_and_names_them_safely(clinic, patient, phone, tmp_path):
    lost = phone.upload(b"lost")
    stored_files(tmp_path)[0].unlink()
    expired, abandoned = phone.upload(b"old"), recording_id(phone.create_upload(9)["Location"])
    for name in ("../../up.edf", "C:\\x\\nul.txt", "..", "夜" * 80 + ".csv"):
        phone.upload(b"whole", chunk_bytes=3, filename=name)
    expect(204, phone.patch(phone.create_upload(9)["Location"], 0, b"part"))
    with clinic_scope(clinic.id):
        Recording.objects.filter(id__in=[lost, abandoned]).update(status="failed")
        Recording.objects.filter(id=expired).update(original_deleted_at=timezone.now())
    files = unzipped(Visitor(clinic, "administrator").get("takeout", patient.id))
    listed = json.loads(files["recordings.json"])
    assert [each["original"] for each in listed] == [
        "missing",
        "expired",
        "abandoned",
        *["whole"] * 4,
        "partial",
    ]
    assert {each["path"].split("/", 2)[2]: files[each["path"]] for each in listed if each["path"]} == {
        **dict.fromkeys(("up.edf", "_nul.txt", "recording", "_" * 80 + ".csv"), b"whole"),
        "night.csv.partial": b"part",
    }


def test_it_needs_the_admin_scope(clinic, patient):
    address = f"/api/v1/patients/{patient.id}/export.zip"
    expect(403, client_with_key(clinic, scopes=["read", "write"]).get(address))


def received_before(error, response):
    received = io.BytesIO()
    with pytest.raises(error):
        received.writelines(response.streaming_content)
    return received


def test_a_lost_object_leaves_no_zip_not_even_that_of_a_zipped_recording(patient, phone, tmp_path):
    phone.upload(b"lost")
    (lost,) = stored_files(tmp_path)
    lost.unlink()
    with clinic_scope(patient.clinic.id):
        Recording.objects.update(created_at=timezone.now().replace(year=2100))
    inner = b"".join(zip_blocks([("night.dat", [Random(1).randbytes(70_000)])]))
    phone.upload(inner + Random(2).randbytes(30_000))
    with pytest.raises(BadZipFile):
        ZipFile(received_before(ObjectMissingError, download(patient)))


def test_an_erasure_in_mid_stream_leaves_no_zip(patient):
    response = download(patient)
    next(block for block in response.streaming_content if b"nights.csv" in block)
    erase(patient)
    with pytest.raises(BadZipFile):
        ZipFile(received_before(Patient.DoesNotExist, response))


def test_bytes_leave_as_they_come():
    taken = []

    def blocks():
        for number in range(100):
            taken.append(number)
            yield Random(number).randbytes(2**17)

    assert len(next(zip_blocks([("night.edf", blocks())]))) < 2**18
    assert taken == [0]
