"""The base of every page of a clinic, and the one way from a signed-in person to a clinic and a patient."""

from functools import cached_property
from typing import Any
from uuid import UUID

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import Model
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views import View

from server.access.accounts import actors
from server.access.accounts.models import Membership, Role
from server.core.audit.patients import collecting
from server.core.patients.models import Patient
from server.core.patients.selectors import patients
from server.core.tenancy.models import Clinic
from server.core.tenancy.scope import clinic_scope
from server.portal.late_forms import page_of_form, tell_if_unsaved
from server.portal.resubmission import TOKEN, Submission
from server.portal.second_factor import second_factor_redirect
from server.web.audit import AuditedRequest, watching_writes


class PortalView(View):
    """Runs its handler in one transaction on the clinic that the route names, and audits it."""

    to_read = Role.READ_ONLY
    to_write = Role.CLINICIAN
    posts_only_searches = False
    membership: Membership
    audit: AuditedRequest | None = None  # once the caller is known to be a member

    def dispatch(self, request: HttpRequest, clinic_id: UUID, **route: Any) -> HttpResponseBase:
        try:
            return self._answer(request, clinic_id, route)
        except (Http404, PermissionDenied) as refusal:
            if self.audit:
                self.audit.record(404 if isinstance(refusal, Http404) else 403)
            raise

    def _answer(self, request: HttpRequest, clinic_id: UUID, route: dict[str, Any]) -> HttpResponseBase:
        reads = request.method in ("GET", "HEAD")
        only_reads = reads or self.posts_only_searches
        worklist = reverse("portal:worklist", args=[clinic_id])
        then = request.get_full_path() if reads else page_of_form(request, within=worklist)
        if not request.user.is_authenticated:
            return self._turn_back(redirect_to_login(then))
        with clinic_scope(clinic_id):
            members = Membership.objects.select_related("clinic", "user")
            self.membership = get_object_or_404(members, user=request.user)
            if detour := second_factor_redirect(request, self.clinic, then=then):
                return self._turn_back(detour)
            self.audit = audit = AuditedRequest(
                request,
                clinic_id=clinic_id,
                actor=actors.of_member(self.membership.user),
                only_reads=only_reads,
            )
            if not self.membership.is_at_least(self.to_read if reads else self.to_write):
                raise PermissionDenied
            with collecting(audit.touched):
                response = super().dispatch(request, **route) if only_reads else self._change(audit, route)
            audit.record(response.status_code, streams=response.streaming)
        response["Cache-Control"] = "no-store"
        return response

    def _turn_back(self, detour: HttpResponse) -> HttpResponse:
        if not self.posts_only_searches:
            tell_if_unsaved(self.request)
        return detour

    def _change(self, audit: AuditedRequest, route: dict[str, Any]) -> HttpResponseBase:
        """Acts on a form once. One that writes nothing, as when it asks to confirm, is logged as a read."""
        submission = Submission(self.request) if TOKEN in self.request.POST else None
        if submission and (earlier := submission.earlier_answer()):
            audit.changed_nothing()
            return earlier
        with watching_writes() as writes:
            response = super().dispatch(self.request, **route)
        if response.status_code >= 400:
            return response
        if not writes:
            audit.changed_nothing()
        elif submission:
            submission.keep(response, clinic_id=self.clinic.id, patient_id=route.get("patient_id"))
        return response

    @property
    def clinic(self) -> Clinic:
        return self.membership.clinic

    @property
    def author(self) -> str:
        """Whom a change is put down to."""
        return actors.of_member(self.membership.user).label

    @cached_property
    def patient(self) -> Patient:
        """The patient whom the route names."""
        patient = get_object_or_404(patients(), id=self.kwargs["patient_id"])
        patient.clinic = self.clinic
        return patient

    def render(self, template: str, *, status: int = 200, **context: Any) -> HttpResponse:
        frame = {
            "clinic": self.clinic,
            "membership": self.membership,
            "may_write": self.membership.is_at_least(Role.CLINICIAN),
            "may_administer": self.membership.is_at_least(Role.ADMINISTRATOR),
            "patient": self.patient if "patient_id" in self.kwargs else None,
        }
        return render(self.request, template, frame | context, status=status)

    def made(self, row: Model) -> None:
        """Names it in the audit entry."""
        if self.audit:
            self.audit.made = row.pk

    def redirect(self, page: str, *route: object) -> HttpResponse:
        return redirect(f"portal:{page}", self.clinic.id, *route)


class AdministrationView(PortalView):
    to_read = to_write = Role.ADMINISTRATOR
