from django.urls import path

from server.portal.night.views import ExcludeNightView, NightView, RestoreNightView

NIGHT = "patients/<uuid:patient_id>/nights/<uuid:night_id>/"

urlpatterns = [
    path(NIGHT, NightView.as_view(), name="night"),
    path(f"{NIGHT}exclude/", ExcludeNightView.as_view(), name="exclude-night"),
    path(f"{NIGHT}restore/", RestoreNightView.as_view(), name="restore-night"),
]
