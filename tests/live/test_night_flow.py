import csv
import io
import random
import socket
from statistics import median
from urllib.parse import urlsplit

import pytest
import requests

from tests.infra.launcher import eventually
from tests.support.live import LivePatient
from tests.support.samples import readings_around, timing_series


@pytest.fixture
def patient(stack):
    return LivePatient(stack)


def objects_of(stack, patient):
    return [path.read_bytes() for path in stack.objects.glob(f"*/{patient.id}/*/*")]


def test_a_night_goes_in_from_a_phone_and_comes_out_of_the_api(stack, patient, tmp_path):
    (tmp_path / "night.csv").write_bytes(timing_series())
    patient.post_readings(readings_around())
    patient.upload(tmp_path / "night.csv", chunk_bytes=5000)
    assert [row["status"] for row in patient.settled_recordings()] == ["done"]
    (night,) = patient.get("nights")["results"]
    assert night["usable"]
    assert night["asleep"]["systolic"]["value"] < night["awake"]["systolic"]["value"]
    assert objects_of(stack, patient) == [timing_series()]


def test_a_real_record_gives_its_heart_rate_timing_and_pressures(patient, datasets):
    patient.post_readings(list(csv.DictReader((datasets / "icu/icu_cuff.csv").read_text().splitlines())))
    patient.upload(datasets / "icu/icu.edf", chunk_bytes=50_000)
    (recording,) = patient.settled_recordings()
    timed = [window for window in patient.windows(recording) if window["rejected"] is None]
    assert len(timed) >= 10
    assert median(window["heart_rate_bpm"] for window in timed) == pytest.approx(104, abs=2)
    assert median(window["timing_ms"] for window in timed) == pytest.approx(406, abs=12)
    assert all(window["systolic"]["low"] < 159 < window["systolic"]["high"] for window in timed)


def test_a_broken_connection_keeps_its_bytes_and_the_upload_resumes(stack, patient):
    content = random.Random(2).randbytes(12 * 2**20)
    url = patient.tus.uploader(file_stream=io.BytesIO(content), metadata={"filename": "noise"}).create_url()
    request = (
        f"PATCH {urlsplit(url).path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {patient.token}\r\n"
        "Tus-Resumable: 1.0.0\r\nUpload-Offset: 0\r\nContent-Type: application/offset+octet-stream\r\n"
        f"Content-Length: {len(content)}\r\n\r\n"
    )
    with socket.create_connection(("127.0.0.1", patient.port)) as connection:
        connection.sendall(request.encode() + content[:1_000_000])
    eventually(lambda: patient.get("recordings")["results"][0]["received"] == 1_000_000)

    patient.tus.uploader(file_stream=io.BytesIO(content), url=url).upload()
    assert [row["status"] for row in patient.settled_recordings()] == ["failed"]  # it is only noise
    assert objects_of(stack, patient) == [content]


def test_a_body_of_unstated_length_is_taken(patient):
    url = patient.tus.uploader(file_stream=io.BytesIO(b"0123456789"), metadata={"filename": "x"}).create_url()
    headers = {
        **patient.tus.headers,
        "Tus-Resumable": "1.0.0",
        "Upload-Offset": "0",
        "Content-Type": "application/offset+octet-stream",
    }
    response = requests.patch(url, data=iter([b"012", b"345"]), headers=headers, timeout=60)
    assert response.headers["Upload-Offset"] == "6"
