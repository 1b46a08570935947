from django.urls import path

from mobile_api import consent, cuff_readings, diary, enrolment, nights, recordings, requests, status
from mobile_api.tus import views as tus

urlpatterns = [
    path("enrol/", enrolment.Enrol.as_view()),
    path("cuff-readings/", cuff_readings.OwnCuffReadings.as_view()),
    path("cuff-readings/<uuid:reading_id>/", cuff_readings.OwnCuffReading.as_view()),
    path("typed-readings/", cuff_readings.TypedReadings.as_view()),
    path("cuff-imports/", cuff_readings.OwnCuffImport.as_view()),
    path("diary/", diary.OwnDiary.as_view()),
    path("diary/<str:date>/", diary.OwnDiaryEntry.as_view()),
    path("consent/", consent.OwnConsent.as_view()),
    path("status/", status.Status.as_view()),
    path("recordings/", recordings.OwnRecordingList.as_view()),
    path("nights/", nights.OwnNightList.as_view()),
    path("requests/", requests.OwnRequestList.as_view()),
    path("uploads/", tus.UploadCreation.as_view()),
    path("uploads/<uuid:recording_id>/", tus.Upload.as_view(), name="upload"),
]
