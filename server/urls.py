from django.urls import include, path

from server.api.openapi import views as openapi
from server.web.probes import healthz

urlpatterns = [
    path("", include("server.portal.signin.urls")),
    path("clinics/<uuid:clinic_id>/", include("server.portal.urls")),
    path("healthz", healthz),
    path("api/schema/", openapi.schema, name="api-schema"),
    path("api/docs/", openapi.page),
    path("api/v1/", include("server.api.urls")),
    path("api/v1/", include("server.api.hypnograms")),
    path("fhir/", include("server.fhir.urls")),
    path("mobile/", include("mobile_api.page.urls")),
    path("mobile/v1/", include("mobile_api.urls")),
]

handler400 = "server.portal.errors.bad_request"
handler403 = "server.portal.errors.forbidden"
handler404 = "server.portal.errors.not_found"
handler500 = "server.portal.errors.server_error"
