from django.urls import path

from server.portal.census.views import CensusDownload, CensusPage, GroupPage

urlpatterns = [
    path("census/", CensusPage.as_view(), name="census"),
    path("census/patients/", GroupPage.as_view(), name="census-patients"),
    path("census/patients.csv", CensusDownload.as_view(), name="census-csv"),
]
