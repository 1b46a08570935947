"""The pages of a clinic's members and invitations."""

from functools import cached_property
from uuid import UUID

from django import forms
from django.contrib import messages
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone

from server.access.accounts import invitations, members
from server.access.accounts.models import Invitation, Membership, Role
from server.core.errors import ConflictError
from server.core.patients.models import Patient
from server.portal.editing import EditingForm
from server.portal.forms import refusals_on
from server.portal.views import AdministrationView

ROLES = [
    (Role.READ_ONLY, "Read-only: sees patients and reports"),
    (Role.CLINICIAN, "Clinician: also changes patients' records"),
    (Role.ADMINISTRATOR, "Administrator: also manages the clinic, and exports and erases patients"),
]


class InvitationForm(forms.Form):
    email = forms.EmailField(label="E-mail address", widget=forms.EmailInput({"autocomplete": "off"}))
    role = forms.ChoiceField(choices=ROLES, initial=Role.CLINICIAN, widget=forms.RadioSelect)


class RoleForm(EditingForm):
    role = forms.ChoiceField(choices=ROLES, widget=forms.RadioSelect)


class Members(AdministrationView):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(InvitationForm())

    def post(self, request: HttpRequest) -> HttpResponse:
        form = InvitationForm(request.POST)
        if form.is_valid():
            with refusals_on(form):
                invitation, secret = invitations.invite(
                    clinic=self.clinic, author=self.author, **form.cleaned_data
                )
        if form.errors:
            return self._page(form)
        self.made(invitation)
        site = request.build_absolute_uri("/")
        if link := invitations.deliver(invitation=invitation, secret=secret, site=site):
            # No redirect, which would have to keep the secret somewhere.
            return self.render("portal/administration/invitation_link.html", invitation=invitation, link=link)
        messages.success(request, f"The invitation was mailed to {invitation.email}.")
        return self.redirect("members")

    def _page(self, form: InvitationForm) -> HttpResponse:
        return self.render(
            "portal/administration/members.html",
            status=400 if form.errors else 200,
            form=form,
            members=members.members().order_by(Lower("user__name"), "id"),
            invitations=invitations.unanswered().order_by("-created_at"),
            now=timezone.now(),
        )


class MemberView(AdministrationView):
    template: str

    @cached_property
    def member(self) -> Membership:
        return get_object_or_404(members.members(), id=self.kwargs["member_id"])

    def page(self, form: forms.Form) -> HttpResponse:
        theirs = Patient.objects.filter(responsible=self.member).exclude(status=Patient.Status.DISCHARGED)
        return self.render(
            self.template,
            status=400 if form.errors else 200,
            member=self.member,
            form=form,
            patient_count=theirs.count(),
        )


class MemberRole(MemberView):
    template = "portal/administration/role.html"

    def get(self, request: HttpRequest, member_id: UUID) -> HttpResponse:
        return self.page(RoleForm(initial={"role": self.member.role}))

    def post(self, request: HttpRequest, member_id: UUID) -> HttpResponse:
        member = self.member
        form = RoleForm(request.POST, initial={"role": member.role})
        if form.is_valid():
            with refusals_on(form):
                members.change_role(member=member, **form.cleaned_data)
        if form.errors:
            return self.page(form)
        messages.success(request, f"The role of {member.user.name} is now {Role(member.role).label.lower()}.")
        stepped_down = member == self.membership and member.role != Role.ADMINISTRATOR
        return self.redirect("worklist" if stepped_down else "members")


class MemberRemoval(MemberView):
    template = "portal/administration/remove_member.html"

    def get(self, request: HttpRequest, member_id: UUID) -> HttpResponse:
        return self.page(forms.Form())

    def post(self, request: HttpRequest, member_id: UUID) -> HttpResponse:
        form = forms.Form(request.POST)
        with refusals_on(form):
            members.remove(member=self.member)
        if form.errors:
            return self.page(form)
        messages.success(request, f"{self.member.user.name} is no longer a member of {self.clinic.name}.")
        return redirect("clinics") if member_id == self.membership.id else self.redirect("members")


class InvitationRevocation(AdministrationView):
    def get(self, request: HttpRequest, invitation_id: UUID) -> HttpResponse:
        invitation = get_object_or_404(Invitation, id=invitation_id)
        return self.render("portal/administration/revoke_invitation.html", invitation=invitation)

    def post(self, request: HttpRequest, invitation_id: UUID) -> HttpResponse:
        invitation = get_object_or_404(Invitation, id=invitation_id)
        try:
            invitations.revoke(invitation=invitation)
        except ConflictError as error:
            messages.warning(request, str(error))
        else:
            messages.success(request, f"The invitation to {invitation.email} is revoked.")
        return self.redirect("members")
