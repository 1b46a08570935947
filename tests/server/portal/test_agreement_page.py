from server.clinical.agreement.storing import store_paired_nights
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.paired import paired_night
from tests.support.portal import Visitor


def store(patient, *nights):
    with clinic_scope(patient.clinic.id):
        store_paired_nights(Patient.objects.get(id=patient.id), nights)


def test_it_is_in_the_navigation_and_shows_nothing_of_another_clinic(clinic, other_clinic):
    store(other_clinic.add_patient(), paired_night())
    visitor = Visitor(clinic, "read-only")
    assert f'href="{visitor.url("agreement")}"' in visitor.read("worklist")
    page = visitor.read("agreement")
    assert "No paired nights yet" in page
    assert "not a clinical validation" in page


def test_with_too_few_it_plots_the_nights_and_concludes_nothing(clinic, patient):
    name = {"name": "Simulated <b>name</b>"}
    expect(200, clinic.api.patch(f"/api/v1/patients/{patient.id}/", name, format="json"))
    failed = {"device": "bed", "scores": None, "reasons": ["Sensor: Simulated fault."]}
    store(patient, paired_night(2), paired_night(date="2026-03-04") | failed)
    visitor = Visitor(clinic)
    page = visitor.read("agreement")
    assert (page.count("Too few to judge"), page.count("<svg")) == (2, 3)
    assert "stroke-dasharray" not in page
    assert "than the baseline" not in page
    assert "Sensor: Simulated fault." in page
    assert page.count(f'href="{visitor.url("patient", patient.id)}"><bdi>Simulated &lt;b&gt;') == 2


def test_with_enough_it_gives_limits_and_the_standing_and_pages_the_nights(clinic):
    for _ in range(10):
        store(
            clinic.add_patient(), *(paired_night(day % 2 * 4, date=f"2026-03-0{day}") for day in range(1, 7))
        )
    visitor = Visitor(clinic)
    page = visitor.read("agreement")
    assert "60 of 60 nights scored, from 10 of 10 patients" in page
    assert "Too few" not in page
    assert page.count("Closer than the baseline") == page.count("stroke-dasharray") == 3
    assert "<td>+2.0</td><td>+7.0</td>" in page
    assert "<td>\N{MINUS SIGN}2 to +6</td>" in page
    assert page.count("≈114/") + page.count("≈110/") == 50
    assert "51 to 60 of 60" in visitor.read("agreement", page=2)
