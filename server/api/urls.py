from django.urls import include, path

from server.accounts import api as accounts
from server.alerts import api as alerts
from server.audit import api as audit
from server.changes import api as changes
from server.consent import api as consent
from server.credentials import api as credentials
from server.cuff import api as cuff
from server.cuff import import_api as cuff_imports
from server.diary import api as diary
from server.downloads import api as downloads
from server.erasure import api as erasure
from server.medication import api as medication
from server.patients import api as patients
from server.recordings import api as recordings
from server.report import api as report
from server.results import api as results
from server.results import earlier_api as earlier
from server.retention import api as retention
from server.takeout import api as takeout
from server.tenancy import api as tenancy
from server.webhooks import api as webhooks
from server.worklist import api as worklist

patient_routes = [
    path("", patients.PatientDetail.as_view()),
    path("enrolment-codes/", credentials.EnrolmentCodeList.as_view()),
    path("consent/", consent.PatientConsent.as_view()),
    path("devices/", credentials.DeviceList.as_view()),
    path("cuff-readings/", cuff.CuffReadingList.as_view()),
    path("cuff-imports/", cuff_imports.CuffImport.as_view()),
    path("diary/", diary.DiaryList.as_view()),
    path("recordings/", recordings.RecordingList.as_view()),
    path("nights/", results.NightList.as_view()),
    path("assessment/", results.AssessmentDetail.as_view()),
    path("assessment/versions/", earlier.AssessmentVersions.as_view()),
    path("calibration/", results.CalibrationDetail.as_view()),
    path("comparison/", results.ComparisonDetail.as_view()),
    path("nights.csv", downloads.PatientNights.as_view()),
    path("cuff-readings.csv", downloads.PatientReadings.as_view()),
    path("report.pdf", report.Report.as_view()),
    path("export.zip", takeout.Takeout.as_view()),
    path("erasure/", erasure.ErasureDetail.as_view()),
    path("medication-changes/", medication.MedicationChangeList.as_view()),
]

urlpatterns = [
    path("patients/", patients.PatientList.as_view()),
    path("patients/<uuid:patient_id>/", include(patient_routes)),
    path("nights/", results.ClinicNightList.as_view()),
    path("assessments/", results.AssessmentList.as_view()),
    path("recordings/", recordings.ClinicRecordingList.as_view()),
    path("cuff-readings/", cuff.ClinicCuffReadingList.as_view()),
    path("recordings/<uuid:recording_id>/", recordings.RecordingDetail.as_view()),
    path("recordings/<uuid:recording_id>/windows/", results.WindowList.as_view()),
    path("recordings/<uuid:recording_id>/windows.csv", downloads.Windows.as_view()),
    path("recordings/<uuid:recording_id>/original/", downloads.Original.as_view()),
    path("nights.csv", downloads.ClinicNights.as_view()),
    path("cuff-readings.csv", downloads.ClinicReadings.as_view()),
    path("nights/<uuid:night_id>/", results.NightDetail.as_view()),
    path("nights/<uuid:night_id>/versions/", earlier.NightVersions.as_view()),
    path("nights/<uuid:night_id>/exclusion/", results.Exclusion.as_view()),
    path("cuff-readings/<uuid:reading_id>/", cuff.CuffReadingDetail.as_view()),
    path("medication-changes/<uuid:change_id>/", medication.MedicationChangeDetail.as_view()),
    path("medication-changes/<uuid:change_id>/comparison/", medication.MedicationComparison.as_view()),
    path("changes/", changes.ChangeFeed.as_view()),
    path("worklist/", worklist.Worklist.as_view()),
    path("worklist/search/", worklist.WorklistSearch.as_view()),
    path("alerts/", alerts.AlertList.as_view()),
    path("alerts/<uuid:alert_id>/", alerts.AlertDetail.as_view()),
    path("alerts/<uuid:alert_id>/acknowledgement/", alerts.Acknowledgement.as_view()),
    path("deliveries/<uuid:delivery_id>/", webhooks.DeliveryDetail.as_view()),
    path("deliveries/<uuid:delivery_id>/replay/", webhooks.DeliveryReplay.as_view()),
    path("webhooks/", webhooks.WebhookList.as_view()),
    path("webhooks/<uuid:webhook_id>/", webhooks.WebhookDetail.as_view()),
    path("webhooks/<uuid:webhook_id>/secret/", webhooks.SecretRotation.as_view()),
    path("webhooks/<uuid:webhook_id>/ping/", webhooks.Ping.as_view()),
    path("webhooks/<uuid:webhook_id>/replay/", webhooks.FailedReplay.as_view()),
    path("webhooks/<uuid:webhook_id>/deliveries/", webhooks.DeliveryList.as_view()),
    path("audit/", audit.AuditLog.as_view()),
    path("clinic/", tenancy.ClinicDetail.as_view()),
    path("clinic/retention/", retention.RetentionPreview.as_view()),
    path("members/", accounts.MemberList.as_view()),
    path("members/<uuid:member_id>/", accounts.MemberDetail.as_view()),
    path("invitations/", accounts.InvitationList.as_view()),
    path("invitations/<uuid:id>/", accounts.InvitationRevocation.as_view()),
    path("api-keys/", credentials.ApiKeyList.as_view()),
    path("api-keys/<uuid:id>/", credentials.ApiKeyRevocation.as_view()),
    path("devices/<uuid:id>/", credentials.DeviceRevocation.as_view()),
    path("enrolment-codes/<uuid:id>/", credentials.EnrolmentCodeRevocation.as_view()),
]
