from django.urls import path

from server.fhir.bulk import views

urlpatterns = [
    path("$export", views.KickOff.as_view()),
    path("Patient/$export", views.KickOff.as_view()),  # all that is stored belongs to a patient
    path("exports/<uuid:export_id>", views.Status.as_view()),
    path("exports/<uuid:export_id>/files/<uuid:export_file_id>.ndjson", views.File.as_view()),
]
