import pytest

from tests.support.clinics import expect
from tests.support.samples import sync_night
from tests.support.work import run_workers

URL = "/mobile/v1/diary/2026-03-03/"
ENTRY = {
    "asleep_at": "2026-03-03T23:00:00+01:00",
    "awake_at": "2026-03-04T05:45:00+01:00",
    "awakenings": 2,
    "quality": 7,
    "mood": 6,
    "alertness": 5,
    "nap_minutes": 20,
    "food_and_drink": "Kaffee & <b>Kuchen</b>",
    "notes": "=1+1",
}


def write(phone, url=URL, **changes):
    return phone.api.put(url, ENTRY | changes, format="json")


def test_an_entry_reaches_the_clinic_as_written(patient, phone):
    expect(404, phone.api.get(URL))
    expect(201, write(phone))
    assert patient.list("diary") == [ENTRY | {"date": "2026-03-03", "timezone": "Europe/Berlin"}]
    assert expect(200, phone.api.get(URL)) == patient.list("diary")[0]


def test_the_diary_bounds_the_sensors_sleep_without_extracting_again(patient, phone):
    recording_id = sync_night(phone)
    run_workers()
    expect(201, write(phone, asleep_at="2026-03-04T04:00:00+01:00"))
    assert run_workers() == ["assess"]
    asleep = [window["time"] for window in patient.windows(recording_id) if window["asleep"]]
    assert asleep[0].startswith("2026-03-04T04:00")
    assert "Only 1 h 44 min" in patient.list("nights")[0]["reasons"][0]

    expect(200, write(phone, asleep_at=None, awake_at=None))
    run_workers()
    assert patient.list("nights")[0]["usable"]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"quality": 11}, "quality"),
        ({"awakenings": -1}, "awakenings"),
        ({"awake_at": None}, "both"),
        ({"awake_at": "2026-03-03T05:45:00+01:00"}, "morning's date"),
        ({"awake_at": "2026-03-05T05:45:00+01:00"}, "31 hours"),
        ({"asleep_at": "2026-03-04T07:00:00+01:00", "awake_at": "2026-03-04T23:00:00+01:00"}, "swapped"),
        ({"url": "/mobile/v1/diary/2126-03-03/", "asleep_at": None, "awake_at": None}, "not begun"),
        ({"url": "/mobile/v1/diary/2026-03-05/"}, "neither on 2026-03-05"),
        ({"url": "/mobile/v1/diary/2026-03-02/"}, "overlaps"),
        ({"url": "/mobile/v1/diary/yesterday/"}, "YYYY-MM-DD"),
    ],
)
def test_a_slip_is_named_and_changes_nothing(patient, phone, changes, cause):
    written = expect(201, write(phone))
    assert cause in expect(400, write(phone, **changes))["detail"]
    assert patient.list("diary") == [written]


def test_a_request_with_no_body_erases_nothing(patient, phone):
    written = expect(201, write(phone))
    expect(400, phone.api.put(URL))
    assert patient.list("diary") == [written]


def test_a_batch_is_answered_row_by_row_and_is_safe_to_repeat(phone):
    def send(mood):
        entries = [ENTRY | {"date": "2026-03-03"}, {"mood": 1}, {"date": "2026-03-04", "mood": mood}]
        answer = phone.api.post("/mobile/v1/diary/", {"entries": entries}, format="json").json()
        return [row["status"] for row in answer["results"]]

    assert send(3) == ["added", "rejected", "added"]
    assert send(3) == ["duplicate", "rejected", "duplicate"]
    assert send(4) == ["duplicate", "rejected", "updated"]


def test_an_amendment_keeps_the_other_answers(phone):
    written = expect(201, write(phone))
    assert expect(200, phone.api.patch(URL, {"mood": 2}, format="json")) == written | {"mood": 2}


def test_removing_an_entry_that_missed_the_recording_wins_the_night_back(patient, phone):
    sync_night(phone)
    expect(201, write(phone, asleep_at="2026-03-04T05:00:00+01:00", awake_at="2026-03-04T11:00:00+01:00"))
    run_workers()
    (night,) = expect(200, phone.api.get("/mobile/v1/nights/"))["results"]
    assert "diary" in night["reasons"][0]
    assert "swapped" in night["advice"][0]
    assert "battery" not in str(patient.get("assessment")["advice"])
    for _ in range(2):
        expect(204, phone.api.delete(URL))
    run_workers()
    assert (patient.list("diary"), patient.list("nights")[0]["usable"]) == ([], True)
