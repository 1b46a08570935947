from django.apps import AppConfig, apps
from django.db.models.signals import post_init, pre_save


class AuditConfig(AppConfig):
    name = "server.core.audit"

    def ready(self) -> None:
        from server.core.audit.patients import on_row, on_saving_clinic
        from server.core.patients.models import Patient
        from server.core.tenancy.models import Clinic

        pre_save.connect(on_saving_clinic, sender=Clinic)
        for model in apps.get_models():
            if model is Patient or (hasattr(model, "patient_id") and model._meta.app_config is not self):
                post_init.connect(on_row, sender=model)
