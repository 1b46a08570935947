from django.apps import AppConfig

from server.records import signals


class AlertsConfig(AppConfig):
    name = "server.clinical.alerts"

    def ready(self) -> None:
        from server.clinical.alerts import urgent

        signals.readings_added.connect(urgent.follow_readings)
        signals.reading_corrected.connect(urgent.follow_correction)
        signals.calibrations_changed.connect(urgent.follow_calibrations)
