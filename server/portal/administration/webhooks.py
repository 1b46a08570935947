"""The pages of a clinic's webhooks and their log."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404

from algorithms.errors import InputError
from server.core.errors import ConflictError
from server.core.webhooks import selectors, services
from server.core.webhooks.models import LONGEST_URL, SUBSCRIBABLE, Webhook
from server.core.webhooks.targets import target_of
from server.portal.editing import EditingForm
from server.portal.forms import refusals_on
from server.portal.paging import page_of
from server.portal.views import AdministrationView

TEMPLATES = "portal/administration/webhooks"


class WebhookForm(forms.Form):
    url = forms.CharField(label="URL", max_length=LONGEST_URL, help_text="A public https:// address.")
    event_types = forms.MultipleChoiceField(
        label="Send when",
        choices=SUBSCRIBABLE,
        initial=[kind for kind, _ in SUBSCRIBABLE],
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Choose at least one."},
    )

    def clean_url(self) -> str:
        url: str = self.cleaned_data["url"]
        try:
            target_of(url)
        except InputError as error:
            raise forms.ValidationError(str(error)) from error
        return url


class EditForm(EditingForm, WebhookForm):
    enabled = forms.BooleanField(
        label="Turned on", required=False, help_text="Events that happen while it is off are never sent."
    )


class Webhooks(AdministrationView):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(WebhookForm())

    def post(self, request: HttpRequest) -> HttpResponse:
        form = WebhookForm(request.POST)
        if form.is_valid():
            with refusals_on(form):
                webhook = services.add_webhook(clinic_id=self.clinic.id, **form.cleaned_data)
                self.made(webhook)
                return self.render(f"{TEMPLATES}/secret.html", webhook=webhook)
        return self._page(form)

    def _page(self, form: WebhookForm) -> HttpResponse:
        webhooks = selectors.webhooks_with_counts().order_by("created_at")
        status = 400 if form.errors else 200
        return self.render(f"{TEMPLATES}/list.html", status=status, form=form, webhooks=webhooks)


class WebhookView(AdministrationView):
    @property
    def webhook(self) -> Webhook:
        return get_object_or_404(selectors.webhooks(), id=self.kwargs["webhook_id"])


class WebhookLog(WebhookView):
    def get(self, request: HttpRequest, webhook_id: UUID) -> HttpResponse:
        webhook = get_object_or_404(selectors.webhooks_with_counts(), id=webhook_id)
        log = selectors.deliveries(webhook=webhook).order_by("-created_at", "-id")
        return self.render(f"{TEMPLATES}/log.html", webhook=webhook, rows=page_of(log, request))


class WebhookEditing(WebhookView):
    def get(self, request: HttpRequest, webhook_id: UUID) -> HttpResponse:
        webhook = self.webhook
        return self.render(f"{TEMPLATES}/edit.html", webhook=webhook, form=self._form(webhook))

    def post(self, request: HttpRequest, webhook_id: UUID) -> HttpResponse:
        webhook = self.webhook
        form = self._form(webhook, request.POST)
        if not form.is_valid():
            return self.render(f"{TEMPLATES}/edit.html", status=400, webhook=webhook, form=form)
        services.change_webhook(webhook=webhook, **form.cleaned_data)
        messages.success(request, "The webhook is saved.")
        return self.redirect("webhook", webhook_id)

    def _form(self, webhook: Webhook, sent: QueryDict | None = None) -> EditForm:
        return EditForm(sent, initial={name: getattr(webhook, name) for name in EditForm.base_fields})


class SecretRotation(WebhookView):
    def get(self, request: HttpRequest, webhook_id: UUID) -> HttpResponse:
        return self.render(f"{TEMPLATES}/rotate.html", webhook=self.webhook)

    def post(self, request: HttpRequest, webhook_id: UUID) -> HttpResponse:
        return self.render(f"{TEMPLATES}/secret.html", webhook=services.rotate_secret(webhook=self.webhook))


class WebhookRemoval(WebhookView):
    def get(self, request: HttpRequest, webhook_id: UUID) -> HttpResponse:
        return self.render(f"{TEMPLATES}/remove.html", webhook=self.webhook)

    def post(self, request: HttpRequest, webhook_id: UUID) -> HttpResponse:
        services.delete_webhook(webhook=self.webhook)
        messages.success(request, "The webhook is deleted.")
        return self.redirect("webhooks")


class Sending(WebhookView):
    """A button of the log, which a webhook that is turned off refuses."""

    def send(self, webhook: Webhook) -> str:
        raise NotImplementedError

    def post(self, request: HttpRequest, webhook_id: UUID, **route: UUID) -> HttpResponse:
        try:
            messages.success(request, f"{self.send(self.webhook)} Reload this page for the outcome.")
        except ConflictError as error:
            messages.error(request, str(error))
        return self.redirect("webhook", webhook_id)


class Ping(Sending):
    def send(self, webhook: Webhook) -> str:
        services.ping(webhook=webhook)
        return "A test is on its way."


class FailedReplay(Sending):
    def send(self, webhook: Webhook) -> str:
        count = services.replay_failed(webhook=webhook, since=webhook.created_at)
        return f"Deliveries on their way again: {count}."


class DeliveryReplay(Sending):
    def send(self, webhook: Webhook) -> str:
        services.replay(delivery=get_object_or_404(webhook.deliveries, id=self.kwargs["delivery_id"]))
        return "The delivery is on its way again."
