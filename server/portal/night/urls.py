from django.urls import path

from server.portal.night.hypnogram import HypnogramView, RemoveHypnogramView
from server.portal.night.views import ExcludeNightView, NightView, RestoreNightView

NIGHT = "patients/<uuid:patient_id>/nights/<uuid:night_id>/"
HYPNOGRAM = "patients/<uuid:patient_id>/recordings/<uuid:recording_id>/hypnogram/"

urlpatterns = [
    path(NIGHT, NightView.as_view(), name="night"),
    path(f"{NIGHT}exclude/", ExcludeNightView.as_view(), name="exclude-night"),
    path(f"{NIGHT}restore/", RestoreNightView.as_view(), name="restore-night"),
    path(HYPNOGRAM, HypnogramView.as_view(), name="hypnogram"),
    path(f"{HYPNOGRAM}remove/", RemoveHypnogramView.as_view(), name="remove-hypnogram"),
]
