from django.urls import include, path

app_name = "portal"
urlpatterns = [
    path("", include("server.portal.worklist.urls")),
    path("", include("server.portal.patient.urls")),
    path("", include("server.portal.timeline.urls")),
    path("", include("server.portal.night.urls")),
    path("", include("server.portal.agreement.urls")),
    path("", include("server.portal.census.urls")),
    path("", include("server.portal.records.urls")),
    path("", include("server.portal.privacy.urls")),
    path("", include("server.portal.administration.urls")),
    path("", include("server.portal.mail.urls")),
    path("patients/<uuid:patient_id>/", include("server.portal.downloads")),
]
