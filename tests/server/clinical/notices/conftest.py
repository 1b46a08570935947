import pytest

from tests.support.care_team import Member, set_patient
from tests.support.smtp import mailing_through_smtp


@pytest.fixture
def smtp(settings):
    settings.SITE_URL = "https://nightpulse.clinic.example"
    with mailing_through_smtp(settings) as server:
        yield server


@pytest.fixture
def responsible(clinic, patient):
    member = Member(clinic)
    set_patient(patient, responsible=member.id)
    return member


@pytest.fixture
def colleague(clinic):
    return Member(clinic, "administrator")
