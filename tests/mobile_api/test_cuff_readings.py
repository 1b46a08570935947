from datetime import timedelta

import pytest

from tests.support.clinics import expect
from tests.support.samples import BEDTIME, reading


def statuses(document):
    return [row["status"] for row in document["results"]]


def test_a_reading_comes_back_with_its_own_offset(patient, phone):
    sent = {"time": "2026-03-03T22:10:00-05:00", "systolic": 131, "diastolic": 84, "pulse": 66}
    expect(201, phone.post_readings(sent))
    assert patient.list("cuff-readings")[0].items() >= sent.items()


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
