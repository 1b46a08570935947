"""The page on which a clinician reads a patient's nights."""

from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from algorithms.assessment.display import CHANGE_FORM
from algorithms.assessment.night import Source
from server.clinical.overview import Overview, overview
from server.clinical.results import wording
from server.clinical.results.selectors import calibration, choose_period
from server.documents.charts.calibration import calibration_caption, calibration_chart
from server.documents.charts.nights import narrow_legend, nights_chart
from server.portal.patient import tables
from server.portal.patient.periods import PeriodForm, as_query, presets
from server.portal.patient.requests import request_context
from server.portal.views import PortalView
from server.records.medication.models import MedicationChange
from server.records.medication.selectors import medication_changes


class PatientPage(PortalView):
    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        default, asked = choose_period(self.patient), PeriodForm(request.GET)
        dates = asked.cleaned_data if asked.is_valid() else {}
        period = default
        if any(dates.values()):
            period = choose_period(self.patient, first=dates["from"], last=dates["to"])
        shown = overview(self.patient, period, self._chosen_change())
        filled = PeriodForm(initial={"from": period.first, "to": period.last})
        return self.render(
            "portal/patient/page.html",
            status=400 if asked.errors else 200,
            overview=shown,
            is_silent=shown.is_silent,
            has_failure=shown.has_failure,
            assessment=shown.assessment,
            is_new=not (default.first or shown.nights or shown.home_readings or shown.alerts),
            period_form=asked if asked.errors else filled,
            period_query="" if period.is_default else as_query(period),
            presets=presets(default, period, self.patient),
            class_chances=tables.class_chances(shown.assessment),
            open_alerts=[alert for alert in shown.alerts if not alert.closed_at],
            past_alerts=[alert for alert in shown.alerts if alert.closed_at],
            differences=tables.differences(shown.comparison),
            change_is_measured=shown.comparison and wording.is_measured(shown.comparison["instrument"]),
            change_form=CHANGE_FORM,
            comparison_sentence=shown.comparison and wording.comparison_sentence(shown.comparison),
            **self._nights(shown),
            **self._calibration(shown),
            **request_context(self.patient, shown),
        )

    def _chosen_change(self) -> MedicationChange | None:
        """An address may outlive the change that it names. The page then compares the newest."""
        if not (asked := self.request.GET.get("change")):
            return None
        return next((one for one in medication_changes(self.patient) if str(one.id) == asked), None)

    def _nights(self, shown: Overview) -> dict[str, Any]:
        addresses = {
            night: reverse("portal:night", args=[self.clinic.id, self.patient.id, night.id])
            for night in shown.nights
        }
        has_marks = shown.nights or shown.home_readings
        return {
            "chart": nights_chart(shown, link=addresses.__getitem__) if has_marks else None,
            "narrow_legend": narrow_legend(shown) if has_marks else None,
            "night_rows": tables.night_rows(shown, Source.WEARABLE, addresses),
            "cuff_rows": tables.night_rows(shown, Source.NIGHT_CUFF, addresses),
            "study_rows": tables.night_rows(shown, Source.AMBULATORY, addresses),
        }

    def _calibration(self, shown: Overview) -> dict[str, Any]:
        evidence, due_on = calibration(self.patient), shown.assessment["recalibration_date"]
        return {
            "calibration_chart": evidence and calibration_chart(evidence),
            "calibration_caption": evidence and calibration_caption(evidence),
            # The evidence is the newest, whatever the period, and its badge must agree with it.
            "tracking": (evidence or shown.assessment)["tracking"],
            "recalibration_date": due_on and date.fromisoformat(due_on),
        }
