import pytest
from django.utils import timezone

from server.clinical.alerts.assessed import follow_assessment
from server.clinical.alerts.models import Alert
from server.clinical.alerts.services import close
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.samples import ambulatory_study
from tests.support.work import later, run_workers


def estimate(value):
    return {"value": value, "low": value - 5, "high": value + 5}


def assess(patient, dipping="dipper", hypertension="no", nights=5, asleep=125):
    assessment = {
        "nights_used": nights,
        "dipping": {"status": dipping},
        "asleep": {"systolic": estimate(asleep), "diastolic": estimate(65)},
        "last_night": timezone.localdate().isoformat(),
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


def test_an_all_clear_closes_an_alert(clinic, patient, alert):
    assess(patient, hypertension="no")
    assert alerts(clinic, open=True) == []
    assert [(one["id"], one["closed_as"]) for one in alerts(clinic, open=False)] == [(alert["id"], "no")]


def test_missing_data_closes_none_however_long_it_lasts(clinic, patient, alert):
    with later(days=100):
        assess(patient, "undetermined", "undetermined", nights=0)
    assert alerts(clinic) == [alert]


@pytest.mark.parametrize(("course", "is_new"), [([134], False), ([178], True), ([121, 132], True)])
def test_clear_worsening_opens_an_acknowledged_alert_again(clinic, patient, alert, course, is_new):
    expect(200, acknowledge(clinic, alert, "Seen"))
    for asleep in course:
        assess(patient, hypertension="yes", asleep=asleep)
    assert [one["id"] for one in alerts(clinic, open=True, acknowledged=not is_new)] == [alert["id"]]


@pytest.mark.parametrize(
    ("between", "asleep", "days", "opens"),
    [("yes", 130, 13, False), ("yes", 135, 0, True), ("yes", 125, 14, True), ("no", 125, 0, True)],
)
def test_what_a_clinician_closed_stays_closed_until_it_is_worse_or_new(
    clinic, patient, alert, between, asleep, days, opens
):
    with clinic_scope(clinic.id):
        close(alert=Alert.objects.get(id=alert["id"]), note="Known", author="A clinician")
    assess(patient, hypertension=between)
    with later(days=days):
        assess(patient, hypertension="yes", asleep=asleep)
    assert len(alerts(clinic, open=True)) == opens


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


def test_a_dip_that_wavers_around_zero_keeps_its_note(clinic, patient):
    assess(patient, "riser")
    (riser,) = alerts(clinic)
    expect(200, acknowledge(clinic, riser, "Seen"))
    assess(patient, "non-dipper")
    assess(patient, "riser")
    assert [(one["id"], one["note"]) for one in alerts(clinic, open=True)] == [(riser["id"], "Seen")]


def test_a_non_dipper_who_becomes_a_riser_has_one_open_alert(clinic, patient):
    assess(patient, "non-dipper")
    assess(patient, "riser")
    assert {one["kind"]: one["closed_as"] for one in alerts(clinic)} == {"non-dipper": "riser", "riser": ""}


def test_a_single_night_opens_none(clinic, patient):
    assess(patient, "riser", "yes", nights=1)
    assert alerts(clinic) == []


@pytest.mark.parametrize(
    ("awake", "asleep", "kinds"),
    [
        (130, 125, {"nocturnal-hypertension", "non-dipper"}),
        (138, 115, {"daytime-hypertension"}),
        (130, 112, set()),
    ],
)
def test_one_ambulatory_study_opens_what_it_found(clinic, patient, awake, asleep, kinds):
    patient.import_cuff(ambulatory_study(awake=awake, asleep=asleep), "ambulatory")
    run_workers()
    assert {one["kind"] for one in alerts(clinic)} == kinds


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
