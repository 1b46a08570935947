"""The alerts that are open when the report is made, whatever its period, as on the patient's page."""

from server.clinical.alerts.models import Alert, Severity
from server.clinical.overview import Overview
from server.clinical.results.figures import day
from server.documents.report.text import shortened


def open_alerts(overview: Overview, text_length: int) -> list[dict[str, str]]:
    """The most pressing first. There is at most one of a kind, and none is ever left out."""
    standing = sorted((alert for alert in overview.alerts if not alert.closed_at), key=lambda one: one.rank)
    return [
        {
            "label": f"{alert.severity.label}: {Alert.Kind(alert.kind).label.lower()}",
            "tone": "caution" if alert.severity == Severity.MODERATE else "alarm",
            "finding": shortened(alert.finding, text_length),
            "state": f"Since {day(alert.created_at.astimezone(overview.patient.zone))}, "
            + ("acknowledged" if alert.acknowledged_at else "not acknowledged"),
        }
        for alert in standing
    ]
