"""The page on which a member sees whether mail works, and chooses their digest."""

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from server.access.accounts.members import members
from server.access.accounts.models import Role
from server.clinical.clinic_settings import change_settings
from server.clinical.notices import digest, selectors, sending
from server.core.errors import ConflictError
from server.core.tenancy.models import LONGEST_ESCALATION_MINUTES
from server.portal.editing import EditingForm
from server.portal.forms import TimezoneField
from server.portal.views import PortalView


class DigestForm(EditingForm):
    digest = forms.BooleanField(label="Mail me a daily digest", required=False)
    digest_hour = forms.TypedChoiceField(
        label="At", coerce=int, choices=[(hour, f"{hour:02}:00") for hour in range(24)]
    )
    timezone = TimezoneField(label="Time zone")


class EscalationForm(EditingForm):
    escalate_after_minutes = forms.IntegerField(
        label="Minutes until the others are mailed", min_value=1, max_value=LONGEST_ESCALATION_MINUTES
    )


class MailView(PortalView):
    to_write = Role.READ_ONLY  # their own mail is each member's to choose

    def page(self, **refused: forms.Form) -> HttpResponse:
        (own,) = selectors.mailboxes([self.membership])
        is_administrator = self.membership.is_at_least(Role.ADMINISTRATOR)
        everyone = members().filter(user__is_active=True).order_by("user__name")
        fresh = {
            "digest_form": DigestForm(initial=vars(own)),
            "escalation_form": EscalationForm(initial=vars(self.clinic)),
        }
        return self.render(
            "portal/mail/page.html",
            status=400 if refused else 200,
            state=selectors.state(),
            own=own,
            mailboxes=selectors.mailboxes(everyone) if is_administrator else [own],
            site=settings.SITE_URL,
            is_other_site=self.request.build_absolute_uri("/") != f"{settings.SITE_URL}/",
            **(fresh | refused),
        )


class MailPage(MailView):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self.page()

    def post(self, request: HttpRequest) -> HttpResponse:
        (own,) = selectors.mailboxes([self.membership])
        form = DigestForm(request.POST, initial=vars(own))
        if not form.is_valid():
            return self.page(digest_form=form)
        box = digest.choose_digest(member=self.membership, **form.cleaned_data)
        messages.success(request, f"Your daily digest is {'on' if box.digest else 'off'}.")
        return self.redirect("mail")


class MailTest(MailView):
    def post(self, request: HttpRequest) -> HttpResponse:
        try:
            if fault := sending.send_test(member=self.membership):
                messages.error(request, f"The test was not sent. {fault.label}")
            else:
                messages.success(request, "The mail server took the test. Check that it arrives.")
        except ConflictError as error:
            messages.error(request, str(error))
        return self.redirect("mail")


class Escalation(MailView):
    to_write = Role.ADMINISTRATOR

    def post(self, request: HttpRequest) -> HttpResponse:
        form = EscalationForm(request.POST, initial=vars(self.clinic))
        if not form.is_valid():
            return self.page(escalation_form=form)
        change_settings(clinic_id=self.clinic.id, **form.cleaned_data)
        messages.success(request, "The time is saved. It also holds for alerts that are waiting now.")
        return self.redirect("mail")
