"""Adding patients from a spreadsheet: the file, its preview, and the answer for each row."""

from dataclasses import astuple
from pathlib import Path
from typing import Any

from django import forms
from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse

from algorithms.errors import InputError
from algorithms.readers.patient_list import ListedPatient, read_patient_list
from algorithms.readers.timestamps import DateOrder
from server.access.accounts.models import Role
from server.core.patients.selectors import last_used_timezone
from server.portal.forms import DateOrderField, TimezoneField, refusals_on
from server.portal.views import PortalView
from server.records.patient_import import Answer, Outcome, import_patients, preview_patients, tally

# The previewed rows travel in the page, so the server keeps nobody who was never added.
MOST_CARRIED_CHARACTERS = 2_000_000  # under Django's limit for a form


class PatientFileForm(forms.Form):
    file = forms.FileField(max_length=255, help_text="CSV or Excel (.xlsx), with a row for each patient.")
    timezone = TimezoneField(label="Time zone", help_text="Where they sleep, unless a row says otherwise.")
    date_order = DateOrderField()


class ImportPatients(PortalView):
    to_read = Role.CLINICIAN

    def get(self, request: HttpRequest) -> HttpResponse:
        return self._ask(PatientFileForm(initial={"timezone": last_used_timezone()}))

    def post(self, request: HttpRequest) -> HttpResponse:
        if "previewed" in request.POST:
            return self._add(request.POST["previewed"])
        form = PatientFileForm(request.POST, request.FILES)
        if form.is_valid():
            with refusals_on(form):
                return self._preview(form.cleaned_data)
        return self._ask(form, status=400)

    def _ask(self, form: PatientFileForm, status: int = 200) -> HttpResponse:
        return self.render("portal/worklist/import.html", form=form, status=status)

    def _preview(self, given: dict[str, Any]) -> HttpResponse:
        order = DateOrder(given["date_order"]) if given["date_order"] else None
        listed = read_patient_list(Path(given["file"].temporary_file_path()), date_order=order)
        carried = [given["timezone"], list(map(astuple, listed.rows))]
        previewed = signing.dumps(carried, salt=self._salt, compress=True)
        if len(previewed) > MOST_CARRIED_CHARACTERS:
            raise InputError("The list holds too much text. Split it into smaller files.")
        answers = preview_patients(clinic_id=self.clinic.id, rows=listed.rows, timezone=given["timezone"])
        return self._show(answers, previewed=previewed, listed=listed)

    def _add(self, previewed: str) -> HttpResponse:
        try:
            timezone, cells = signing.loads(previewed, salt=self._salt)
        except signing.BadSignature:
            messages.error(self.request, "That preview is no longer valid. Choose the file again.")
            return self.redirect("import-patients")
        rows = [ListedPatient(*row) for row in cells]
        return self._show(import_patients(clinic_id=self.clinic.id, rows=rows, timezone=timezone))

    def _show(self, answers: list[Answer], **context: Any) -> HttpResponse:
        refused_first = sorted(answers, key=lambda answer: answer.outcome != Outcome.REFUSED)
        return self.render(
            "portal/worklist/imported.html", answers=refused_first, counts=tally(answers), **context
        )

    @property
    def _salt(self) -> str:
        return f"patient import {self.clinic.id}"
