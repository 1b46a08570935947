"""A clinic's people, as visitors of the portal."""

from uuid import uuid4

from django.test import Client
from django.urls import reverse

from server.access.accounts.models import Membership, User
from server.core.tenancy.scope import clinic_scope

PASSWORD = "a long simulated password"


def add_member(clinic, role="clinician", user=None):
    if user is None:
        user = User(email=f"{uuid4().hex}@clinic.example", name=f"Test {role}")
        user.set_password(PASSWORD)
        user.save()
    with clinic_scope(clinic.id):
        Membership.objects.create(clinic_id=clinic.id, user=user, role=role)
    return user


class Visitor:
    """A signed-in member. Pages are named as in the URL table, without the clinic."""

    def __init__(self, clinic, role="clinician"):
        self.clinic, self.user = clinic, add_member(clinic, role)
        self.client = Client(headers={"Accept": "text/html,*/*;q=0.8"})
        self.client.force_login(self.user, "django.contrib.auth.backends.ModelBackend")

    def url(self, page, *route):
        return reverse(f"portal:{page}", args=[self.clinic.id, *route])

    def get(self, page, /, *route, **query):
        return self.client.get(self.url(page, *route), query)

    def post(self, page, /, *route, **form):
        return self.client.post(self.url(page, *route), form)

    def read(self, page, /, *route, **query):
        response = self.get(page, *route, **query)
        assert response.status_code == 200, response.content
        return response.text
