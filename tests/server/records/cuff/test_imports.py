import csv

import pytest

from tests.support.clinics import expect
from tests.support.samples import ambulatory_study
from tests.support.work import run_workers

HOME = (
    b"time,systolic,diastolic\n2026-03-03 22:10,131,84\n2026-03-03 22:12,2047,84\n2026-03-04 07:00,127,80\n"
)


def test_an_import_reports_what_became_of_each_row(patient):
    report = expect(201, patient.import_cuff(HOME))
    assert (report["added"], report["duplicates"]) == (2, 0)
    assert [(row["line"], "2047" in row["reason"]) for row in report["skipped"]] == [(3, True)]
    again = expect(200, patient.import_cuff(HOME))
    assert (again["added"], again["duplicates"]) == (0, 2)


@pytest.mark.parametrize(("fields", "offset"), [({}, "+01:00"), ({"timezone": "Asia/Tokyo"}, "+09:00")])
def test_times_without_an_offset_are_the_patients_unless_stated(patient, fields, offset):
    expect(201, patient.import_cuff(HOME, **fields))
    assert patient.list("cuff-readings")[0]["time"] == f"2026-03-03T22:10:00{offset}"


@pytest.mark.parametrize(
    "content", [b"", b"time,systolic,diastolic\n", b"\x89PNG\r\n\x00\x00", b"a,b\n1,2\n"]
)
def test_a_file_with_no_readings_is_not_a_success(patient, content):
    expect(400, patient.import_cuff(content))


@pytest.mark.parametrize(("order", "day"), [("day-first", "2026-04-03"), ("month-first", "2026-03-04")])
def test_an_ambiguous_date_is_refused_until_its_order_is_given(patient, order, day):
    content = b"Date,Time,Sys,Dia,Pul\n03/04/2026,22:10,131,84,66\n"
    assert "03/04/2026" in expect(400, patient.import_cuff(content))["detail"]
    expect(201, patient.import_cuff(content, date_order=order))
    assert patient.list("cuff-readings")[0]["time"].startswith(day)


def test_a_row_from_a_reset_clock_is_skipped_with_its_line(patient):
    report = expect(201, patient.import_cuff(HOME + b"2000-01-01 00:10,120,80\n"))
    assert (report["skipped"][-1]["line"], "reset" in report["skipped"][-1]["reason"]) == (5, True)


def test_two_users_of_one_cuff_are_not_merged(patient):
    content = b"Date,Time,Sys,Dia,User\n2026-03-03,22:10,131,84,1\n2026-03-03,22:15,172,99,2\n"
    assert "2 users" in expect(400, patient.import_cuff(content))["detail"]
    assert expect(201, patient.import_cuff(content.replace(b",2\n", b",1\n")))["added"] == 2


def test_a_real_persons_home_readings_are_all_imported(patient, datasets):
    report = expect(201, patient.import_cuff((datasets / "home-cuff/bp_jhs.csv").read_bytes()))
    assert (report["added"], report["skipped"]) == (222, [])


def test_a_reading_in_the_repeated_hour_comes_with_a_warning(patient):
    assert expect(201, patient.import_cuff(b"time,systolic,diastolic\n2026-10-25 02:30,131,84\n"))["warnings"]


def test_an_ambulatory_study_is_assessed_on_its_measured_means(patient):
    expect(201, patient.import_cuff(ambulatory_study(awake=140, asleep=119), "ambulatory"))
    run_workers()
    (night,) = patient.list("nights")
    assert (night["date"], night["source"], night["dip_percent"]["value"]) == ("2026-03-03", "ambulatory", 15)
    assert patient.get("assessment")["dipping"]["status"] == "dipper"
    assert patient.list("cuff-readings", kind="home") == []
    assert len(patient.list("cuff-readings")) == 48


def test_a_longer_export_of_a_study_completes_it(patient):
    whole = ambulatory_study()
    expect(201, patient.import_cuff(b"\n".join(whole.splitlines()[:30]), "ambulatory"))
    assert expect(201, patient.import_cuff(whole, "ambulatory"))["added"] == 19
    assert len({row["study"] for row in patient.list("cuff-readings", kind="ambulatory")}) == 1


def test_real_ambulatory_studies_give_the_published_dips(clinic, datasets):
    folder = datasets / "ambulatory"
    expected = list(csv.DictReader((folder / "expected.csv").read_text().splitlines()))
    assert len(expected) == 10
    for study in expected:
        patient = clinic.add_patient("America/New_York")
        expect(201, patient.import_cuff((folder / study["file"]).read_bytes(), "ambulatory"))
        run_workers()
        for result in (*patient.list("nights"), patient.get("assessment")):
            assert result["dip_percent"]["value"] == pytest.approx(float(study["dip_percent"]), abs=0.1), (
                study
            )
            assert result["dipping"]["status"] == study["status"], study
