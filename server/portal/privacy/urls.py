from django.urls import path

from server.portal.privacy import views

urlpatterns = [
    path("patients/<uuid:patient_id>/privacy/", views.Privacy.as_view(), name="privacy"),
    path("patients/<uuid:patient_id>/export.zip", views.Takeout.as_view(), name="takeout"),
    path("patients/<uuid:patient_id>/erase/", views.Erase.as_view(), name="erase"),
    path("erasures/<uuid:erased_id>/", views.ErasureProgress.as_view(), name="erasure"),
]
