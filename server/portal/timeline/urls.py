from django.urls import path

from server.portal.timeline.views import AlertTimeline, RetractNote, Timeline

PATIENT = "patients/<uuid:patient_id>/"
urlpatterns = [
    path(f"{PATIENT}timeline/", Timeline.as_view(), name="timeline"),
    path(f"{PATIENT}alerts/notes/<uuid:alert_id>/", AlertTimeline.as_view(), name="alert-notes"),
    path(f"{PATIENT}notes/<uuid:note_id>/retract/", RetractNote.as_view(), name="retract-note"),
]
