from django.urls import include, path

from server.fhir import api
from server.fhir.sources import SOURCES

resource_routes = [
    route
    for type in SOURCES
    for route in (
        path(type, api.Search.as_view(), {"type": type}),
        path(f"{type}/", api.Search.as_view(), {"type": type}),
        path(f"{type}/_search", api.SearchByForm.as_view(), {"type": type}),
        path(f"{type}/<str:id>", api.Read.as_view(), {"type": type}),
    )
]

urlpatterns = [
    path("", include("server.fhir.bulk.urls")),
    path("metadata", api.Metadata.as_view()),
    path("CodeSystem", api.CodeSystemSearch.as_view()),
    path("CodeSystem/nightpulse", api.CodeSystemRead.as_view()),
    path("Binary/<uuid:id>", api.ReportFile.as_view()),
    *resource_routes,
]
