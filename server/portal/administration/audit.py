"""The page of the audit log."""

from contextlib import suppress
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django import forms
from django.db.models import BooleanField
from django.db.models.expressions import RawSQL
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from rest_framework.exceptions import ValidationError

from server.access.accounts import actors
from server.access.accounts.models import Membership
from server.access.credentials.models import ApiKey
from server.core.audit.models import Access, AuditEntry, Interface
from server.core.audit.selectors import Page, members_in_log, search
from server.core.patients.folding import folded
from server.core.patients.models import Patient
from server.core.patients.selectors import patients
from server.portal.forms import DayField
from server.portal.paging import ROWS
from server.portal.views import AdministrationView
from server.web.audit_sentences import sentences

NAMES_SHOWN = 3


class PatientField(forms.CharField):
    def clean(self, value: Any) -> UUID | None:
        if not (text := super().clean(value)):
            return None
        if known := patients().filter(external_id=text).values_list("id", flat=True).first():
            return known
        with suppress(ValueError):
            return UUID(text)  # all that is left of an erased patient
        found = _matching(text)
        if len(found) == 1:
            return found[0].id
        if not found:
            raise forms.ValidationError("No patient has this name or ID.")
        some = ", ".join(f"{patient.name} (ID {patient.external_id})".strip() for patient in found)
        raise forms.ValidationError(f"Several patients match, such as {some}. Type the ID.")


def _matching(text: str) -> list[Patient]:
    """By the whole ID, or else the whole name, or else by parts of either, whatever the case and accents."""
    typed, words = folded("%s::text"), text.split()
    for condition, values in (
        (f"{folded('external_id')} = {typed}", [text]),
        (f"{folded('name')} = {typed}", [text]),
        (" AND ".join([f"strpos(search_key, {typed}) > 0"] * len(words)), words),
    ):
        matches = patients().filter(RawSQL(condition, values, output_field=BooleanField()))
        if found := list(matches.order_by("external_id")[:NAMES_SHOWN]):
            return found
    return []


class SearchForm(forms.Form):
    patient = PatientField(label="Patient's name or ID", required=False, max_length=200)
    actor = forms.UUIDField(label="Who", required=False, widget=forms.Select)
    interface = forms.ChoiceField(required=False, choices=[("", "Any"), *Interface.choices])
    access = forms.ChoiceField(required=False, choices=[("", "Any"), *Access.choices])

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.fields |= {name: DayField(label=name.capitalize(), required=False) for name in ("from", "to")}
        self.fields["lists"] = forms.BooleanField(label="Also lists that showed the patient", required=False)

    def clean(self) -> None:
        first, last = self.cleaned_data.get("from"), self.cleaned_data.get("to")
        if first and last and first > last:
            self.add_error("to", "This is before the first day.")

    @property
    def asked(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if value}


class AuditLog(AdministrationView):
    posts_only_searches = True

    def get(self, request: HttpRequest) -> HttpResponse:
        form = SearchForm(request.GET.dict())
        if form.is_valid():
            asked = form.asked | {"cursor": request.GET.get("cursor")}
            if "patient" in asked and "lists" not in asked:
                asked["listed"] = False
            try:
                return self._page(form, search(asked, limit=ROWS))
            except ValidationError:
                form.add_error(None, "This link to older entries is not valid. Search again.")
        return self._page(form, None)

    def post(self, request: HttpRequest) -> HttpResponse:
        """What was typed stays out of the address."""
        form = SearchForm(request.POST.dict())
        return HttpResponseRedirect(self._address(form.asked)) if form.is_valid() else self._page(form, None)

    def _address(self, asked: dict[str, Any]) -> str:
        return f"{self.request.path}?{urlencode(asked)}".removesuffix("?")

    def _page(self, form: SearchForm, page: Page | None) -> HttpResponse:
        asked, entries = form.asked, page.entries if page else []
        chosen = asked.get("patient")
        named = [
            [chosen] if chosen in entry.patient_ids else entry.patient_ids[:NAMES_SHOWN] for entry in entries
        ]
        people = patients().in_bulk({chosen, *(id for ids in named for id in ids)} - {None})
        if chosen in people:
            form.data = {**form.data, "patient": people[chosen].external_id}
        form.fields["actor"].widget.choices = _actors(asked.get("actor"), entries)
        rows = [
            {
                "entry": entry,
                "sentence": sentence,
                "by_actor": self._address(asked | {"actor": entry.actor_id}),
                "patients": [(people.get(id), id, self._address(asked | {"patient": id})) for id in ids],
                "others": len(entry.patient_ids) - len(ids),
            }
            for entry, sentence, ids in zip(entries, sentences(entries), named, strict=True)
        ]
        return self.render(
            "portal/administration/audit.html",
            status=200 if page else 400,
            form=form,
            rows=rows,
            newest=self._address(asked) if "cursor" in self.request.GET else None,
            older=self._address(asked | {"cursor": page.cursor}) if page and page.cursor else None,
        )


def _actors(chosen: UUID | None, entries: list[AuditEntry]) -> list[tuple[Any, str]]:
    """Members, keys and former members. A phone is chosen by its link in an entry."""
    known = [
        *(
            actors.of_member(one.user)
            for one in Membership.objects.select_related("user").order_by("user__name")
        ),
        *map(actors.of_key, ApiKey.objects.order_by("name")),
    ]
    labels = {actor.id: actor.label for actor in known}
    former = {id: f"{label}, former member" for id, label in members_in_log().items() if id not in labels}
    labels |= sorted(former.items(), key=lambda one: one[1])
    if chosen and chosen not in labels:
        labels[chosen] = entries[0].actor_label if entries else str(chosen)
    return [("", "Anyone"), *labels.items()]
