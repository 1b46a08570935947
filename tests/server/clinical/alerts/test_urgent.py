"""No worker runs unless a test says so: an urgent alert opens with the request that stores its reading."""

import re
from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from algorithms.readings import CuffReading
from server.clinical.alerts.extremes import NOT_WATCHED
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.core.webhooks.models import Delivery, Webhook
from server.records.cuff.services import add_readings
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import reading, timing_series
from tests.support.work import later, run_workers

HIGH, LOW = "very-high-pressure", "low-pressure"
NOW = timezone.now().replace(second=0, microsecond=0)


def ago(hours):
    return NOW - timedelta(hours=hours)


def send(phone, hours, systolic, diastolic=60, **more):
    return expect(201, phone.post_readings(reading(ago(hours), systolic, diastolic, **more)))


def alerts(patient, **query):
    return expect(200, patient.clinic.api.get("/api/v1/alerts/", {"patient": patient.id, **query}))["results"]


def kinds(patient):
    return {alert["kind"] for alert in alerts(patient, open=True)}


def newest(patient):
    return alerts(patient)[-1]


def act(patient, action, status=200, **body):
    address = f"/api/v1/alerts/{newest(patient)['id']}/{action}/"
    return expect(status, patient.clinic.api.post(address, {"note": "Phoned", **body}, format="json"))


def correct(caller, id, **changes):
    prefix = "mobile" if hasattr(caller, "token") else "api"
    return expect(200, caller.api.patch(f"/{prefix}/v1/cuff-readings/{id}/", changes, format="json"))


def set_limits(patient, status=200, **limits):
    return expect(status, patient.clinic.api.patch(patient.url("urgent-limits"), limits, format="json"))


def set_clinic(clinic, status=200, **changes):
    return expect(status, clinic.api.patch("/api/v1/clinic/", changes, format="json"))


def study(*pressures, asleep=0):
    rows = (
        f"{ago(20 - n / 2).isoformat()},{one.replace('/', ',')},{asleep}" for n, one in enumerate(pressures)
    )
    return "\n".join(["time,systolic,diastolic,asleep", *rows]).encode()


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ((179, 109, 130), {}),
        ((90, 50, 40), {}),
        ((180, 80, None), {HIGH: 0}),
        ((150, 117, 131), {HIGH: 7, "fast-pulse": 1}),
        ((78, 45, 38), {LOW: 12, "slow-pulse": 2}),
    ],
)
def test_a_reading_beyond_a_limit_opens_an_alert_and_tells_the_patient(patient, phone, values, expected):
    answer = send(phone, 1, *values[:2], pulse=values[2])
    assert {one["kind"]: one["excess"] for one in alerts(patient, severity="urgent")} == expected
    assert alerts(patient, severity="high") == []
    assert bool(answer["message"]) == bool(expected)


def test_every_way_in_opens_one(clinic):
    file = f"time,systolic,diastolic\n{ago(1).isoformat()},208,125".encode()
    batch, by_api, by_phone, in_portal, in_python, corrected = (clinic.add_patient() for _ in range(6))
    body = {"readings": [reading(ago(1), 208, 125), {"time": "never"}]}
    answers = [expect(201, clinic.api.post(batch.url("cuff-readings"), body, format="json"))]
    assert [row["status"] for row in answers[0]["results"]] == ["added", "rejected"]
    answers.append(expect(201, by_api.import_cuff(file)))
    phone = by_phone.enrol()
    for status in (201, 200):
        form = {"file": SimpleUploadedFile("cuff.csv", file)}
        answers.append(expect(status, phone.api.post("/mobile/v1/cuff-imports/", form, format="multipart")))
    form = {"file": SimpleUploadedFile("cuff.csv", file), "kind": "home", "timezone": "UTC"}
    assert "An urgent alert is open" in Visitor(clinic).post("import", in_portal.id, **form).text
    with clinic_scope(clinic.id):
        add_readings(patient=Patient.objects.get(id=in_python.id), new=[CuffReading(ago(1), 208, 125)])
    phone = corrected.enrol()
    send(phone, 1, 108)
    answers.append(correct(phone, corrected.list("cuff-readings")[0]["id"], systolic=208, diastolic=125))
    for patient in (batch, by_api, by_phone, in_portal, in_python, corrected):
        assert newest(patient)["finding"].startswith("208/125 mmHg")
    assert all("emergency number" in answer["message"] for answer in answers)


def test_an_old_reading_opens_none(patient, phone):
    assert send(phone, 7 * 24 + 1, 208)["message"] is None
    assert kinds(patient) == set()
    send(phone, 7 * 24 - 1, 208)
    assert kinds(patient) == {HIGH}


def test_the_finding_names_the_worst_and_the_latest(patient, phone):
    for hours, systolic in ((30, 208), (2, 185), (50, 190)):
        send(phone, hours, systolic, 100, pulse=70)
    alert = newest(patient)
    assert re.fullmatch(
        r"208/100 mmHg, pulse 70 .*worst of 3 readings; the latest was 185/100.*", alert["finding"]
    )
    assert (alert["excess"], alert["found_on"]) == (
        28,
        ago(2).astimezone(ZoneInfo("Europe/Berlin")).date().isoformat(),
    )


def test_after_a_clinician_closed_it_only_a_new_reading_opens_another(clinic, patient, phone):
    first = send(phone, 5, 208)
    closed = act(patient, "closure")
    assert (closed["closed_as"], closed["closing_note"]) == ("clinician", "Phoned")
    assert act(patient, "closure") == closed
    act(patient, "closure", 409, note="Another")
    again = expect(200, phone.post_readings(reading(ago(5), 208, 60)))
    assert again["message"] == first["message"]
    correct(phone, closed["reading_ids"][0], pulse=70)
    set_limits(patient, high_systolic=160)
    assert kinds(patient) == set()
    send(phone, 6, 181)
    assert len(alerts(patient)) == 2


def test_an_acknowledged_alert_opens_again_when_clearly_worse_or_a_day_later(clinic, patient, phone):
    with clinic_scope(clinic.id):
        events = ["alert.opened", "alert.closed"]
        Webhook.objects.create(clinic_id=clinic.id, url="http://127.0.0.1/", event_types=events, secret="s")
    send(phone, 5, 190)
    act(patient, "acknowledgement")
    send(phone, 4, 199)
    assert newest(patient)["acknowledged_at"]
    send(phone, 3, 200)
    assert newest(patient)["acknowledged_at"] is None
    act(patient, "acknowledgement", note="Dose raised")
    with later(days=2):
        send(phone, -23, 181)
        assert newest(patient)["acknowledged_at"]
        send(phone, -26, 181)
    assert [one["note"] for one in newest(patient)["earlier_acknowledgements"]] == ["Phoned", "Dose raised"]
    act(patient, "closure")
    with clinic_scope(clinic.id):
        sent = sorted(Delivery.objects.values_list("type", flat=True))
    assert sent == ["alert.closed"] + ["alert.opened"] * 3
    changes = expect(200, clinic.api.get("/api/v1/changes/"))["results"]
    assert "alert" in {change["type"] for change in changes}


def test_a_slip_that_was_acknowledged_hides_no_later_worsening(patient, phone):
    send(phone, 5, 285)
    correct(phone, act(patient, "acknowledgement")["reading_ids"][0], systolic=185)
    send(phone, 4, 220)
    assert newest(patient)["acknowledged_at"] is None


def test_corrections_and_the_clinics_exclusions_close_it_but_no_patients_withdrawal(clinic, patient, phone):
    send(phone, 5, 218)
    send(phone, 4, 190)
    first, second = newest(patient)["reading_ids"]
    assert correct(phone, first, systolic=128)["message"] is None
    assert (newest(patient)["excess"], newest(patient)["closed_at"]) == (10, None)
    correct(clinic, second, withdrawn=True)
    assert newest(patient)["closed_as"] == "corrected"
    correct(clinic, second, withdrawn=False)
    set_limits(patient, high_systolic=200)
    correct(phone, second, withdrawn=True)
    assert kinds(patient) == {HIGH}
    assert "withdrawn by the patient" in newest(patient)["finding"]


@pytest.mark.parametrize("acknowledged_first", [True, False])
def test_it_closes_once_acknowledged_and_back_to_normal(patient, phone, acknowledged_first):
    send(phone, 100, 208)
    if acknowledged_first:
        act(patient, "acknowledgement")
    phone.post_readings(*(reading(ago(90 - 7 * step)) for step in range(11)))
    assert kinds(patient) == {HIGH}
    send(phone, 1, 130)
    if not acknowledged_first:
        assert kinds(patient) == {HIGH}
        act(patient, "acknowledgement")
    assert newest(patient)["closed_as"] == "normal"


def test_one_days_readings_or_those_without_a_pulse_are_no_all_clear(patient, phone):
    send(phone, 100, 120, pulse=30)
    act(patient, "acknowledgement")
    phone.post_readings(*(reading(ago(90 - 7 * step)) for step in range(12)))
    phone.post_readings(*(reading(ago(1 + step / 10), pulse=60) for step in range(12)))
    assert kinds(patient) == {"slow-pulse"}


def test_exercise_explains_only_a_high_pressure_and_a_fast_pulse(patient, phone):
    assert send(phone, 3, 200, pulse=150, purpose="calibration")["message"] is None
    assert kinds(patient) == set()
    send(phone, 2, 80, pulse=35, purpose="calibration")
    assert kinds(patient) == {LOW, "slow-pulse"}


@pytest.mark.parametrize(("resting", "closed_as"), [(130, "corrected"), (185, "")])
def test_a_calibration_that_arrives_late_takes_back_its_own_readings(patient, phone, resting, closed_as):
    send(phone, 3.1, resting)
    send(phone, 2.9, 210)
    phone.upload(timing_series(ago(3), minutes=20), purpose="calibration")
    run_workers()
    assert send(phone, 2.8, 220)["message"] is None
    (alert,) = alerts(patient, kind=HIGH)
    assert (alert["closed_as"], alert["excess"]) == (closed_as, 30 if closed_as else 5)


def test_an_announced_calibration_excuses_readings_only_until_it_proves_shorter(patient, phone):
    phone.upload(timing_series(ago(3), minutes=15), purpose="calibration", start=ago(3).isoformat())
    send(phone, 2.9, 210)
    send(phone, 2.6, 190)
    assert kinds(patient) == set()
    run_workers()
    assert alerts(patient, kind=HIGH, open=True)[0]["excess"] == 10


@pytest.mark.parametrize(
    ("pressures", "asleep", "expected"),
    [
        (("130/80", "275/170", "128/78", "45/30", "132/81"), 0, set()),
        (("130/80", "265/140", "270/145", "132/81"), 0, {HIGH}),
        (("130/80", "200/100", "132/81"), 0, {HIGH}),
        (("95/50", "82/38", "96/52"), 0, {LOW}),
        (("95/50", "72/45", "96/52"), 1, set()),
        (("95/50", "71/45", "96/52"), 1, {LOW}),
    ],
)
def test_a_study_is_judged_without_its_artefacts_and_lower_in_sleep(patient, pressures, asleep, expected):
    answer = expect(201, patient.import_cuff(study(*pressures, asleep=asleep), "ambulatory"))
    assert kinds(patient) == expected
    assert bool(answer["message"]) == bool(expected)


def test_the_clinic_sets_limits_and_a_message_for_what_arrives_next(clinic, other_clinic, patient, phone):
    usual = set_clinic(clinic)
    send(phone, 3, 170)
    changed = set_clinic(clinic, urgent_limits={"high_systolic": 160}, urgent_message="Ring <us>")
    assert changed["urgent_limits"] == usual["urgent_limits"] | {"high_systolic": 160}
    assert set_clinic(other_clinic)["urgent_limits"] == usual["urgent_limits"]
    assert kinds(patient) == set()
    assert send(phone, 2, 165)["message"] == f"Ring <us>\n\n{NOT_WATCHED}"
    back = set_clinic(clinic, urgent_limits={"high_systolic": None}, urgent_message=" ")
    assert back | {"assessments_due": 0} == usual
    assert kinds(patient) == {HIGH}


@pytest.mark.parametrize(
    "limits", [{"low_pulse": 140}, {"high_systolic": 80}, {"low_systolic": "x"}, {"systolic": 170}]
)
def test_a_senseless_limit_is_named(clinic, patient, limits):
    assert set_limits(patient, 400, **limits)["errors"].keys() == limits.keys()
    assert next(iter(limits)) in set_clinic(clinic, 400, urgent_limits=limits)["detail"]


def test_a_patients_own_limit_rechecks_the_week_and_can_be_set_back(clinic, patient, phone):
    set_clinic(clinic, urgent_limits={"low_pulse": 45})
    send(phone, 3, 170)
    own = set_limits(patient, high_systolic=160, low_pulse=30)
    assert (own["low_pulse"], own["overridden"]) == (30, ["high_systolic", "low_pulse"])
    assert send(phone, 2, 120, pulse=35)["message"] is None
    assert kinds(patient) == {HIGH}
    assert set_limits(patient, high_systolic=None, low_pulse=None)["low_pulse"] == 45
    assert kinds(patient) == {HIGH, "slow-pulse"}


def test_the_portal_sets_the_same(clinic, patient):
    administrator, form = Visitor(clinic, "administrator"), {"name": "Ours", "guideline": "esc-2024"}
    assert "Nobody watches in real time" in administrator.read("settings")
    assert administrator.post("settings", **form, low_pulse=200).status_code == 400
    administrator.post("settings", **form, low_pulse=45, stale_after_days=60, urgent_message="A\r\nB")
    administrator.post("settings", **form)
    stored = set_clinic(clinic)
    assert (stored["stale_after_days"], stored["urgent_message"]) == (60, "A\nB")
    assert Visitor(clinic, "read-only").post("limits", patient.id, low_pulse=30).status_code == 403
    for given, expected in (({"low_pulse": 30}, 30), ({"low_pulse": 30, "reset": ""}, 45)):
        assert administrator.post("limits", patient.id, **given).status_code == 302
        assert patient.get("urgent-limits")["low_pulse"] == expected


@pytest.mark.parametrize(
    ("page", "action"), [("acknowledge-alert", "acknowledgement"), ("close-alert", "closure")]
)
def test_what_worsened_unseen_is_shown_before_it_can_be_settled(clinic, patient, phone, page, action):
    send(phone, 5, 185)
    seen, clinician = newest(patient), Visitor(clinic)
    send(phone, 4, 230)
    act(patient, action, 409, revision=seen["revision"])
    refused = clinician.post(page, patient.id, seen["id"], note="Seen <it>", revision=seen["revision"])
    assert all(text in refused.text for text in ("has worsened", "230/60", "Seen &lt;it&gt;"))
    assert len(alerts(patient, open=True, acknowledged=False)) == 1
    (revision,) = re.findall(r'name="revision" value="(\d+)"', refused.text)
    assert clinician.post(page, patient.id, seen["id"], note="Seen", revision=revision).status_code == 302
    assert alerts(patient, open=True, acknowledged=False) == []
    assert "230/60" in clinician.read("patient", patient.id)
