from dataclasses import replace
from datetime import timedelta
from uuid import uuid4

import pytest

from algorithms.documents import last_known_of
from server.clinical.alerts.models import Alert
from server.clinical.overview import overview
from server.clinical.results.exclusions import exclude_night
from server.clinical.results.headline import headline
from server.clinical.results.models import Assessment, Night, NightExclusion
from server.clinical.results.wording import CAVEAT, comparison_sentence
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.documents.report.pdf import report_pdf
from server.records.medication.models import MedicationChange
from server.records.period import Period
from tests.support.clinics import expect
from tests.support.pdf import missing_glyphs, pages
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, ambulatory_study, sync_night
from tests.support.work import run_workers


def fetch(patient, accept="application/pdf", caller=None, **query):
    api = (caller or patient.clinic).api
    return api.get(f"/api/v1/patients/{patient.id}/report.pdf", query, headers={"Accept": accept})


def read(patient, **query):
    response = fetch(patient, **query)
    assert response.status_code == 200, response.content
    assert not missing_glyphs(response.content)
    return " ".join(pages(response.content))


@pytest.mark.parametrize("accept", ["application/pdf", "*/*", "application/json"])
def test_the_report_is_a_download_whose_name_holds_nothing_typed(patient, accept):
    response = fetch(patient, accept)
    assert (response["Content-Type"], response["Cache-Control"]) == ("application/pdf", "no-store")
    assert response["Content-Disposition"].startswith(
        f'attachment; filename="nightpulse-report-{patient.id.hex[:8]}-2'
    )
    (text,) = pages(response.content)
    assert "No usable night" in text
    assert "Our clinic" in text


def test_errors_are_problem_documents(patient, other_clinic):
    for status, response in ((404, fetch(patient, caller=other_clinic)), (400, fetch(patient, to="soon"))):
        assert (response.status_code, response["Content-Type"]) == (status, "application/problem+json")


def test_the_portal_gives_it_to_members_alone(patient, other_clinic):
    reader = Visitor(patient.clinic, "read-only")
    assert "20 Feb 2026 to 5 Mar 2026" in pages(reader.get("report", patient.id, to="2026-03-05").content)[0]
    assert reader.get("report", patient.id, to="soon").status_code == 400
    assert Visitor(other_clinic).get("report", patient.id).status_code == 404


def test_it_says_what_the_api_says(patient, phone):
    for day in range(3):
        sync_night(phone, day)
    patient.import_cuff(ambulatory_study(BEDTIME + timedelta(days=5)), "ambulatory")
    details = {"date": "2026-03-05", "description": "Dose moved to the *evening*"}
    change = expect(201, patient.clinic.api.post(patient.url("medication-changes"), details, format="json"))
    run_workers()
    with clinic_scope(patient.clinic.id):
        exclude_night(night=Night.objects.get(date="2026-03-03"), reason="A fever", author="Clinician")
    run_workers()

    text, said = read(patient), headline(patient.get("assessment"))
    compared = expect(200, patient.clinic.api.get(f"/api/v1/medication-changes/{change['id']}/comparison/"))
    for words in (said.sentence, said.certainty, said.next_step, comparison_sentence(compared)):
        assert words in text
    assert details["description"] in text
    assert "All readings: 130/82 mmHg (mean of 4 readings)." in text  # those since the change
    studies, worn = text.split("Ambulatory studies, measured")[1].split("Nights with the wearable")
    assert "8 Mar 2026 119/65" in studies
    assert "140/80" in studies
    assert "≈" not in studies
    assert "3 Mar 2026 Excluded: A fever" in worn
    assert worn.count("≈") == 6
    assert ("Pattern" in studies, "Pattern" in worn) == (True, False)

    earlier = read(patient, to="2026-03-04")
    assert "Ambulatory studies" not in earlier
    assert "Not listed: 1 change after this period." in earlier


def test_pending_and_failed_work_is_said_plainly(patient, phone):
    sync_night(phone)
    assert "still being analysed" in read(patient)
    run_workers()
    settled = read(patient)
    assert "still being analysed" not in settled
    assert "failed" not in settled
    with clinic_scope(patient.clinic.id):
        Assessment.objects.update(error="It crashed five times.")
    assert "The last assessment failed." in read(patient)


def test_two_pages_hold_any_amount(patient, phone):
    letter = "\ufdfd"  # the widest glyph
    sync_night(phone)
    run_workers()
    with clinic_scope(patient.clinic.id):
        known = overview(Patient.objects.get(id=patient.id), Period())
        known.patient.name = known.patient.clinic.name = letter * 200
        known.patient.external_id = "SIM-1 " + letter * 194
        (night,) = known.nights
        dates = [night.date + timedelta(days=day) for day in range(60)]
        nights = [
            Night(id=uuid4(), date=day, source=source, usable=True, document=night.document)
            for day in dates
            for source in ("ambulatory", "wearable")
        ]
        mean = known.assessment["home"] | {"status": "high"}
        worst = known.assessment | {
            "home": mean,
            "ambulatory_day": mean,
            "change": {"date": "2026-03-03", "basis": "medication", "settling_days": 7},
            "last_known": last_known_of(known.assessment, "2026-03-01", 9),
            "unusable_nights": {"count": 3, "among": 4, "cause": "too little sleep with a signal"},
            "open_alerts": Alert.Kind.values,
        }
        owner = {"clinic_id": patient.clinic.id, "patient_id": patient.id}
        crowded = replace(
            known,
            assessment=worst | {"pending": True, "error": letter * 500},
            headline=headline(worst),
            nights=nights,
            alerts=[Alert(kind=kind, finding="1" * 300, created_at=BEDTIME) for kind in Alert.Kind.values],
            is_silent=True,
            has_failure=True,
            exclusions={one.id: NightExclusion(reason=letter * 500) for one in nights[2:]},
            changes=[MedicationChange(**owner, date=day, description=letter * 500) for day in dates],
        )
        MedicationChange.objects.bulk_create(crowded.changes)
        report = report_pdf(crowded, BEDTIME)

    first, second = pages(report)
    for number, page in enumerate((first, second), 1):
        for words in (CAVEAT, "Patient ID SIM-1", f"Page {number} of 2"):
            assert words in page
    for words in ("Left out of this table", "earlier changes", "[shortened]"):
        assert words in first + second
