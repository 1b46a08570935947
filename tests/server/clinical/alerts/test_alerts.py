from datetime import timedelta

import pytest

from server.clinical.alerts.assessed import follow_assessment
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.samples import BEDTIME, ambulatory_study
from tests.support.work import later, run_workers


def assess(patient, dipping="dipper", hypertension="no", nights=5):
    assessment = {
        "nights_used": nights,
        "dipping": {"status": dipping},
        "nocturnal_hypertension": {"status": hypertension},
    }
    with clinic_scope(patient.clinic.id):
        follow_assessment(patient=Patient.objects.get(id=patient.id), assessment=assessment)


def alerts(clinic, **query):
    return expect(200, clinic.api.get("/api/v1/alerts/", query))["results"]


def acknowledge(clinic, alert, note):
    return clinic.api.post(f"/api/v1/alerts/{alert['id']}/acknowledgement/", {"note": note}, format="json")


@pytest.fixture
def alert(clinic, patient):
    assess(patient, hypertension="yes")
    (opened,) = alerts(clinic)
    return opened


def test_a_flag_that_stands_opens_one_alert(clinic, patient, alert):
    assess(patient, hypertension="yes")
    assert alerts(clinic) == [alert]
    assert (alert["kind"], alert["closed_at"]) == ("nocturnal-hypertension", None)


@pytest.mark.parametrize("status", ["no", "undetermined"])
def test_an_alert_closes_with_the_status_that_followed(clinic, patient, alert, status):
    assess(patient, hypertension=status)
    assert alerts(clinic, open=True) == []
    assert [(one["id"], one["closed_as"]) for one in alerts(clinic, open=False)] == [(alert["id"], status)]


def test_a_flag_that_returns_opens_a_new_alert_to_acknowledge(clinic, patient, alert):
    expect(200, acknowledge(clinic, alert, "Seen"))
    assess(patient)
    assess(patient, hypertension="yes")
    (reopened,) = alerts(clinic, open=True, acknowledged=False)
    assert reopened["id"] != alert["id"]


def test_a_flag_that_wavers_is_one_alert_and_keeps_its_note(clinic, patient, alert):
    expect(200, acknowledge(clinic, alert, "Seen"))
    assess(patient, hypertension="undetermined")
    assess(patient, hypertension="yes")
    assert [(one["id"], one["closed_at"], one["note"]) for one in alerts(clinic)] == [
        (alert["id"], None, "Seen")
    ]


@pytest.mark.parametrize(("between", "days"), [("no", 0), ("undetermined", 15)])
def test_a_flag_is_new_after_an_all_clear_or_after_two_weeks(clinic, patient, alert, between, days):
    assess(patient, hypertension="undetermined")
    assess(patient, hypertension=between)
    with later(days=days):
        assess(patient, hypertension="yes")
    assert [one["closed_as"] for one in alerts(clinic)] == [between, ""]


def test_a_non_dipper_who_becomes_a_riser_has_one_open_alert(clinic, patient):
    assess(patient, "non-dipper")
    assess(patient, "riser")
    assert {one["kind"]: one["closed_as"] for one in alerts(clinic)} == {"non-dipper": "riser", "riser": ""}


def test_a_single_night_opens_none(clinic, patient):
    assess(patient, "riser", "yes", nights=1)
    assert alerts(clinic) == []


def test_one_ambulatory_study_opens_none_and_a_second_does(clinic, patient):
    patient.import_cuff(ambulatory_study(asleep=135), "ambulatory")
    run_workers()
    assert patient.get("assessment")["nocturnal_hypertension"]["status"] == "yes"
    assert alerts(clinic) == []

    patient.import_cuff(ambulatory_study(BEDTIME + timedelta(days=3), asleep=135), "ambulatory")
    run_workers()
    assert {one["kind"] for one in alerts(clinic)} == {"nocturnal-hypertension", "non-dipper"}


def test_the_first_note_stands_and_the_alert_stays_open(clinic, alert):
    noted = expect(200, acknowledge(clinic, alert, "Dose moved to the evening"))
    assert (noted["note"], noted["closed_at"]) == ("Dose moved to the evening", None)
    assert noted["acknowledged_by"]
    assert expect(200, acknowledge(clinic, alert, "Dose moved to the evening")) == noted
    expect(409, acknowledge(clinic, alert, "Another note"))
    assert alerts(clinic, acknowledged=True) == [noted]


def test_a_bad_note_acknowledges_nothing(clinic, alert):
    for note in ("", " ", "a\0b", "x" * 2001, None):
        expect(400, acknowledge(clinic, alert, note))
    assert alerts(clinic) == [alert]


def test_alerts_are_listed_by_patient_and_never_to_another_clinic(clinic, other_clinic, patient, alert):
    assess(clinic.add_patient(), "riser")
    assert alerts(clinic, patient=patient.id) == [alert]
    assert alerts(other_clinic) == []
    expect(404, acknowledge(other_clinic, alert, "Seen"))
