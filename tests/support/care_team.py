"""Members who get mail, and the passing of time for it."""

from datetime import timedelta

from django.utils import timezone

from server.access.accounts.models import Membership
from server.core.jobs import dispatch
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import reading
from tests.support.work import later, run_workers


class Member(Visitor):
    def __init__(self, clinic, role="clinician"):
        super().__init__(clinic, role)
        with clinic_scope(clinic.id):
            self.id = Membership.objects.get(user=self.user).id
        self.email, self.route = self.user.email, f"/api/v1/members/{self.id}/"


def set_patient(patient, **columns):
    with clinic_scope(patient.clinic.id):
        Patient.objects.filter(id=patient.id).update(**columns)


def send_extreme(phone, systolic=203, minutes_ago=30, **more):
    time = timezone.now() - timedelta(minutes=minutes_ago)
    expect(201, phone.post_readings(reading(time, systolic, 97, **more)))


def errands(**after):
    """Runs the jobs that are ready so long after now."""
    with later(**after):
        dispatch.sweep()
        return run_workers(["errands"])


def mail_state(clinic):
    return expect(200, clinic.api.get("/api/v1/clinic/mail/"))["state"]
