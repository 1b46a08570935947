from uuid import UUID

from django.db.models import QuerySet

from server.clinical.alerts.models import SEVERITIES, Alert


def alerts(
    *,
    patient: UUID | None = None,
    kind: str | None = None,
    severity: str | None = None,
    open: bool | None = None,
    acknowledged: bool | None = None,
) -> QuerySet[Alert]:
    """The alerts in scope, newest first."""
    rows = Alert.objects.order_by("-created_at")
    if patient:
        rows = rows.filter(patient_id=patient)
    if kind:
        rows = rows.filter(kind=kind)
    if severity:
        rows = rows.filter(kind__in=[name for name, level in SEVERITIES.items() if level == severity])
    if open is not None:
        rows = rows.filter(closed_at__isnull=open)
    if acknowledged is not None:
        rows = rows.filter(acknowledged_at__isnull=not acknowledged)
    return rows
