"""Small plain inputs for tests of the server, whose subject is not the signal processing."""

from datetime import UTC, datetime, timedelta

BEDTIME = datetime(2026, 3, 3, 21, 30, tzinfo=UTC)
NIGHT_MINUTES = 450


def reading(time=BEDTIME, systolic=130, diastolic=82, **more):
    return {"time": time.isoformat(), "systolic": systolic, "diastolic": diastolic, **more}


def timing_series(start=BEDTIME, minutes=NIGHT_MINUTES):
    """One row a minute: awake for the first and last 15, with a longer timing in between."""
    rows = ["time,timing_ms,asleep"]
    for minute in range(minutes + 1):
        asleep = 15 <= minute < minutes - 15
        rows.append(
            f"{(start + timedelta(minutes=minute)).isoformat()},{200 + 25 * asleep + minute % 3},{asleep:d}"
        )
    return "\n".join(rows).encode()


def hypnogram(asleep_min=15):
    """The stages of `timing_series`, as a list of their changes."""
    changes = {0: "W", asleep_min: "N2", 120: "N3", 180: "N2", 300: "R", NIGHT_MINUTES - 15: "W"}
    return "\n".join(
        ["seconds,stage", *(f"{60 * minute},{stage}" for minute, stage in changes.items())]
    ).encode()


def readings_around(start=BEDTIME, systolic=130):
    minutes = (2, 4, NIGHT_MINUTES - 4, NIGHT_MINUTES - 2)
    return [reading(start + timedelta(minutes=minute), systolic) for minute in minutes]


def ambulatory_study(start=BEDTIME, awake=140, asleep=119):
    """A reading each half hour from 12 h before `start`; asleep for the 8 h after it."""
    rows = ["time,systolic,diastolic,asleep"]
    for step in range(-24, 24):
        sleeping = 0 <= step < 16
        time = (start + timedelta(minutes=30 * step)).isoformat()
        rows.append(f"{time},{asleep if sleeping else awake},{65 if sleeping else 80},{sleeping:d}")
    return "\n".join(rows).encode()


def sync_night(phone, day=0, systolic=130):
    start = BEDTIME + timedelta(days=day)
    assert phone.post_readings(*readings_around(start, systolic)).status_code == 201
    return phone.upload(timing_series(start))


def untracked_calibration(start=BEDTIME - timedelta(hours=6)):
    """A timing series that stays flat, and the readings of the exercise that it ignores."""
    times = [start + timedelta(minutes=minute) for minute in range(21)]
    series = "\n".join(["time,timing_ms", *(f"{time.isoformat()},{200 + time.minute % 2}" for time in times)])
    pressures = {1: 130, 3: 130, 5: 170, 7: 158, 9: 148, 12: 140, 15: 134, 19: 130}
    return series.encode(), [reading(times[minute], systolic) for minute, systolic in pressures.items()]


def sync_untracked_calibration(phone):
    series, readings = untracked_calibration()
    assert phone.post_readings(*readings).status_code == 201
    phone.upload(series, purpose="calibration")
