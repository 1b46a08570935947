from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView

from server.health import healthz

urlpatterns = [
    path("healthz", healthz),
    path("api/schema/", SpectacularAPIView.as_view()),
    path("api/v1/", include("server.api.urls")),
    path("mobile/", include("mobile_api.page.urls")),
    path("mobile/v1/", include("mobile_api.urls")),
]

handler400 = "server.api.problems.bad_request"
handler404 = "server.api.problems.not_found"
handler500 = "server.api.problems.server_error"
