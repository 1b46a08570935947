from django.urls import path

from server.portal.worklist.details import AddPatient, EditPatient
from server.portal.worklist.imports import ImportPatients
from server.portal.worklist.views import WorklistPage

urlpatterns = [
    path("", WorklistPage.as_view(), name="worklist"),
    path("patients/new/", AddPatient.as_view(), name="add-patient"),
    path("patients/import/", ImportPatients.as_view(), name="import-patients"),
    path("patients/<uuid:patient_id>/edit/", EditPatient.as_view(), name="edit-patient"),
]
