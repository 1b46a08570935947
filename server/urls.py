from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView

from server.health import healthz

urlpatterns = [
    path("", include("server.accounts.urls")),
    path("clinics/<uuid:clinic_id>/", include("server.portal.urls")),
    path("healthz", healthz),
    path("api/schema/", SpectacularAPIView.as_view()),
    path("api/v1/", include("server.api.urls")),
    path("fhir/", include("server.fhir.urls")),
    path("mobile/", include("mobile_api.page.urls")),
    path("mobile/v1/", include("mobile_api.urls")),
]

handler400 = "server.api.problems.bad_request"
handler403 = "server.portal.errors.forbidden"
handler404 = "server.portal.errors.not_found"
handler500 = "server.portal.errors.server_error"
