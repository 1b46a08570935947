from server.core.audit.models import AuditEntry
from server.core.tenancy.scope import clinic_scope


def entries(clinic, **filters):
    """Oldest first, and read without adding one."""
    with clinic_scope(clinic.id):
        return list(AuditEntry.objects.filter(**filters).order_by("created_at"))


def newest(clinic):
    with clinic_scope(clinic.id):
        return AuditEntry.objects.latest("created_at")
