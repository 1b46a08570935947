"""The worklist, a patient's page, a night's page and the report tell one story."""

from datetime import timedelta

from server.clinical.results.exclusions import exclude_night
from server.clinical.results.models import Night
from server.core.tenancy.scope import clinic_scope
from server.records.medication.models import MedicationChange
from tests.support.pdf import pages
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, ambulatory_study, sync_night
from tests.support.work import run_workers


def table(page):
    return page[page.index("<table") : page.index("</table>")]


def test_the_worklist_shows_studies_as_measured_until_an_estimate_joins_them(clinic, patient, phone):
    for day in (-30, 2):
        patient.import_cuff(ambulatory_study(BEDTIME + timedelta(days=day)), "ambulatory")
    run_workers()
    visitor = Visitor(clinic)
    assert table(visitor.read("worklist")).count('class="measured"') == 2

    sync_night(phone)
    run_workers()
    assert table(visitor.read("worklist")).count("≈") == 2


def test_a_night_gives_no_figures_once_excluded(clinic, patient, phone):
    sync_night(phone)
    run_workers()
    visitor = Visitor(clinic)
    with clinic_scope(clinic.id):
        night = Night.objects.get()
    assert "Asleep, mmHg" in visitor.read("night", patient.id, night.id)

    with clinic_scope(clinic.id):
        exclude_night(night=night, reason="Fever", author="Test clinician")
    assert "Asleep, mmHg" not in visitor.read("night", patient.id, night.id)
    assert f"Night of {night.date}: not used" in visitor.read("patient", patient.id)


def test_changes_that_overlap_or_lie_at_the_ends_of_time_cannot_be_compared(clinic, patient):
    patient.import_cuff(ambulatory_study(BEDTIME), "ambulatory")
    run_workers()
    visitor = Visitor(clinic)
    for day in ("1900-01-01", "2026-03-01", "2026-03-02", "2200-12-31"):
        visitor.post("record-change", patient.id, date=day, description="דואר 薬 दवा", settling_days=365)
    with clinic_scope(clinic.id):  # which is refused today, but an earlier release took
        MedicationChange.objects.create(
            clinic_id=clinic.id, patient_id=patient.id, date="2200-12-31", description="Far"
        )
    changes = patient.list("medication-changes")
    assert len(changes) == 4
    for change in changes:
        assert "cannot be compared" in visitor.read("patient", patient.id, change=change["id"])
    report = visitor.get("report", patient.id, **{"from": "1900-01-01", "to": "2200-12-31"})
    assert " ".join(pages(report.content)).count("The nights before and after this change") == 4
