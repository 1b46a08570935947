import pytest

from tests.support.clinics import expect

DETAILS = {"external_id": "S-1", "name": "Simulated <b>'患者'</b>; --", "timezone": "Asia/Tokyo"}


def create(clinic, **changes):
    return clinic.api.post("/api/v1/patients/", DETAILS | changes, format="json")


def test_a_patient_comes_back_as_sent(clinic):
    created = expect(201, create(clinic))
    assert expect(200, clinic.api.get(f"/api/v1/patients/{created['id']}/")).items() >= DETAILS.items()


def test_an_external_id_is_unique_within_its_clinic_only(clinic, other_clinic):
    first = expect(201, create(clinic))
    assert first["id"] in expect(409, create(clinic))["detail"]
    expect(201, create(other_clinic))


def test_patients_are_found_by_external_id(clinic):
    wanted = expect(201, create(clinic))
    clinic.add_patient()
    assert expect(200, clinic.api.get("/api/v1/patients/?external_id=S-1"))["results"] == [wanted]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("timezone", "Mars/Olympus"),
        ("timezone", "../UTC"),
        ("external_id", ""),
        ("name", "a\0b"),
        ("name", "n" * 201),
    ],
)
def test_a_bad_field_is_named(clinic, field, value):
    problem = expect(400, create(clinic, **{field: value}))
    assert problem["detail"].startswith(f"{field}: ")
    assert list(problem["errors"]) == [field]


def test_paging_visits_every_patient_once(clinic):
    created = [str(clinic.add_patient().id) for _ in range(5)]
    pages = [expect(200, clinic.api.get("/api/v1/patients/?limit=2"))]
    while pages[-1]["next"]:
        pages.append(expect(200, clinic.api.get(pages[-1]["next"])))
    assert len(pages) == 3
    assert [row["id"] for page in pages for row in page["results"]] == created
