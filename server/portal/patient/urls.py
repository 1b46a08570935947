from django.urls import path

from server.portal.patient.alerts import AcknowledgeAlert, CloseAlert
from server.portal.patient.earlier import EarlierAssessments, EarlierNights
from server.portal.patient.limits import Limits
from server.portal.patient.medication import RecordChange, RemoveChange
from server.portal.patient.page import PatientPage
from server.portal.patient.requests import CancelRequest, RequestCalibration

PATIENT = "patients/<uuid:patient_id>/"
urlpatterns = [
    path(PATIENT, PatientPage.as_view(), name="patient"),
    path(f"{PATIENT}earlier/", EarlierAssessments.as_view(), name="earlier-results"),
    path(f"{PATIENT}earlier/nights/", EarlierNights.as_view(), name="earlier-nights"),
    path(f"{PATIENT}alerts/<uuid:alert_id>/", AcknowledgeAlert.as_view(), name="acknowledge-alert"),
    path(f"{PATIENT}alerts/close/<uuid:alert_id>/", CloseAlert.as_view(), name="close-alert"),
    path(f"{PATIENT}requests/new/", RequestCalibration.as_view(), name="request-calibration"),
    path(f"{PATIENT}requests/<uuid:request_id>/cancel/", CancelRequest.as_view(), name="cancel-request"),
    path(f"{PATIENT}limits/", Limits.as_view(), name="limits"),
    path(f"{PATIENT}medication/new/", RecordChange.as_view(), name="record-change"),
    path(f"{PATIENT}medication/<uuid:change_id>/remove/", RemoveChange.as_view(), name="remove-change"),
]
