import codecs
import csv
import io
from datetime import timedelta
from uuid import uuid4

import pytest
from django.db import OperationalError, connection

from server.documents.downloads import tables
from server.documents.downloads.spreadsheet import INCOMPLETE, csv_blocks
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, ambulatory_study, reading, sync_night
from tests.support.work import run_workers


def rows_of(response):
    assert (response.status_code, response["Content-Type"]) == (200, "text/csv; charset=utf-8")
    content = response.getvalue()
    assert content.startswith(codecs.BOM_UTF8)
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def written(*cells):
    text = b"".join(csv_blocks(["heading"], [cells])).decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline="")))[1]


def test_text_is_never_a_formula():
    for text in (
        "=1+1",
        "+1",
        "-1",
        "@A1",
        "\tx",
        "\rx",
        "  =1",
        "\uff1d1",
        "\u3000\uff0b1",
        "\u200b=1",
        '"=1',
    ):
        assert written(text) == [f"'{text}"]
    assert written("a;=1", "a\n-1") == ["a;'=1", "a\n'-1"]


def test_numbers_and_ordinary_text_are_left_alone():
    cells = (-4.5, 0, None, False, 'Ασθενής-1, "a"; b')
    assert written(*cells) == ["-4.5", "0", "", "false", cells[-1]]


def test_nights_and_windows_say_what_their_json_says(clinic, patient, phone):
    recording = sync_night(phone)
    for day in (2, 4):
        expect(201, patient.import_cuff(ambulatory_study(BEDTIME + timedelta(day), asleep=150), "ambulatory"))
    run_workers()
    worn, _, last = patient.list("nights")
    expect(201, clinic.api.post(f"/api/v1/nights/{last['id']}/exclusion/", {"reason": "=1"}, format="json"))

    response = clinic.api.get(f"/api/v1/patients/{patient.id}/nights.csv", headers={"Accept": "text/csv"})
    estimated, measured, excluded = rows = rows_of(response)
    for part, ending in (("value", ""), ("low", "_low"), ("high", "_high")):
        assert float(estimated[f"asleep_systolic{ending}"]) == worn["asleep"]["systolic"][part]
    assert (estimated["basis"], measured["basis"]) == ("estimated", "measured")
    assert float(measured["dip_percent"]) < 0
    assert estimated["heart_rate_dip_percent"] == ""
    shown = [excluded[name] for name in ("excluded", "usable", "exclusion_reason", "asleep_systolic")]
    assert shown == ["true", "false", "'=1", ""]
    reader = Visitor(clinic, "read-only")
    assert rows_of(reader.get("nights-csv", patient.id)) == rows
    assert rows_of(clinic.api.get("/api/v1/nights.csv", {"from": "2026-03-04", "to": "2026-03-05"})) == [
        measured
    ]

    windows = rows_of(clinic.api.get(f"/api/v1/recordings/{recording}/windows.csv"))
    documents = patient.windows(recording)
    assert [row["estimated_systolic_low"] for row in windows] == [
        str(window["systolic"]["low"]) if window["systolic"] else "" for window in documents
    ]
    assert {path[0] for path in tables.columns.WINDOW.values()} == set(documents[0])
    assert rows_of(reader.get("windows-csv", patient.id, recording)) == windows


def test_batches_miss_no_row_and_dates_are_each_patients_own(clinic, other_clinic, monkeypatch):
    monkeypatch.setattr(tables, "BATCH_ROWS", 2)
    berlin, tokyo = clinic.add_patient(), clinic.add_patient("Asia/Tokyo")
    for patient in (berlin, tokyo, other_clinic.add_patient()):
        expect(201, patient.enrol().post_readings(*(reading(systolic=120 + step) for step in range(3))))

    def owners(**query):
        return sorted(
            row["patient_id"] for row in rows_of(clinic.api.get("/api/v1/cuff-readings.csv", query))
        )

    assert owners() == sorted([str(berlin.id), str(tokyo.id)] * 3)
    assert owners(to="2026-03-03") == owners(patient=berlin.id) == [str(berlin.id)] * 3
    assert owners(**{"from": "2026-03-04"}) == [str(tokyo.id)] * 3
    assert owners(kind="ambulatory") == owners(withdrawn=True) == []
    newest = max(rows_of(clinic.api.get("/api/v1/cuff-readings.csv")), key=lambda row: row["updated_at"])
    for table in ("cuff-readings.csv", f"patients/{tokyo.id}/cuff-readings.csv"):
        assert rows_of(clinic.api.get(f"/api/v1/{table}", {"updated_since": newest["updated_at"]})) == [
            newest
        ]


@pytest.mark.parametrize("kind", ["home", "ambulatory"])
def test_the_cuff_import_reads_a_patients_table(clinic, patient, kind):
    expect(201, patient.import_cuff(ambulatory_study(), kind))
    content = Visitor(clinic).get("readings-csv", patient.id, show=kind).getvalue()
    assert content == clinic.api.get(f"/api/v1/patients/{patient.id}/cuff-readings.csv").getvalue()
    twin = clinic.add_patient("Asia/Tokyo")
    expect(201, twin.import_cuff(content, kind))
    before, after = (
        [
            [row[name] for name in ("time", "systolic", "diastolic", "asleep")]
            for row in each.list("cuff-readings")
        ]
        for each in (patient, twin)
    )
    assert len(before) == 48
    assert after == before


def test_a_failure_in_mid_stream_marks_the_file_and_breaks_the_connection(clinic, monkeypatch):
    def fail(*arguments, **options):
        raise OperationalError

    blocks = clinic.api.get("/api/v1/nights.csv").streaming_content
    next(blocks)
    assert not connection.in_atomic_block
    monkeypatch.setattr(tables, "batch_after", fail)
    assert next(blocks).endswith(INCOMPLETE)
    with pytest.raises(OperationalError):
        next(blocks)


def test_no_filter_is_ignored(clinic, patient):
    for owner in ("", f"patients/{patient.id}/"):
        for table in ("nights.csv", "cuff-readings.csv"):
            for query in ("form=2026-03-01", "from=", "to=2026-03-01&to=2026-03-02", "to=9999-12-31"):
                expect(400, clinic.api.get(f"/api/v1/{owner}{table}?{query}"))


def test_a_bad_filter_gets_a_problem_document(clinic):
    for query, status in (({"from": "soon"}, 400), ({"patient": "\0"}, 400), ({"patient": uuid4()}, 404)):
        response = clinic.api.get("/api/v1/nights.csv", query, headers={"Accept": "text/csv"})
        assert (response.status_code, response["Content-Type"]) == (status, "application/problem+json")
