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
            "label": _label(alert),
            "tone": "caution" if alert.severity == Severity.MODERATE else "alarm",
            "finding": shortened(alert.finding, text_length)
            + (f" (last found {day(alert.found_on)})" if alert.found_on and not alert.reading_ids else ""),
            "state": f"Since {day(alert.created_at.astimezone(overview.patient.zone))}, "
            + ("acknowledged" if alert.acknowledged_at else "not acknowledged"),
        }
        for alert in standing
    ]


def _label(alert: Alert) -> str:
    kind = Alert.Kind(alert.kind).label
    return f"Urgent: {kind.lower()}" if alert.severity == Severity.URGENT else kind
