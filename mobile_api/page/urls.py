from django.urls import path

from mobile_api.page.views import page_file

urlpatterns = [
    path("", page_file, name="patient-page"),
    path("static/<str:name>", page_file),
]
