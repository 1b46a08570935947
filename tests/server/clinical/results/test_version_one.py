"""Results that assessment version 1 stored are shown under today's rule, before any reprocessing."""

from importlib import import_module

import pytest
from django.db import connections
from django.db.migrations.loader import MigrationLoader

from server.clinical.results.models import Assessment, EarlierResult, Night
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import ambulatory_study, sync_night, sync_untracked_calibration
from tests.support.work import run_workers

migration = import_module("server.clinical.results.migrations.0010_one_rounding")


def as_version_one(value, key="", decimals=1):
    """Rounded without regard to limits, and with probabilities whatever the tracking."""
    if key.startswith("probabilit"):
        decimals = 3
    elif key in ("dip_percent", "heart_rate_dip_percent", "timing_change_percent"):
        decimals = 2
    if isinstance(value, dict):
        return {name: as_version_one(inner, name, decimals) for name, inner in value.items()}
    if value is None and decimals == 3:
        return 0.25
    return round(value, decimals) if isinstance(value, float) else value


def upgrade_from_version_one(clinic):
    with clinic_scope(clinic.id):
        kept = EarlierResult.objects.filter(kind__in=("night", "assessment"))
        for row in (*Night.objects.all(), *Assessment.objects.all(), *kept):
            row.document, row.algorithm_version = as_version_one(row.document), "1"
            if "date" in row.document:
                del row.document["tracking"]
            row.save()
    released = MigrationLoader(None).project_state(migration.Migration.dependencies)
    with connections["owner"].schema_editor() as editor:
        migration.upgrade(released.apps, editor)


def shown(patient):
    results = [*patient.list("nights"), patient.get("assessment")]
    return [result | {"algorithm_version": None} for result in results]


def exclude(patient):
    """Which makes the night and its assessment earlier results. Returns the night's id."""
    night = patient.list("nights")[0]["id"]
    expect(
        201, patient.clinic.api.post(f"/api/v1/nights/{night}/exclusion/", {"reason": "Fever"}, format="json")
    )
    run_workers()
    return night


def earlier(patient, night):
    versions = expect(200, patient.clinic.api.get(f"/api/v1/nights/{night}/versions/"))["results"]
    return versions[0], patient.list("assessment/versions")[0]


@pytest.mark.parametrize(("awake", "asleep"), [(133.284, 119.96), (150, 123.47)])
def test_current_results_get_back_their_exact_figures(clinic, patient, awake, asleep):
    patient.import_cuff(ambulatory_study(awake=awake, asleep=asleep), "ambulatory")
    run_workers()
    today = shown(patient)

    upgrade_from_version_one(clinic)

    assert shown(patient) == today
    assert today[0]["asleep"]["systolic"]["value"] == asleep


def test_earlier_results_step_off_the_limits_that_their_status_denies(clinic, patient):
    patient.import_cuff(ambulatory_study(awake=133.284, asleep=119.96), "ambulatory")
    run_workers()
    night = exclude(patient)

    upgrade_from_version_one(clinic)

    for result in earlier(patient, night):
        assert (result["dip_percent"]["value"], result["dipping"]["status"]) == (9.99, "non-dipper")
        assert result["asleep"]["systolic"]["value"] == 119.99
    for page in ("earlier-results", "earlier-nights"):
        assert "119.99/65" in Visitor(clinic).read(page, patient.id)


@pytest.mark.parametrize("replaced", [False, True])
def test_poor_tracking_withholds_the_probabilities_that_were_stored(clinic, patient, phone, replaced):
    sync_night(phone)
    sync_untracked_calibration(phone)
    run_workers()
    night = exclude(patient) if replaced else None

    upgrade_from_version_one(clinic)

    for result in earlier(patient, night) if replaced else shown(patient):
        assert (result["tracking"], result["nocturnal_hypertension"]["probability"]) == ("poor", None)
        assert set(result["dipping"]["probabilities"].values()) == {None}
