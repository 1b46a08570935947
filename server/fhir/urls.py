from django.urls import include, path

urlpatterns = [
    path("", include("server.fhir.bulk.urls")),
]
