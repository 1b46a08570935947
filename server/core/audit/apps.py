from django.apps import AppConfig, apps
from django.db.models.signals import post_init


class AuditConfig(AppConfig):
    name = "server.core.audit"

    def ready(self) -> None:
        from server.core.audit.patients import on_row
        from server.core.patients.models import Patient

        for model in apps.get_models():
            if model is Patient or (hasattr(model, "patient_id") and model._meta.app_config is not self):
                post_init.connect(on_row, sender=model)
