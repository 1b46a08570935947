"""Whose figures on the worklist are a cuff's measurements."""

from collections.abc import Sequence
from uuid import UUID

from django.db.models import Count, OuterRef, Subquery

from algorithms.assessment.night import Source
from server.results.models import Assessment, Night
from server.worklist.selectors import Entry


def measured_patients(entries: Sequence[Entry]) -> set[UUID]:
    """Those whose assessment used ambulatory studies alone."""
    used = {entry.patient.id: entry.nights_used for entry in entries}
    first_date = Assessment.objects.filter(patient_id=OuterRef("patient_id")).values("first_date")
    studies = Night.objects.filter(
        patient_id__in=used, source=Source.AMBULATORY, usable=True, date__gte=Subquery(first_date)
    )
    counts = studies.values("patient_id").annotate(count=Count("id"))
    return {row["patient_id"] for row in counts if row["count"] == used[row["patient_id"]]}
