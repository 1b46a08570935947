from django.urls import include, path

from server.portal.records import consent, devices, imports, readings, recordings

patient_routes = [
    path("devices/", devices.Devices.as_view(), name="devices"),
    path("devices/<uuid:device_id>/revoke/", devices.RevokeDevice.as_view(), name="revoke-device"),
    path("enrolment-codes/<uuid:code_id>/revoke/", devices.RevokeCode.as_view(), name="revoke-code"),
    path("cuff-readings/", readings.Readings.as_view(), name="readings"),
    path("cuff-readings/<uuid:reading_id>/", readings.Reading.as_view(), name="reading"),
    path("cuff-import/", imports.Import.as_view(), name="import"),
    path("consent/", consent.RecordConsent.as_view(), name="record-consent"),
    path("recordings/", recordings.Recordings.as_view(), name="recordings"),
    path("recordings/<uuid:recording_id>/label/", recordings.Relabel.as_view(), name="relabel"),
]

urlpatterns = [path("patients/<uuid:patient_id>/", include(patient_routes))]
