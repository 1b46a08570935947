from django.urls import path

from mobile_api import cuff_readings, enrolment, nights
from mobile_api.tus import views as tus

urlpatterns = [
    path("enrol/", enrolment.Enrol.as_view()),
    path("cuff-readings/", cuff_readings.CuffReadingBatch.as_view()),
    path("nights/", nights.OwnNightList.as_view()),
    path("uploads/", tus.UploadCreation.as_view()),
    path("uploads/<uuid:recording_id>/", tus.Upload.as_view(), name="upload"),
]
