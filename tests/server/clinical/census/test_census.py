import csv
import io
import re
from datetime import timedelta

import pytest
from django.utils import timezone

from server.access.credentials.models import Device
from server.clinical.alerts.models import Alert
from server.clinical.census.groups import Group
from server.clinical.census.models import DailyCount
from server.clinical.census.services import count_clinic
from server.clinical.results.models import Assessment
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.portal.census.figures import Figure
from tests.support.clinics import expect, new_clinic
from tests.support.portal import Visitor
from tests.support.worklist import add, assessed, days_ago, names, unassessed

YES, NO, OPEN = "controlled", "uncontrolled", "undetermined"
FORMULA = "=Simulated <b>new</b>"
# By night, at home, stale and silent.
EXPECTED = {
    "well": (YES, YES, False, False),
    "high asleep": (NO, YES, False, False),
    "high at home": (YES, NO, False, False),
    "low at home": (YES, NO, False, False),
    "undetermined": (OPEN, OPEN, False, False),
    "stale": (OPEN, OPEN, True, False),
    "stale and high": (NO, OPEN, True, False),
    "old readings": (YES, OPEN, False, False),
    "failed": (OPEN, OPEN, False, False),
    "study found more": (OPEN, YES, False, False),
    "urgent": (YES, NO, False, False),
    "put off": (NO, YES, False, False),
    "silent": (YES, YES, False, True),
    "paused": (YES, YES, False, False),
    FORMULA: (OPEN, OPEN, False, False),
}


def measured(clinic, name, *, home="normal", home_age=0, age=0, status="active", **columns):
    patient = assessed(clinic, name, status_date=days_ago(age).date(), **columns)
    taken = days_ago(home_age).isoformat()
    mean = {"status": home, "systolic": 124, "diastolic": 76, "readings": 12}
    with clinic_scope(clinic.id):
        row = Assessment.objects.get(patient=patient)
        row.document["home"] = mean | {"first_at": taken, "last_at": taken}
        row.save()
        Patient.objects.filter(id=patient.id).update(status=status)
    return patient


@pytest.fixture(scope="module")
def clinic(shared_backend):
    clinic = new_clinic("Our clinic")
    measured(new_clinic("Another clinic"), "theirs")
    measured(clinic, "well")
    measured(clinic, "high asleep", hypertension="yes")
    measured(clinic, "high at home", home="high", high_at_home=True)
    measured(clinic, "low at home", low_at_home=True)
    measured(clinic, "undetermined", hypertension="undetermined", home="undetermined")
    measured(clinic, "stale", age=31)
    measured(clinic, "stale and high", age=31, hypertension="yes")
    measured(clinic, "old readings", home_age=31)
    measured(clinic, "failed", error="It crashed.")
    measured(clinic, "study found more", study_found_more=True)
    add(Alert, measured(clinic, "urgent"), kind="very-high-pressure")
    waiting = measured(clinic, "put off", hypertension="undetermined")
    add(Alert, waiting, kind="nocturnal-hypertension", put_off_until=days_ago(-9).date())
    for name, status in (("silent", "active"), ("paused", "paused"), ("discharged", "discharged")):
        add(Device, measured(clinic, name, status=status), days_old=4, secret_hash=name)
    unassessed(clinic, FORMULA)
    return clinic


def get(clinic, route="", **query):
    return expect(200, clinic.api.get(f"/api/v1/census/{route}", query))


def rows_of(response):
    return list(csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig"))))


def test_only_a_current_all_clear_counts_as_controlled(clinic):
    found = {
        entry["patient"]["name"]: tuple(entry[key] for key in ("by_night", "at_home", "stale", "silent"))
        for entry in get(clinic, "patients/")["results"]
    }
    assert found == EXPECTED
    assert set(names(get(clinic, "patients/", group="controlled")["results"])) == {"well", "silent", "paused"}


def test_each_count_is_that_of_its_list_and_its_download(clinic):
    counts, reader = get(clinic), Visitor(clinic, "read-only")
    shown = dict(re.findall(r'\?group=([\w-]+)">.*?<b>(\d+)</b>', reader.read("census"), re.DOTALL))
    assert shown == {name: str(count) for name, count in counts.items()}
    for group in Group.values:
        ids = sorted(entry["patient"]["id"] for entry in get(clinic, "patients/", group=group)["results"])
        assert len(ids) == counts[group] > 0
        page = reader.read("census-patients", group=group)
        assert sorted(re.findall(r"/patients/([\w-]{36})/", page)) == ids
        by_key = clinic.api.get("/api/v1/census/patients.csv", {"group": group})
        for download in (by_key, reader.get("census-csv", group=group)):
            assert sorted(row["patient_id"] for row in rows_of(download)) == ids


def test_stale_and_silent_are_the_worklists(clinic):
    ours, theirs = get(clinic), expect(200, clinic.api.get("/api/v1/worklist/", {"reason": "no-sync"}))
    assert ours["stale"] == theirs["counts"]["stale"]
    assert names(theirs["results"]) == names(get(clinic, "patients/", group="silent")["results"])


def test_a_row_holds_its_figures_and_a_name_stays_text(clinic):
    reader = Visitor(clinic)
    rows = {row["patient_name"]: row for row in rows_of(reader.get("census-csv"))}
    wanted = {
        "at_home": NO,
        "open_alerts": "very-high-pressure",
        "basis": "estimated",
        "home_systolic": "124",
    }
    assert wanted.items() <= rows["urgent"].items()
    assert rows["urgent"]["asleep_systolic_high"] == "118"
    assert rows[f"'{FORMULA}"]["asleep_systolic"] == ""
    page = reader.read("census-patients")
    assert "<b>new" not in page
    assert "Open alert: very high pressure" in page


def test_pages_hold_everyone_once_and_an_unknown_group_is_refused(clinic):
    first = get(clinic, "patients/", limit=8)
    second = expect(200, clinic.api.get(first["next"]))
    assert sorted(names(first["results"] + second["results"])) == sorted(EXPECTED)
    assert "group" in str(expect(400, clinic.api.get("/api/v1/census/patients/", {"group": "happy"})))
    assert Visitor(clinic).get("census-patients", group="happy").status_code == 404


def test_history_is_what_was_counted_and_is_never_rewritten(shared_backend):
    clinic = new_clinic("A new clinic")
    reader = Visitor(clinic)
    assert "No patients to count" in reader.read("census")
    patient = measured(clinic, "well")
    count_clinic(clinic.id)
    add(Alert, patient, kind="nocturnal-hypertension")
    count_clinic(clinic.id)
    (today,) = get(clinic, "days/")["results"]
    assert (today["counts"]["controlled"], get(clinic)["controlled"]) == (1, 0)
    assert "no earlier count yet" in reader.read("census")

    then = timezone.localdate() - timedelta(days=3)
    with clinic_scope(clinic.id):
        DailyCount.objects.update(date=then)
    page = reader.read("census")
    assert f"{then.day} {then:%b %Y}</th>" in page
    assert "Controlled by night: 100% on" in page
    lines = re.findall(r'<path d="([^"]+)" fill="none"', page)
    assert [(line.count("M"), line.count("L")) for line in lines] == [(2, 0), (2, 0)]  # the gap stays one
    assert get(clinic, "days/", **{"from": today["date"]})["results"] == []


@pytest.mark.parametrize(("count", "share"), [(0, "0%"), (1, "under 1%"), (299, "over 99%"), (300, "100%")])
def test_rounding_hides_nobody(count, share):
    assert Figure(Group.STALE, {"all": 300, "stale": count}).share == share
