"""Sets the report with as much detail as two pages hold."""

from datetime import datetime
from typing import NamedTuple

from server.clinical.overview import Overview
from server.documents.report.alerts import open_alerts
from server.documents.report.medication import compared_changes, medication
from server.documents.report.night_tables import night_tables
from server.documents.report.summary import summary
from server.documents.report.typesetting import Typeset

MOST_PAGES = 2


class Detail(NamedTuple):
    rows: int
    changes: int
    text_length: int
    chart: bool = True


# Fullest first. The default period's nights give way last.
DETAILS = (
    Detail(rows=42, changes=5, text_length=500),
    Detail(rows=35, changes=5, text_length=500),
    Detail(rows=28, changes=5, text_length=500),
    Detail(rows=21, changes=4, text_length=500),
    Detail(rows=16, changes=3, text_length=200),
    Detail(rows=16, changes=1, text_length=100),
    Detail(rows=3, changes=1, text_length=40),
    Detail(rows=3, changes=1, text_length=40, chart=False),
)


def report_pdf(overview: Overview, made_at: datetime) -> bytes:
    always = summary(overview, made_at)
    compared = compared_changes(overview, DETAILS[0].changes)
    for detail in DETAILS:
        as_room_allows = {
            "alerts": open_alerts(overview, detail.text_length),
            "tables": night_tables(overview, detail.rows, detail.text_length),
            "chart": always["chart"] if detail.chart else None,
            "medication": medication(overview, compared, detail.changes, detail.text_length),
        }
        report = Typeset("report.typ", always | as_room_allows)
        if report.page_count() <= MOST_PAGES:
            break
    return report.export("pdf")
