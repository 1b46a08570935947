from pathlib import Path
from uuid import UUID
from zoneinfo import ZoneInfo

from django import forms
from django.http import HttpRequest, HttpResponse

from algorithms.readers.timestamps import DateOrder
from server.access.accounts.models import Role
from server.clinical.alerts.models import Severity
from server.clinical.alerts.selectors import alerts
from server.portal.forms import DateOrderField, TimezoneField, refusals_on
from server.portal.views import PortalView
from server.records.consent.gate import ConsentWithdrawnError
from server.records.cuff.models import CuffReading
from server.records.cuff.services import ImportReport, import_cuff_file

SKIPPED_ROWS_SHOWN = 100


class ImportForm(forms.Form):
    file = forms.FileField(
        max_length=255, help_text="A CSV or Excel export of a cuff or its app, or an Apple Health export."
    )
    kind = forms.ChoiceField(
        label="It holds",
        widget=forms.RadioSelect,
        initial=CuffReading.Kind.HOME,
        choices=[
            (CuffReading.Kind.HOME, "Home readings"),
            (CuffReading.Kind.AMBULATORY, "An ambulatory study"),
        ],
    )
    timezone = TimezoneField(label="Time zone", help_text="For times that state none.")
    date_order = DateOrderField()


class Import(PortalView):
    to_read = Role.CLINICIAN

    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        return self.render(
            "portal/records/import.html", form=ImportForm(initial={"timezone": self.patient.timezone})
        )

    def post(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        try:
            return self._outcome(ImportForm(request.POST, request.FILES))
        except ConsentWithdrawnError:
            return self.render("portal/records/import.html", status=403)

    def _outcome(self, form: ImportForm) -> HttpResponse:
        if form.is_valid():
            with refusals_on(form):
                report = self._import(form)
                return self.render(
                    "portal/records/imported.html",
                    report=report,
                    is_urgent=alerts(patient=self.patient.id, severity=Severity.URGENT, open=True).exists(),
                    skipped=report.skipped[:SKIPPED_ROWS_SHOWN],
                    kind=form.cleaned_data["kind"],
                )
        return self.render("portal/records/import.html", status=400, form=form)

    def _import(self, form: ImportForm) -> ImportReport:
        given = form.cleaned_data
        return import_cuff_file(
            patient=self.patient,
            path=Path(given["file"].temporary_file_path()),
            filename=given["file"].name,
            kind=CuffReading.Kind(given["kind"]),
            timezone=ZoneInfo(given["timezone"]),
            date_order=DateOrder(given["date_order"]) if given["date_order"] else None,
        )
