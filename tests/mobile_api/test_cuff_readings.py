from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.clinics import expect
from tests.support.samples import BEDTIME, ambulatory_study, reading


def statuses(document):
    return [row["status"] for row in document["results"]]


def test_a_reading_comes_back_with_its_own_offset(patient, phone):
    sent = {"time": "2026-03-03T22:10:00-05:00", "systolic": 131, "diastolic": 84, "pulse": 66}
    expect(201, phone.post_readings(sent))
    assert patient.list("cuff-readings")[0].items() >= sent.items()


@pytest.mark.parametrize(
    ("sent", "time", "zone"),
    [
        ({"time": "2026-03-03T22:10:00+01:00"}, "2026-03-03T22:10:00+01:00", "Europe/Berlin"),
        ({"time": "2026-03-03T22:10:00-05:00"}, "2026-03-03T22:10:00-05:00", ""),
        (
            {"time": "2026-03-03T13:10:00Z", "timezone": "Asia/Tokyo"},
            "2026-03-03T22:10:00+09:00",
            "Asia/Tokyo",
        ),
    ],
)
def test_a_reading_keeps_the_zone_in_which_it_was_taken(patient, phone, sent, time, zone):
    expect(201, phone.post_readings(reading() | sent))
    assert patient.list("cuff-readings")[0].items() >= {"time": time, "timezone": zone}.items()


def test_both_readings_of_the_repeated_hour_are_kept(patient, phone):
    times = ["2026-10-25T02:30:00+02:00", "2026-10-25T02:30:00+01:00"]
    phone.post_readings(*(reading(timezone="Europe/Berlin") | {"time": time} for time in times))
    assert [row["time"] for row in patient.list("cuff-readings")] == times


def test_a_batch_over_the_limit_is_refused_whole(patient, phone):
    assert "at most 5000" in expect(413, phone.post_readings(*[reading()] * 5001))["detail"]
    assert patient.list("cuff-readings") == []


def test_a_patient_may_import_home_readings_but_no_ambulatory_study(phone):
    def send(kind):
        form = {"file": SimpleUploadedFile("export.csv", ambulatory_study()), "kind": kind}
        return phone.api.post("/mobile/v1/cuff-imports/", form, format="multipart")

    assert "Only the clinic" in expect(400, send("ambulatory"))["detail"]
    assert expect(201, send("home"))["added"] == 48


def test_a_pulse_that_the_cuff_missed_does_not_cost_the_reading(patient, phone):
    expect(201, phone.post_readings(reading(pulse=0, timezone=None)))
    assert patient.list("cuff-readings")[0]["pulse"] is None


@pytest.mark.parametrize(
    ("first_s", "second_s", "status"), [(37, 0, "duplicate"), (0, 37, "duplicate"), (5, 55, "added")]
)
def test_a_reading_counts_once_whether_or_not_its_source_keeps_seconds(phone, first_s, second_s, status):
    phone.post_readings(reading(BEDTIME.replace(second=first_s)))
    assert statuses(phone.post_readings(reading(BEDTIME.replace(second=second_s))).json()) == [status]


def test_a_batch_sent_again_adds_nothing(patient, phone):
    batch = [reading(), reading(), reading(systolic=128)]
    assert statuses(expect(201, phone.post_readings(*batch))) == ["added", "duplicate", "added"]
    assert statuses(expect(200, phone.post_readings(*batch))) == ["duplicate"] * 3
    assert len(patient.list("cuff-readings")) == 2


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (reading(systolic=2047), "systolic 2047"),
        (reading(systolic=80, diastolic=120), "swapped"),
        (reading(systolic="nan"), "systolic"),
        (reading(BEDTIME.replace(tzinfo=None)), "offset"),
        (reading(BEDTIME.replace(year=1)), "year"),
        (reading() | {"time": "2026-03-03T22:00:00+16:00"}, "14 hours"),
        (reading(BEDTIME.replace(year=1970)), "reset"),
        (reading(BEDTIME.replace(year=2062)), "future"),
        ({"systolic": 120, "diastolic": 80}, "time"),
        ("120/80", "dictionary"),
        (None, "No data"),
    ],
)
def test_a_bad_row_is_named_and_loses_nothing_else(patient, phone, bad, cause):
    answer = expect(201, phone.post_readings(reading(), bad, reading(BEDTIME + timedelta(minutes=1))))
    assert statuses(answer) == ["added", "rejected", "added"]
    assert cause in answer["results"][1]["error"]
    assert len(patient.list("cuff-readings")) == 2


def test_a_batch_with_no_usable_row_is_an_error(phone):
    assert statuses(expect(400, phone.post_readings(reading(systolic=2047)))) == ["rejected"]
