"""Brings the documents of assessment version 1 under the rule in algorithms/assessment/display.py.

They were rounded without regard to limits, and a night did not name its tracking. No status changes, and no
figure by more than its last decimal, so no version rises.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

from algorithms.assessment.period import assess_period
from algorithms.assessment.stored import FORMAT, night_from_state
from algorithms.documents import assessment_document, night_document
from algorithms.guidelines import GUIDELINES

TABLES = ("results_night", "results_assessment", "results_earlierresult")
DIPS_OUTSIDE_CLASS = {("riser", 0): -0.01, ("non-dipper", 10): 9.99, ("extreme-dipper", 20): 20.01}
UNDETERMINED_PROBABILITIES = {0.1: 0.101, 0.9: 0.899}


def upgrade(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    nights, assessments, earlier = (
        apps.get_model("results", name).objects.using(editor.connection.alias)
        for name in ("Night", "Assessment", "EarlierResult")
    )
    with _every_clinic(editor):
        for current in assessments.filter(algorithm_version="1").defer("calibration").iterator(100):
            rows = list(nights.filter(patient_id=current.patient_id).order_by("date", "source"))
            _recalculate(current, rows)
            nights.bulk_update(rows, ["document"], batch_size=100)
            assessments.filter(id=current.id).update(document=current.document)
            kept = list(earlier.filter(patient_id=current.patient_id, kind__in=("night", "assessment")))
            _mend(kept, current.document)
            earlier.bulk_update(kept, ["document"], batch_size=100)


@contextmanager
def _every_clinic(editor: BaseDatabaseSchemaEditor) -> Iterator[None]:
    """The policies bind the tables' owner too. A failure rolls this back with the rest."""
    for table in TABLES:
        editor.execute(f"ALTER TABLE {table} NO FORCE ROW LEVEL SECURITY")
    yield
    editor.execute("SET CONSTRAINTS ALL IMMEDIATE")
    for table in TABLES:
        editor.execute(f"ALTER TABLE {table} FORCE ROW LEVEL SECURITY")


def _recalculate(current: Any, rows: list[Any]) -> None:
    """A night's state holds its exact figures, and so those of the assessment."""
    pooled = []
    for row in rows:
        row.document["tracking"] = row.state.get("tracking")
        if row.state.get("format") == FORMAT:
            night = night_from_state(row.state)
            row.document = _refined(row.document, night_document(night))
            if current.first_date is None or row.date >= current.first_date:
                pooled.append(night)
    assessment = assess_period(pooled, GUIDELINES[current.document["guideline"]])
    current.document = _refined(current.document, assessment_document(assessment))


def _refined(stored: Any, exact: Any) -> Any:
    """Takes only further decimals, so that a later change to the algorithms cannot alter a result here."""
    if isinstance(stored, dict) and isinstance(exact, Mapping):
        return {name: _refined(value, exact.get(name)) for name, value in stored.items()}
    if isinstance(stored, float) and isinstance(exact, float):
        decimals = len(f"{stored:.6f}".rstrip("0").partition(".")[2])
        return exact if round(exact, max(decimals, 1)) == stored else stored
    return stored


def _mend(kept: list[Any], current: dict[str, Any]) -> None:
    """An earlier night takes its tracking and guideline from the assessment that was shown beside it."""
    beside = current
    for row in sorted(kept, key=lambda row: (row.created_at, row.kind == "assessment"), reverse=True):
        document = row.document
        if row.kind == "assessment":
            beside = document
        else:
            estimated = document["source"] == "wearable" and document["usable"]
            document["tracking"] = beside["tracking"] if estimated else None
        _step_off_limits(document, beside["guideline"])


def _step_off_limits(document: dict[str, Any], guideline: str) -> None:
    """The exact figures are gone, but the status tells on which side of a limit one lay."""
    if dip := document["dip_percent"]:
        dip["value"] = DIPS_OUTSIDE_CLASS.get((document["dipping"]["status"], dip["value"]), dip["value"])
    hypertension, isolated = (
        document["nocturnal_hypertension"],
        document.get("isolated_nocturnal_hypertension"),
    )
    normal = {
        "asleep": GUIDELINES[guideline].night if hypertension["status"] == "no" else None,
        "awake": GUIDELINES[guideline].day if isolated and isolated["status"] == "yes" else None,
    }
    for state, limits in normal.items():
        for name, limit in vars(limits).items() if limits else ():
            if (estimate := document[state][name]) and estimate["value"] == limit:
                estimate["value"] = round(limit - 0.01, 2)
    for flag in (hypertension, isolated):
        if flag and flag["status"] == "undetermined":
            flag["probability"] = UNDETERMINED_PROBABILITIES.get(flag["probability"], flag["probability"])


class Migration(migrations.Migration):
    dependencies = [("results", "0009_earlier_results")]

    operations = [migrations.RunPython(upgrade, migrations.RunPython.noop)]
