from server.core.tenancy.scope import clinic_scope
from server.records.cuff.models import CuffReading
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import ambulatory_study
from tests.support.work import run_workers


def test_the_tab_keeps_to_its_period_and_marks_a_calibration(clinic, patient):
    readings = [
        {"time": f"2026-03-0{day}T12:00:00Z", "systolic": 130 + day, "diastolic": 80} for day in (1, 5)
    ]
    clinic.api.post(patient.url("cuff-readings"), {"readings": readings}, format="json")
    with clinic_scope(clinic.id):
        CuffReading.objects.filter(systolic=131).update(calibration=True)
    visitor = Visitor(clinic)
    later = visitor.read("readings", patient.id, **{"from": "2026-03-04"})
    assert ("135/80" in later, "131/80" in later, "In a calibration" in later) == (True, False, False)
    assert "cuff-readings.csv?show=home&amp;from=2026-03-04" in later
    assert "In a calibration" in visitor.read("readings", patient.id, to="2026-03-04")
    assert 'cuff-readings/?to=2026-03-04"' in visitor.read("patient", patient.id, to="2026-03-04")
    assert "None in this period" in visitor.read("readings", patient.id, to="2026-02-01")
    unreadable = visitor.read("readings", patient.id, to="yesterday")
    assert all(text in unreadable for text in ("not a period", "131/80", "135/80"))


def test_the_readings_of_an_excluded_study_are_marked_until_it_is_restored(clinic, patient):
    expect(201, patient.import_cuff(ambulatory_study(), "ambulatory"))
    run_workers()
    visitor, (night,) = Visitor(clinic), patient.list("nights")
    visitor.post("exclude-night", patient.id, night["id"], reason="Cuff slipped")
    run_workers()
    page = visitor.read("readings", patient.id, show="ambulatory")
    assert page.count("Study excluded") == page.count('<td class="measured">') > 0
    visitor.post("restore-night", patient.id, night["id"])
    assert "Study excluded" not in visitor.read("readings", patient.id, show="ambulatory")
