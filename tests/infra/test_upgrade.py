"""A released commit fills a data folder and stops. Today's code starts on that folder."""

import io
import shutil
import subprocess
from copy import deepcopy
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from zipfile import ZipFile
from zoneinfo import ZoneInfo

import pytest

from algorithms.assessment.advice import RECALIBRATE
from algorithms.extraction import extract
from algorithms.kinds import DeviceKind
from algorithms.versions import ASSESSMENT_VERSION, EXTRACTION_VERSION
from server.clinical.results.today import RENEW
from tests.infra.launcher import ROOT, Launcher, eventually
from tests.infra.lived_in import CUT_OFF_AT, CUT_OFF_BYTES, EMAIL, Browser, LivedInClinic
from tests.support import fhir, pdf
from tests.support.portal import PASSWORD
from tests.support.receiver import Receiver, receiving
from tests.support.samples import timing_series
from tests.support.signing_in import app_code

pytestmark = pytest.mark.slow

# Add the commit of each release. It runs with today's dependencies.
RELEASES = ["c2ae965"]
SETTINGS = {"NIGHTPULSE_WEBHOOK_ALLOWED_HOSTS": "127.0.0.1"}
ENTRY_POINTS = ("infra/local/up", "server/wsgi", "mobile_api/urls", "workers/tasks", "algorithms/extraction")


@dataclass
class Upgrade:
    launcher: Launcher
    clinic: LivedInClinic
    receiver: Receiver
    before: dict  # as the release showed it last
    after: dict  # as today's code showed it first, before any test changed something


def unpack(commit, folder):
    git = ["git", "-C", ROOT]
    if (
        not shutil.which("git")
        or subprocess.run([*git, "cat-file", "-e", commit], capture_output=True).returncode
    ):
        pytest.skip(f"needs git, and a clone whose history holds the released commit {commit}")
    subprocess.run(
        ["tar", "-xC", folder], input=subprocess.check_output([*git, "archive", commit]), check=True
    )
    return folder


def read(clinic):
    comparison = f"medication-changes/{clinic.medication_change['id']}/comparison/"
    return {
        "api": clinic.read_everything(),
        "audit": {entry["id"]: entry for entry in clinic.all("audit/")},
        "difference": clinic.get(comparison)["difference"],
        "fhir": {
            (kind, id): resource
            for kind in ("Patient", "Device", "Observation", "DiagnosticReport")
            for id, resource in clinic.fhir(kind).items()
        },
    }


@pytest.fixture(scope="module", params=RELEASES)
def upgrade(request, tmp_path_factory):
    code, data_dir, files = map(tmp_path_factory.mktemp, ("release", "data", "files"))
    own_code = {"PYTHONPATH": str(unpack(request.param, code)), "PYTHONDONTWRITEBYTECODE": ""}
    with receiving() as receiver:
        with Launcher(data_dir, settings=SETTINGS | own_code, code=code) as released:
            released.wait_until_ready()
            clinic = LivedInClinic(released, receiver, files)
            before = read(clinic)
        # Today's code is installed too. Only an import from the release's folder leaves bytecode there.
        for module in map(code.joinpath, ENTRY_POINTS):
            assert list(module.parent.glob(f"__pycache__/{module.name}.*")), module
        with clinic.browser, Launcher(data_dir, port=released.port, settings=SETTINGS) as today:
            today.wait_until_ready()
            yield Upgrade(today, clinic, receiver, before, read(clinic))


def losses(before, after, where=""):
    """What `after` lacks. It may have more fields, and a fraction may be rounded another way."""
    if isinstance(before, dict) and isinstance(after, dict):
        pairs = {key: (before[key], after.get(key, "absent")) for key in before}
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        pairs = dict(enumerate(zip(before, after, strict=True)))
    else:
        return (
            [] if before == after or rounded_otherwise(before, after) else [f"{where}: {before} -> {after}"]
        )
    return [loss for key, pair in pairs.items() for loss in losses(*pair, f"{where} {key}")]


def rounded_otherwise(before, after):
    """By one in the last decimal. A probability of 1.0 has dropped its zeros, and may not become 0.9."""
    try:
        old, new = Decimal(str(before)), Decimal(str(after))
    except InvalidOperation:
        return False
    decimals = -old.as_tuple().exponent
    return decimals > 0 and abs(new - old) <= Decimal(10) ** -max(decimals, 2 if abs(old) <= 1 else 1)


def assert_within(estimate, earlier):
    """For what is calculated anew, which a later algorithm may move."""
    assert earlier["low"] <= estimate["value"] <= earlier["high"]


def test_the_release_left_something_of_every_kind(upgrade):
    shown, worn = upgrade.before["api"], f"patients/{upgrade.clinic.worn.id}"
    kinds = ("nights", "recordings", "cuff-readings", "diary", "medication-changes", "assessment/versions")
    assert all(shown[f"{worn}/{kind}/"] for kind in kinds)
    assert all(shown[route] for route in ("alerts/", "members/", "nights.csv", "cuff-readings.csv"))
    assert shown[f"{worn}/assessment/"]["nights_used"] == 5
    assert shown[f"{worn}/calibration/"]["points"]


def aged(shown):
    """What the release showed, by today's calendar: the results and the calibration are months old."""
    shown = deepcopy(shown)
    assessments = [
        *shown["assessments/"],
        *(shown[route] for route in shown if route.endswith("/assessment/")),
    ]
    for one in assessments:
        due = bool(one["recalibration_date"])
        one["advice"] = [RENEW] * bool(one["nights_used"]) + one["advice"] + [RECALIBRATE] * due
        one["recalibration_due"] = due
    overdue = {one["patient"] for one in assessments if one["recalibration_due"]}
    for entry in shown["worklist/"]:
        if entry["dipping"] == "extreme-dipper":  # which the first release listed as fine
            entry.update(standing="attention", reasons=[*entry["reasons"], "extreme-dipper"])
        if entry["patient"]["id"] in overdue:
            entry.update(standing="attention", reasons=[*entry["reasons"], "recalibration-due"])
    return shown


def with_recorded_waking(shown, clinic):
    """The first release let a diary turn what the device had marked as waking into sleep."""
    shown, ids = deepcopy(shown), clinic.recording_ids()
    for path in clinic.night_files:
        marks = extract(path, device=DeviceKind.SHORTS, timezone=ZoneInfo("UTC")).windows.asleep
        windows = shown[f"recordings/{ids[clinic.worn.id, path.name]}/windows/"]["results"]
        for window, mark in zip(windows, marks, strict=True):
            window["asleep"] = window["asleep"] and bool(mark)
    return shown


def in_any_order(shown):
    """The worklist's ranking is a release's own."""
    return shown | {"worklist/": {entry["patient"]["id"]: entry for entry in shown["worklist/"]}}


def test_the_old_key_reads_all_that_it_read_before(upgrade):
    expected = with_recorded_waking(aged(upgrade.before["api"]), upgrade.clinic)
    lost = losses(in_any_order(expected), in_any_order(upgrade.after["api"]))
    assert not lost, "\n".join(lost)
    assert losses(upgrade.before["audit"], upgrade.after["audit"]) == []


def test_stored_nights_can_still_be_compared(upgrade):
    before, after = (shown["difference"] for shown in (upgrade.before, upgrade.after))
    assert_within(after["asleep"]["systolic"], before["asleep"]["systolic"])


def test_fhir_has_the_same_resources_and_values(upgrade):
    def stated(resource):
        parts = [resource, *resource.get("component", [])]
        values = {
            fhir.codes(part["code"])[0]: part["valueQuantity"] for part in parts if "valueQuantity" in part
        }
        return values | {name: resource[name] for name in ("subject", "identifier") if name in resource}

    before = {key: stated(resource) for key, resource in upgrade.before["fhir"].items()}
    after = {key: stated(fhir.valid(resource)) for key, resource in upgrade.after["fhir"].items()}
    assert {kind for kind, _ in before} == {"Patient", "Device", "Observation", "DiagnosticReport"}
    assert losses(before, after) == []


def test_originals_come_back_byte_for_byte(upgrade):
    clinic, ids = upgrade.clinic, upgrade.clinic.recording_ids()
    for (patient_id, filename), content in clinic.sent.items():
        assert clinic.request("GET", f"recordings/{ids[patient_id, filename]}/original/").content == content
        with ZipFile(
            io.BytesIO(clinic.request("GET", f"patients/{patient_id}/export.zip").content)
        ) as export:
            assert content in map(export.read, export.namelist())


def test_the_report_shows_the_stored_result(upgrade):
    patient = f"patients/{upgrade.clinic.cuffed.id}"
    report = " ".join(pdf.pages(upgrade.clinic.request("GET", f"{patient}/report.pdf").content))
    assert upgrade.clinic.get(f"{patient}/")["external_id"] in report
    assert (
        str(round(upgrade.before["api"][f"{patient}/assessment/"]["asleep"]["systolic"]["value"])) in report
    )


def test_the_old_session_and_the_old_password_and_app_open_the_portal(upgrade):
    clinic = upgrade.clinic
    patient = f"{clinic.url}/clinics/{clinic.id}/patients/{clinic.worn.id}/"
    nights = [f"{patient}nights/{night['id']}/" for night in clinic.worn.get("nights")["results"]]
    with Browser() as browser:
        asked = browser.submit(f"{clinic.url}/sign-in/", username=EMAIL, password=PASSWORD)
        assert "/sign-in/code/" in asked.url
        browser.submit(asked.url, code=app_code(clinic.app_key, steps_ahead=1))
        for page in (f"{clinic.url}/clinics/{clinic.id}/", patient, f"{patient}earlier/", *nights):
            assert browser.get(page, allow_redirects=False, timeout=60).status_code == 200, page
    assert clinic.browser.get(patient, allow_redirects=False, timeout=60).status_code == 200


def test_an_enrolment_code_a_cursor_and_an_idempotency_key_still_hold(upgrade):
    clinic = upgrade.clinic
    enrolment = {"code": clinic.unspent_code, "device": "bed"}
    assert clinic.cuffed.call("POST", "/mobile/v1/enrol/", "", json=enrolment)["token"]
    changed = {change["id"] for change in clinic.all(f"changes/?cursor={clinic.cursor}")}
    assert changed >= {patient.id for patient in clinic.patients}
    assert clinic.record_medication_change()["id"] == clinic.medication_change["id"]


def test_the_old_token_finishes_its_upload_and_the_night_is_assessed_and_announced(upgrade):
    clinic, night = upgrade.clinic, timing_series(CUT_OFF_AT)
    upload = clinic.syncing.tus.uploader(file_stream=io.BytesIO(night), url=clinic.cut_off_url)
    assert upload.offset == CUT_OFF_BYTES
    upload.upload()
    (recording,) = [row for row in clinic.syncing.settled_recordings() if row["filename"] == "cut-off.csv"]
    assert clinic.request("GET", f"recordings/{recording['id']}/original/").content == night
    (assessed,) = [row for row in clinic.syncing.get("nights")["results"] if row["date"] == "2026-03-04"]
    assert (assessed["usable"], assessed["algorithm_version"]) == (True, ASSESSMENT_VERSION)

    def announced():
        events = [call.verified(clinic.webhook["secret"]) for call in upgrade.receiver.received]
        return recording["id"] in [event["data"]["recording_id"] for event in events]

    eventually(announced)


def test_reprocess_brings_the_versions_up_to_date_and_keeps_what_was_shown(upgrade):
    clinic, before = upgrade.clinic, upgrade.before["api"]
    assert upgrade.launcher.manage("reprocess").endswith("Done.\n")
    for recording_id in clinic.recording_ids().values():
        windows = clinic.get(route := f"recordings/{recording_id}/windows/")
        assert windows["algorithm_version"] == EXTRACTION_VERSION
        assert len(windows["results"]) == len(before[route]["results"]) > 0
    for patient in (clinic.worn, clinic.cuffed):
        route = f"patients/{patient.id}"
        results = [(f"{route}/assessment/", before[f"{route}/assessment/"])]
        results += [(f"nights/{night['id']}/", night) for night in before[f"{route}/nights/"]]
        for route, old in results:
            new = clinic.get(route)
            assert new["algorithm_version"] == ASSESSMENT_VERSION
            if old["asleep"]["systolic"]:
                assert_within(new["asleep"]["systolic"], old["asleep"]["systolic"])
            (kept,) = [
                row for row in [new, *clinic.all(f"{route}versions/")] if row["version"] == old["version"]
            ]
            findings = ("awake", "asleep", "dip_percent", "dipping", "nocturnal_hypertension")
            assert losses({name: old[name] for name in (*findings, "algorithm_version")}, kept) == []
