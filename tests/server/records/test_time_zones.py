"""What a change of the patient's time zone must leave alone."""

from datetime import datetime, timedelta

import pytest

from server.core.tenancy.scope import clinic_scope
from server.records.cuff.models import CuffReading
from tests.support.clinics import expect
from tests.support.samples import BEDTIME, ambulatory_study, reading, readings_around, timing_series
from tests.support.work import run_workers

ROWS = ("2026-03-03 22:10,131,84,61", "2026-03-03 22:12,128,82,60", "2026-03-04 07:00,127,80,66")
IN_BERLIN = ["2026-03-03T22:10:00+01:00", "2026-03-03T22:12:00+01:00", "2026-03-04T07:00:00+01:00"]
STUDY = ambulatory_study(asleep=135).replace(b"+00:00", b"")


def export(*rows):
    return "\n".join(["time,systolic,diastolic,pulse", *rows]).encode()


def move(patient, zone):
    url = f"/api/v1/patients/{patient.id}/"
    expect(200, patient.clinic.api.patch(url, {"timezone": zone}, format="json"))


def stored(patient, field="time"):
    return [row[field] for row in patient.list("cuff-readings", **{"from": "2026-01-01"})]


def outcome(response):
    return response.json()["added"], response.json()["duplicates"]


@pytest.mark.parametrize("zone", ["America/New_York", "Asia/Kathmandu", "Pacific/Kiritimati"])
def test_an_export_imported_again_adds_nothing_and_says_why(patient, zone):
    patient.import_cuff(export(*ROWS))
    move(patient, zone)
    again = expect(200, patient.import_cuff(export(*ROWS)))
    assert (again["added"], again["duplicates"], stored(patient)) == (0, 3, IN_BERLIN)
    (warning,) = again["warnings"]
    assert "3 of its readings" in warning
    assert "Europe/Berlin" in warning


def test_nor_does_another_zone_given_with_the_import(patient):
    patient.import_cuff(export(*ROWS), timezone="Asia/Tokyo")
    assert expect(200, patient.import_cuff(export(*ROWS), timezone="Asia/Tokyo"))["warnings"] == []
    assert "Asia/Tokyo" in expect(200, patient.import_cuff(export(*ROWS)))["warnings"][0]


def test_a_longer_export_adds_its_new_readings_in_the_new_zone(patient):
    patient.import_cuff(export(*ROWS))
    move(patient, "America/New_York")
    longer = export(*ROWS, "2026-03-05 07:00,127,80,66")
    assert [outcome(patient.import_cuff(longer)) for _ in range(2)] == [(1, 3), (0, 4)]
    assert stored(patient) == [*IN_BERLIN, "2026-03-05T07:00:00-05:00"]


@pytest.mark.parametrize("time", ["2026-03-03T22:10:33+01:00", "2026-03-03T21:10:33+00:00"])
def test_an_export_repeats_what_the_phone_sent(patient, phone, time):
    phone.post_readings(reading(datetime.fromisoformat(time), 131, 84))
    for zone in ("Asia/Tokyo", "America/New_York"):
        move(patient, zone)
        assert outcome(patient.import_cuff(export(ROWS[0]))) == (0, 1)


def test_the_phone_repeats_what_an_export_held(patient, phone):
    move(patient, "Asia/Tokyo")
    patient.import_cuff(export(*ROWS))
    expect(200, phone.post_readings(reading(datetime.fromisoformat("2026-03-03T22:10:33+01:00"), 131, 84)))


def test_corrected_and_withdrawn_readings_do_not_come_back(clinic, patient):
    patient.import_cuff(export(*ROWS))
    changes = ({"systolic": 141}, {"withdrawn": True}, {"time": "2026-03-09T08:00:00+01:00"})
    for id, change in zip(stored(patient, "id"), changes, strict=True):
        expect(200, clinic.api.patch(f"/api/v1/cuff-readings/{id}/", change, format="json"))
    move(patient, "Asia/Tokyo")
    assert outcome(patient.import_cuff(export(*ROWS))) == (0, 3)
    assert stored(patient, "systolic") == [141, 127]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("2026-03-03 22:10,131,84,61", "2026-03-03 22:10,131,84,75"),
        ("2026-03-03 22:10,131,84,61", "2026-03-03 22:10,131,85,61"),
        ("2026-03-03 22:10,131,84,61", "2026-03-04 22:10,131,84,61"),
        ("2026-03-03 22:10:05,131,84,61", "2026-03-03 22:10:55,131,84,61"),
        ("2026-03-03 22:10+01:00,131,84,61", "2026-03-03 22:10-05:00,131,84,61"),
    ],
)
def test_different_readings_are_both_kept(patient, first, second):
    patient.import_cuff(export(first))
    move(patient, "America/New_York")
    assert outcome(patient.import_cuff(export(second))) == (1, 0)


def test_a_new_reading_is_kept_though_the_new_zone_puts_it_on_an_old_one(patient):
    patient.import_cuff(export(ROWS[0]))
    move(patient, "Europe/Helsinki")
    assert outcome(patient.import_cuff(export(ROWS[0], "2026-03-03 23:10,131,84,61"))) == (1, 1)
    assert stored(patient) == [IN_BERLIN[0], "2026-03-03T23:10:00+01:00"]


def test_like_readings_an_hour_apart_are_matched_by_their_instants(patient, phone):
    phone.post_readings(reading(BEDTIME), reading(BEDTIME + timedelta(hours=1)))
    both = export("2026-03-03 22:30,130,82,", "2026-03-03 23:30,130,82,")
    assert expect(200, patient.import_cuff(both))["warnings"] == []


def test_both_readings_of_a_repeated_hour_stay_two(patient):
    rows = [f"2026-10-25 02:{minute},131,84,61" for minute in (30, 50, 30)]
    assert outcome(patient.import_cuff(export(*rows))) == (3, 0)
    move(patient, "Asia/Tokyo")
    assert outcome(patient.import_cuff(export(*rows))) == (0, 3)


@pytest.mark.parametrize("zone", ["Europe/London", "Europe/Helsinki", "Pacific/Auckland"])
def test_a_longer_export_completes_a_study_on_its_own_clock(patient, zone):
    patient.import_cuff(b"\n".join(STUDY.splitlines()[:40]), "ambulatory")
    move(patient, zone)
    assert outcome(patient.import_cuff(STUDY, "ambulatory")) == (9, 39)
    run_workers()
    assert [time[:19] for time in stored(patient)] == [row[:19] for row in STUDY.decode().splitlines()[1:]]
    assert (set(stored(patient, "timezone")), len(set(stored(patient, "study")))) == ({"Europe/Berlin"}, 1)
    assert [night["date"] for night in patient.list("nights")] == ["2026-03-03"]


def test_rows_that_do_not_say_whether_their_zone_was_assumed_are_recognised(clinic, patient):
    patient.import_cuff(STUDY, "ambulatory")
    with clinic_scope(clinic.id):
        CuffReading.objects.update(zone_assumed=False)
    assert outcome(patient.import_cuff(STUDY, "ambulatory", timezone="Europe/London")) == (0, 48)


@pytest.mark.parametrize("study", [STUDY, ambulatory_study()], ids=["no offset", "utc"])
def test_a_study_keeps_its_date_and_its_exclusion(clinic, patient, study):
    patient.import_cuff(study, "ambulatory")
    run_workers()
    (night,) = patient.list("nights")
    expect(201, clinic.api.post(f"/api/v1/nights/{night['id']}/exclusion/", {"reason": "Ill"}, format="json"))
    move(patient, "Pacific/Honolulu")
    run_workers()
    (after,) = patient.list("nights")
    assert [after[key] for key in ("id", "date", "start")] == [night[key] for key in ("id", "date", "start")]
    assert (after["usable"], after["exclusion"]["reason"]) == (False, "Ill")


def test_a_study_made_abroad_has_the_date_of_its_own_clock(clinic):
    patient = clinic.add_patient("America/New_York")
    patient.import_cuff(STUDY.replace(b":00,", b":00+09:00,"), "ambulatory")
    run_workers()
    assert [night["date"] for night in patient.list("nights")] == ["2026-03-03"]


@pytest.mark.parametrize("offset", [b"", b"+00:00"])
def test_a_recording_sent_again_stays_where_it_was(clinic, offset):
    patient = clinic.add_patient("UTC")
    phone, series = patient.enrol(), timing_series().replace(b"+00:00", offset)
    phone.post_readings(*readings_around())
    first = phone.upload(series)
    run_workers()
    move(patient, "Pacific/Honolulu")
    phone.upload(series)
    run_workers()
    assert [row["duplicate_of"] for row in patient.list("recordings")] == [None, first]
    assert [(night["date"], night["usable"]) for night in patient.list("nights")] == [("2026-03-03", True)]


def test_a_diary_entry_sent_again_keeps_its_zone(patient, phone):
    entry = {"asleep_at": "2026-03-03T01:00:00+01:00", "awake_at": "2026-03-03T07:00:00+01:00"}
    expect(201, phone.api.put("/mobile/v1/diary/2026-03-02/", entry, format="json"))
    before = patient.list("diary")
    move(patient, "Pacific/Honolulu")
    expect(200, phone.api.put("/mobile/v1/diary/2026-03-02/", entry, format="json"))
    assert patient.list("diary") == before
