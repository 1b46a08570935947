from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from server.clinical.alerts.models import Alert
from server.clinical.results.exclusions import exclude_night
from server.clinical.results.models import Assessment, Night
from server.core.tenancy.scope import clinic_scope
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, ambulatory_study, sync_night
from tests.support.work import run_workers

MARKUP = "<script>alert(1)</script>"


@pytest.fixture
def clinician(clinic):
    return Visitor(clinic)


@pytest.fixture
def one_night(phone):
    sync_night(phone)
    run_workers()


def open_alert(patient, kind="riser", **fields):
    with clinic_scope(patient.clinic.id):
        return Alert.objects.create(clinic_id=patient.clinic.id, patient_id=patient.id, kind=kind, **fields)


def record(visitor, patient, **details):
    change = {"date": "2026-03-05", "description": "Dose doubled", **details}
    return visitor.post("record-change", patient.id, **change)


def import_studies(patient, asleep_by_day):
    for day, asleep in asleep_by_day.items():
        patient.import_cuff(ambulatory_study(BEDTIME + timedelta(days=day), asleep=asleep), "ambulatory")
    run_workers()


def main(page):
    return page[page.index("<main") : page.index("</main>")]


def test_a_new_patient_is_pointed_to_devices(clinician, patient):
    page = clinician.read("patient", patient.id)
    assert "No nights yet" in page
    assert f'href="{clinician.url("devices", patient.id)}">Enrol a device' in page


def test_the_daytime_level_and_its_dip_are_shown_once_a_day_is_measured(clinician, patient, one_night):
    assert "Daytime" not in clinician.read("patient", patient.id)
    patient.import_cuff(ambulatory_study(awake=146, asleep=112), "ambulatory")
    run_workers()
    daytime = clinician.read("patient", patient.id).partition("Daytime systolic")[2].partition("</dl>")[0]
    assert all(figure in daytime for figure in ("146", "Daytime diastolic", "Dip from daytime", "23.3%"))


def test_a_night_shows_the_apis_figures_and_leads_to_its_page(clinician, patient, one_night):
    page, (night,) = clinician.read("patient", patient.id), patient.list("nights")
    dip = night["dip_percent"]
    assert f"≈{dip['value']:.1f}%" in page
    assert page.count(f'href="{clinician.url("night", patient.id, night["id"])}"') == 2  # chart and table
    assert "both undetermined after 1 night" in page
    assert "tone-unknown" in page
    assert '<td class="measured">130/82</td><td>4</td>' in page


def test_pending_crashed_and_poorly_tracked_results_say_so(clinic, clinician, patient, phone, one_night):
    warnings = ("still being analysed", "out of date", "Poor tracking")
    page = clinician.read("patient", patient.id)
    assert "Chance of each class" in page
    assert not any(words in page for words in warnings)

    sync_night(phone, 1)
    with clinic_scope(clinic.id):
        document = Assessment.objects.get().document | {"tracking": "poor"}
        Assessment.objects.update(error="The assessment crashed.", document=document)
    page = clinician.read("patient", patient.id)
    assert all(words in page for words in warnings)
    assert "Chance of each class" not in page


def test_an_excluded_night_shows_its_reason_in_place_of_figures(clinic, clinician, patient, one_night):
    with clinic_scope(clinic.id):
        exclude_night(night=Night.objects.get(), reason=f"Fever {MARKUP}", author="Test clinician")
    run_workers()
    page = main(clinician.read("patient", patient.id))
    assert "Fever &lt;script&gt;" in page
    assert "≈" not in page


def test_studies_are_measurements_and_are_compared_across_the_chosen_change(clinician, patient):
    import_studies(patient, {0: 150, 4: 110})
    record(clinician, patient)
    page = main(clinician.read("patient", patient.id))
    assert "Ambulatory studies" in page
    assert "about 40 mmHg lower" in page
    assert "≈" not in page

    record(clinician, patient, date="2026-03-20")
    assert "cannot be compared" in clinician.read("patient", patient.id)
    first = patient.list("medication-changes")[0]["id"]
    assert "about 40 mmHg lower" in clinician.read("patient", patient.id, change=first)
    assert "cannot be compared" in clinician.read("patient", patient.id, change="gone")


def test_the_period_decides_the_nights_and_the_report(clinician, patient):
    import_studies(patient, {0: 150, 20: 110})
    page = clinician.read("patient", patient.id)
    assert "Tue 3 Mar 2026" not in page
    assert '?from=2026-02-22" aria-current="false">30 days' in page

    page = clinician.read("patient", patient.id, **{"from": "1900-01-01", "to": "2200-12-31"})
    assert "Tue 3 Mar 2026" in page
    assert "report.pdf?from=1900-01-01&amp;to=2200-12-31" in page
    assert "Nothing was recorded in this period" in clinician.read("patient", patient.id, to="1900-01-01")


def test_bad_dates_get_a_message(clinician, patient):
    for query, words in (
        ({"from": "soon\0"}, "Enter a valid date"),
        ({"to": "0001-01-01"}, "The year 1 is outside"),
        ({"from": "2026-03-05", "to": "2026-03-04"}, "ends before it begins"),
    ):
        response = clinician.get("patient", patient.id, **query)
        assert (response.status_code, words in response.text) == (400, True)


def test_a_change_is_recorded_as_text_and_removed_only_once_confirmed(clinician, patient):
    assert record(clinician, patient, description=MARKUP, settling_days=2).status_code == 302
    (change,) = patient.list("medication-changes")
    assert (change["description"], change["settling_days"]) == (MARKUP, 2)
    for page in (
        clinician.read("patient", patient.id),
        clinician.read("remove-change", patient.id, change["id"]),
    ):
        assert "&lt;script&gt;" in page
        assert MARKUP not in page

    assert clinician.post("remove-change", patient.id, change["id"]).status_code == 302
    assert patient.list("medication-changes") == []


def test_a_bad_change_keeps_what_was_typed(clinician, patient):
    for bad in ({"date": "9999-12-31"}, {"date": ""}, {"settling_days": "9" * 30}):
        response = record(clinician, patient, **bad)
        assert (response.status_code, "Dose doubled" in response.text) == (400, True)
    assert record(clinician, patient, description="a\0b").status_code == 400
    assert patient.list("medication-changes") == []


def test_an_alert_takes_one_note_and_a_later_one_is_handed_back(clinic, clinician, patient, one_night):
    alert = open_alert(patient)
    assert clinician.post("acknowledge-alert", patient.id, alert.id, note=" ").status_code == 400
    assert clinician.post("acknowledge-alert", patient.id, alert.id, note=MARKUP).status_code == 302
    page = clinician.read("patient", patient.id)
    assert "&lt;script&gt;" in page
    assert clinician.url("acknowledge-alert", patient.id, alert.id) not in page

    late = Visitor(clinic).post("acknowledge-alert", patient.id, alert.id, note="Called the patient")
    assert late.status_code == 400
    assert "already acknowledged" in late.text
    assert "Called the patient" in late.text


def test_an_alert_that_closed_undetermined_is_no_all_clear(clinician, patient):
    open_alert(patient, closed_at=BEDTIME, closed_as="dipper")
    assert "Not an all-clear" not in clinician.read("patient", patient.id)
    open_alert(patient, closed_at=BEDTIME, closed_as="undetermined")
    assert "Not an all-clear" in clinician.read("patient", patient.id)


def test_actions_need_a_clinician_and_the_right_patient(clinic, other_clinic, clinician, patient, one_night):
    record(clinician, patient)
    actions = {
        "acknowledge-alert": [open_alert(patient).id],
        "remove-change": [patient.list("medication-changes")[0]["id"]],
        "record-change": [],
    }
    reader, outsider, another = Visitor(clinic, "read-only"), Visitor(other_clinic), clinic.add_patient()
    offered, withheld = clinician.read("patient", patient.id), reader.read("patient", patient.id)
    for name, route in actions.items():
        address = clinician.url(name, patient.id, *route)
        assert (address in offered, address in withheld) == (True, False)
        assert reader.post(name, patient.id, *route, note="Seen").status_code == 403
        assert outsider.post(name, patient.id, *route, note="Seen").status_code == 404
        if route:
            assert clinician.post(name, another.id, *route, note="Seen").status_code == 404


def test_the_number_of_queries_does_not_grow_with_the_rows(clinician, patient, phone, one_night):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            clinician.read("patient", patient.id)
        return len(captured)

    record(clinician, patient)
    few = queries()
    for day, kind in enumerate(("riser", "non-dipper"), 1):
        sync_night(phone, day)
        record(clinician, patient, date=f"2026-03-0{day}")
        open_alert(patient, kind)
        open_alert(patient, kind, closed_at=BEDTIME, closed_as="dipper")
    import_studies(patient, {4: 120})
    assert queries() == few
