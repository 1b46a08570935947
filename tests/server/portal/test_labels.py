"""What a page or a file says of its figures is true of them."""

import csv
import io
from datetime import timedelta

from django.utils import timezone

from algorithms.assessment.night import EXCLUDED
from server.clinical.alerts.models import Alert
from server.clinical.results.comparison import NOT_BEGUN
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.pdf import pages
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, ambulatory_study, reading, sync_night, sync_untracked_calibration
from tests.support.work import run_workers
from tests.support.worklist import add, recording


def measure_at_home(phone, first_day):
    times = [
        BEDTIME + timedelta(days=first_day + day, hours=-hours) for day in range(4) for hours in (1, 3, 12)
    ]
    expect(201, phone.post_readings(*(reading(time, 141, 88) for time in times)))


def import_study(patient, start=BEDTIME):
    expect(201, patient.import_cuff(ambulatory_study(start), "ambulatory"))


def report(visitor, patient):
    return " ".join(pages(visitor.get("report", patient.id).content))


def test_home_means_carry_their_own_dates_when_they_are_later_than_the_nights(clinic, patient, phone):
    import_study(patient)
    measure_at_home(phone, 100)
    run_workers()
    visitor, dates = Visitor(clinic), "11 Jun 2026 to 14 Jun 2026"
    page, text = visitor.read("patient", patient.id), report(visitor, patient)
    assert f"measured by a cuff, {dates}" in page
    assert f"18 Feb 2026 to 3 Mar 2026; home readings {dates}" in page
    assert "Nights 18 Feb 2026 to 3 Mar 2026" in text
    assert f"Taken {dates}. All readings: 141/88" in text
    assert "Pattern Nocturnal hypertension By day" in text


def test_home_means_that_are_older_than_the_nights_are_those_of_the_headline(clinic, patient, phone):
    import_study(patient)
    measure_at_home(phone, -15)  # the default period begins among them
    run_workers()
    page = Visitor(clinic).read("patient", patient.id)
    assert "141/88 mmHg over 12 readings" in page
    assert '<td class="measured">141/88</td><td>12</td>' in page


def test_a_patient_with_only_home_readings_has_a_choice_of_period(clinic, patient, phone):
    measure_at_home(phone, 0)
    run_workers()
    visitor = Visitor(clinic)
    assert '?from=2026-02-05" aria-current="false">30 days' in visitor.read("patient", patient.id)
    assert "<td>6</td>" in visitor.read("patient", patient.id, to="2026-03-04")
    assert 'name="from"' in visitor.read("patient", patient.id, to="2025-01-01")
    assert "Home readings 3 Mar 2026 to 6 Mar 2026" in report(visitor, patient)


def test_the_readings_download_keeps_to_the_period_and_marks_a_calibration(clinic, patient, phone):
    sync_untracked_calibration(phone)
    expect(201, phone.post_readings(reading(), reading(BEDTIME + timedelta(days=1), purpose="calibration")))
    run_workers()
    visitor = Visitor(clinic)

    def marks(**dates):
        content = visitor.get("readings-csv", patient.id, **dates).getvalue().decode("utf-8-sig")
        return [row["calibration"] for row in csv.DictReader(io.StringIO(content))]

    assert marks() == ["true"] * 8 + ["false", "true"]
    assert marks(to="2026-03-03") == ["true"] * 8 + ["false"]
    assert marks(**{"from": "2026-03-04", "to": ""}) == ["true"]
    assert visitor.get("readings-csv", patient.id, to="soon").status_code == 400


def test_the_report_has_the_pages_warnings_and_open_alerts(clinic, patient):
    with clinic_scope(clinic.id):
        row = Patient.objects.get(id=patient.id)
    recording(row, "failed", days_old=1)
    add(Alert, row, kind="very-high-pressure", finding="A reading of 201/118 mmHg.")
    add(Alert, row, kind="riser", closed_at=timezone.now())
    text = report(Visitor(clinic), patient)
    assert "A recent recording failed." in text
    assert "Urgent: very high pressure A reading of 201/118 mmHg." in text
    assert "not acknowledged" in text
    assert "riser" not in text


def test_a_restored_night_is_not_said_to_be_left_out(clinic, patient, phone):
    sync_night(phone)
    run_workers()
    visitor, night = Visitor(clinic), patient.list("nights")[0]["id"]
    visitor.post("exclude-night", patient.id, night, reason="A fever")
    run_workers()
    visitor.post("restore-night", patient.id, night)
    table = visitor.get("nights-csv", patient.id).getvalue().decode()
    screens = visitor.read("night", patient.id, night), visitor.read("patient", patient.id)
    for shown in (*screens, report(visitor, patient), table):
        assert EXCLUDED not in shown
        assert "It counts again" in shown


def test_a_comparison_ends_today(clinic):
    patient, now = clinic.add_patient("UTC"), timezone.now().replace(hour=21, minute=30)
    for days in (7, 2):
        import_study(patient, now - timedelta(days=days))
    run_workers()
    running = patient.get("comparison", at=(now - timedelta(days=4)).date())
    assert (running["comparable"], running["periods"]["after"]["to"]) == (True, now.date().isoformat())
    assert patient.get("comparison", at=(now + timedelta(days=3)).date())["reasons"] == [NOT_BEGUN]
