"""Nights as they are lived, from the phone's upload to the clinic's list."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.support.clinics import expect
from tests.support.samples import BEDTIME, readings_around, timing_series
from tests.support.work import run_workers

HOME = "Europe/Berlin"


def on_the_wall_clock(series, zone):
    """As a device writes it: local times with no offset."""
    header, *rows = series.decode().splitlines()
    cells = (row.split(",", 1) for row in rows)
    local = (
        f"{datetime.fromisoformat(time).astimezone(ZoneInfo(zone)):%F %T},{rest}" for time, rest in cells
    )
    return "\n".join([header, *local]).encode()


def minutes_of(series, first, last):
    header, *rows = series.splitlines()
    return b"\n".join([header, *rows[first : last + 1]])


def nights(patient, phone, start, *files, **metadata):
    expect(201, phone.post_readings(*readings_around(start)))
    for content in files:
        phone.upload(content, **metadata)
    run_workers()
    assert {row["status"] for row in patient.list("recordings")} == {"done"}
    return [
        (night["date"], night["usable"], night["dip_percent"]["value"], night["timing_change_percent"])
        for night in patient.list("nights")
    ]


@pytest.fixture(scope="module")
def known():
    return {}


@pytest.fixture
def plain_night(clinic, known):
    """What the same night gives in one file at a usual hour, on any date."""
    if not known:
        patient = clinic.add_patient()
        known["nights"] = nights(patient, patient.enrol(), BEDTIME, timing_series())
    ((_, _, dip, change),) = known["nights"]
    return lambda date: [(date, True, pytest.approx(dip, abs=0.3), pytest.approx(change, abs=0.3))]


@pytest.mark.parametrize(
    ("bedtime", "zone", "date"),
    [
        pytest.param("2026-03-28T23:00+01:00", HOME, "2026-03-28", id="the clocks go forward"),
        pytest.param("2025-10-25T23:00+02:00", HOME, "2025-10-25", id="the clocks go back"),
        pytest.param("2026-03-04T01:30+01:00", HOME, "2026-03-03", id="after midnight"),
        pytest.param("2026-03-04T08:00+01:00", HOME, "2026-03-03", id="after a night shift"),
        pytest.param("2026-03-04T13:00+01:00", HOME, "2026-03-04", id="before a night shift"),
        pytest.param("2026-03-03T22:30+13:00", "Pacific/Auckland", "2026-03-03", id="far east of home"),
        pytest.param("2026-03-04T03:30-08:00", "America/Los_Angeles", "2026-03-03", id="far west of home"),
    ],
)
def test_the_hour_and_the_place_change_only_the_date(patient, phone, plain_night, bedtime, zone, date):
    start = datetime.fromisoformat(bedtime).astimezone(UTC)
    series = on_the_wall_clock(timing_series(start), zone)
    assert nights(patient, phone, start, series, timezone=zone) == plain_night(date)


@pytest.mark.parametrize("spans", [[(205, 450), (0, 200)], [(0, 300), (240, 450)]], ids=["apart", "overlap"])
def test_a_night_in_two_files_is_the_same_one_night(patient, phone, plain_night, spans):
    files = [minutes_of(timing_series(), *span) for span in spans]
    assert nights(patient, phone, BEDTIME, *files) == plain_night("2026-03-03")


@pytest.mark.parametrize("hours_from_bedtime", [-4.5, 10], ids=["evening", "morning"])
def test_a_nap_is_no_night_and_no_part_of_one(patient, phone, plain_night, hours_from_bedtime):
    nap = timing_series(BEDTIME + timedelta(hours=hours_from_bedtime), minutes=100)
    nap = nap.replace(b",22", b",20")  # too light to lower the pressure
    assert nights(patient, phone, BEDTIME, nap, timing_series()) == plain_night("2026-03-03")


def test_a_file_from_the_journey_does_not_put_the_night_in_the_zone_left_behind(patient, phone, plain_night):
    start = datetime.fromisoformat("2026-03-03T22:30+13:00")
    phone.upload(timing_series(start - timedelta(hours=3), minutes=20), timezone=HOME)
    found = nights(patient, phone, start, timing_series(start), timezone="Pacific/Auckland")
    assert found == plain_night("2026-03-03")


def test_a_nap_alone_makes_no_night(patient, phone):
    start = BEDTIME - timedelta(hours=9)
    assert nights(patient, phone, start, timing_series(start, minutes=150)) == []


@pytest.mark.parametrize("nap_at", [-240, 600], ids=["evening", "morning"])
def test_a_nap_in_the_nights_own_file_is_no_part_of_it(patient, phone, plain_night, nap_at):
    def row(minute):
        napping = nap_at <= minute < nap_at + 70
        time = BEDTIME + timedelta(minutes=minute)
        return f"{time.isoformat()},{200 + 5 * napping + minute % 3},{napping:d}"

    header, *night = timing_series().decode().splitlines()
    series = "\n".join([header, *map(row, range(nap_at - 10, 0)), *night, *map(row, range(451, nap_at + 80))])
    assert nights(patient, phone, BEDTIME, series.encode()) == plain_night("2026-03-03")
