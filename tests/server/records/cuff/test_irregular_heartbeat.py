import csv
import io
from datetime import timedelta

from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, reading

ALL = {"from": "2026-03-01"}
EXPORT = b"""time,systolic,diastolic,Irregular heartbeat detected
2026-03-03 22:30,130,82,Detected
2026-03-03 22:32,130,82,Not Detected
2026-03-03 22:34,130,82,
"""


def flags(patient):
    return [row["irregular_heartbeat"] for row in patient.list("cuff-readings", **ALL)]


def test_an_imported_flag_is_shown_and_survives_our_own_export(clinic, patient):
    expect(201, patient.import_cuff(EXPORT))
    table = clinic.api.get(patient.url("cuff-readings.csv").rstrip("/"), ALL).getvalue()
    other = clinic.add_patient()
    expect(201, other.import_cuff(table))

    assert flags(patient) == flags(other) == [True, False, None]
    assert next(csv.DictReader(io.StringIO(table.decode())))["irregular_heartbeat"]
    assert Visitor(clinic).read("readings", patient.id).count("flagged an irregular heartbeat") == 1


def test_a_typed_reading_learns_its_flag_from_the_cuffs_export(patient, phone):
    typed = BEDTIME + timedelta(seconds=20)
    expect(201, phone.post_readings(reading(typed), reading(typed + timedelta(seconds=30), 140)))
    expect(201, patient.import_cuff(EXPORT))
    assert flags(patient) == [True, None, False, None]


def test_a_phones_flag_can_be_corrected_and_sending_it_again_does_not_undo_that(patient, phone):
    sent = reading(irregular_heartbeat=True)
    expect(201, phone.post_readings(sent))
    (stored,) = patient.list("cuff-readings", **ALL)
    url = f"/mobile/v1/cuff-readings/{stored['id']}/"

    assert expect(200, phone.api.patch(url, {"systolic": 131}, format="json"))["irregular_heartbeat"]
    corrected = expect(
        200, phone.api.patch(url, {"systolic": 130, "irregular_heartbeat": False}, format="json")
    )
    expect(200, phone.post_readings(sent))

    assert [version["irregular_heartbeat"] for version in corrected["history"]] == [True, True]
    assert flags(patient) == [False]
