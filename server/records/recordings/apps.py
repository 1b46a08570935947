from django.apps import AppConfig

from server.records import signals


class RecordingsConfig(AppConfig):
    name = "server.records.recordings"

    def ready(self) -> None:
        from server.records.recordings.purposes import recognise_purposes

        # This app is installed before the alerts, so they judge a reading once its recording is recognised.
        signals.readings_added.connect(recognise_purposes)
        signals.reading_corrected.connect(recognise_purposes)
