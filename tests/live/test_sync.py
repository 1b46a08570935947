import os
import signal
import stat
import zipfile
from datetime import UTC, datetime, timedelta

import pytest
import requests

from infra.sync import retries, transfer
from infra.sync.command import main
from infra.sync.profiles import load_profiles
from tests.algorithms.readers.test_recording_file import as_wfdb
from tests.algorithms.waveforms import monitor
from tests.support.live import LivePatient
from tests.support.samples import BEDTIME, ambulatory_study, timing_series

pytestmark = pytest.mark.parametrize("stack", ["folder"], indirect=True, scope="package")
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


@pytest.fixture(scope="module")
def clinic(stack):
    return LivePatient(stack)


@pytest.fixture
def new_patient(clinic):
    """Gives the options that enrol a new patient, and a way to list their recordings."""

    def add():
        details = {"external_id": os.urandom(8).hex(), "name": "Simulated patient", "timezone": "UTC"}
        route = (
            f"/api/v1/patients/{clinic.call('POST', '/api/v1/patients/', clinic.api_key, json=details)['id']}"
        )
        code = clinic.call("POST", f"{route}/enrolment-codes/", clinic.api_key)["code"]
        return (
            ["--server", clinic.base, f"--code={code}", "--device", "ecg-ppg"],
            lambda what="recordings": clinic.call("GET", f"{route}/{what}/", clinic.api_key)["results"],
        )

    return add


@pytest.fixture
def card(tmp_path):
    (tmp_path / "card").mkdir()
    (tmp_path / "card/night.csv").write_bytes(timing_series(minutes=30))
    return tmp_path / "card"


@pytest.fixture
def sync(card, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setattr(retries, "PAUSES_S", (0, 0))
    monkeypatch.setattr(transfer, "CHUNK_BYTES", 400)
    handlers = {number: signal.getsignal(number) for number in STOP_SIGNALS}

    def run(*options, wait=0):
        status = main([str(card), "--wait", str(wait), *options])
        return status, "".join(capsys.readouterr())

    yield run
    for number, handler in handlers.items():
        signal.signal(number, handler)


def after_each_chunk(monkeypatch, mishap):
    """Returns the offsets that are sent, which the server gets before the mishap."""
    patch, offsets = requests.patch, []

    def patch_with_mishap(url, **options):
        offsets.append(int(options["headers"]["upload-offset"]))
        response = patch(url, **options)
        response.close()
        mishap(url, len(offsets))
        return response

    monkeypatch.setattr(requests, "patch", patch_with_mishap)
    return offsets


def contents(folder):
    return {
        path: (path.stat().st_mtime_ns, path.is_file() and path.read_bytes()) for path in folder.rglob("*")
    }


def test_an_untidy_card_is_sent_once_with_each_files_outcome_and_is_left_as_it_was(
    sync, card, new_patient, tmp_path, monkeypatch
):
    monkeypatch.setattr(transfer, "CHUNK_BYTES", 30_000)
    (tmp_path / "a.zip").write_bytes(as_wfdb(monitor(45)))
    zipfile.ZipFile(tmp_path / "a.zip").extractall(card / "monitor")
    (card / ".Trashes").mkdir()
    for name in ("._night.csv", ".Trashes/old.csv", "broken.edf", "notes.doc"):
        (card / name).write_bytes(b"\1\2" + name.encode())
    (card / "cuff.csv").write_text("time,systolic,diastolic\n2026-03-03 22:10,131,84\n")
    (card / "new cuff.csv").write_text("time,systolic,diastolic\n")
    with zipfile.ZipFile(card / "health.zip", "w") as health:
        health.writestr("export.xml", '<?xml version="1.0"?>\n<HealthData locale="en_GB">\n</HealthData>')
    (card / "calibration.csv").write_bytes(timing_series(BEDTIME - timedelta(days=1), 10))
    (card / "the same night.csv").write_bytes(timing_series(minutes=30))
    (enrolment, recordings), before = new_patient(), contents(card)

    status, printed = sync(*enrolment, wait=120)

    stored = recordings()
    assert sorted((row["filename"], row["purpose"], row["status"]) for row in stored) == [
        ("a.zip", "night", "done"),
        ("broken.edf", "night", "failed"),
        ("calibration.csv", "calibration", "done"),
        ("night.csv", "night", "done"),
    ]
    assert status == 1
    assert "monitor/a.hea: sent, analysed" in printed
    assert "broken.edf: sent, but it cannot be used: the file is not EDF" in printed
    assert "Left out (not a recording): notes.doc\n" in printed
    assert "cuff.csv: cuff readings, sent: 1 new, 0 already on the server\n" in printed
    assert "Left out (a cuff export with no readings): health.zip, new cuff.csv\n" in printed
    assert "Last night (" in printed
    assert contents(card) == before
    assert stat.S_IMODE((tmp_path / "config/nightpulse/sync/default.json").stat().st_mode) == 0o600

    (card / "broken.edf").unlink()
    os.utime(card / "monitor/a.dat", (10**9, 10**9))
    status, printed = sync(*enrolment, "--timezone", "Asia/Tokyo")
    assert (status, printed.count("already on the server, analysed"), recordings()) == (0, 4, stored)


def export(*rows, user=""):
    return "time,systolic,diastolic,user\n" + "".join(f"2026-03-0{row},{user}\n" for row in rows)


def test_a_growing_cuff_export_is_sent_once_and_never_under_another_profile(sync, card, new_patient):
    (card / "night.csv").unlink()
    (card / "cuff.csv").write_text(export("3 22:10,131,84", "3 22:12,13,84"))
    enrolment, stored = new_patient()
    status, printed = sync(*enrolment, "--profile", "one")
    assert status == 0
    assert "sent: 1 new, 0 already on the server\n  - line 3 was skipped" in printed
    assert "cuff.csv: cuff readings, already sent" in sync()[1]

    (card / "cuff.csv").write_text(export("3 22:10,131,84", "4 07:00,128,80"))
    other_enrolment, others = new_patient()
    status, printed = sync(*other_enrolment, "--profile", "two")
    assert (status, others("cuff-readings")) == (4, [])
    assert "cuff.csv belongs to the profile 'one'" in printed
    assert "1 new, 1 already" in sync("--profile", "one")[1]
    assert len(stored("cuff-readings")) == 2


def test_of_a_shared_cuff_only_the_user_who_was_named_is_sent(sync, card, new_patient):
    (card / "night.csv").unlink()
    (card / "a.csv").write_text(export("3 22:10,131,84", user="1"))
    (card / "b.csv").write_text(export("3 22:20,161,94", user="2"))
    (card / "both.csv").write_text((card / "a.csv").read_text() + "2026-03-03 22:20,161,94,2\n")
    (card / "study.csv").write_bytes(ambulatory_study())
    enrolment, stored = new_patient()
    status, printed = sync(*enrolment)
    assert (status, stored(), stored("cuff-readings")) == (1, [], [])
    assert "both.csv: not sent: it holds the readings of 2 users" in printed
    assert "a.csv: not sent: the cuff has several users" in printed
    assert "Left out (a 24-hour study, which only the clinic can import): study.csv" in printed

    assert main([str(card / "a.csv"), "--wait", "0"]) == 0
    assert "Left out (another user of the cuff): b.csv" in sync()[1]
    assert [row["systolic"] for row in stored("cuff-readings")] == [131]


def test_an_extreme_reading_in_an_export_prints_the_clinics_message(sync, card, new_patient):
    (card / "cuff.csv").write_text(f"time,systolic,diastolic\n{datetime.now(UTC).isoformat()},205,120\n")
    assert "Nobody watches your readings" in sync(*new_patient()[0])[1]


def test_a_file_that_failed_is_sent_again_with_the_settings_that_it_lacked(sync, card, new_patient, clinic):
    (card / "night.csv").write_text("time,timing_ms\n" + "".join(f"{s},{200 + s % 3}\n" for s in range(60)))
    enrolment, recordings = new_patient()
    assert sync(*enrolment, wait=120)[0] == 1
    assert sync("--start", "2026-03-03T22:30", "--timezone", "Asia/Tokyo", wait=120)[0] == 0
    (done,) = (row for row in recordings() if row["status"] == "done")
    assert datetime.fromisoformat(clinic.windows(done)[0]["time"]).isoformat() == "2026-03-03T22:30:15+09:00"


def test_a_devices_clock_error_is_corrected(sync, new_patient, clinic):
    enrolment, recordings = new_patient()
    assert sync(*enrolment, "--clock-error", "-3600", wait=120)[0] == 0
    first = datetime.fromisoformat(clinic.windows(recordings()[0])[0]["time"])
    assert abs(first - BEDTIME - timedelta(hours=1)) < timedelta(minutes=1)


def test_a_connection_that_drops_after_every_chunk_repeats_no_byte(sync, new_patient, monkeypatch):
    def drop(*_):
        raise requests.ConnectionError

    offsets, (enrolment, recordings) = after_each_chunk(monkeypatch, drop), new_patient()
    monkeypatch.setattr(transfer, "CHUNK_BYTES", 200)
    assert sync(*enrolment)[0] == 0
    (recording,) = recordings()
    assert offsets == list(range(0, recording["size"], 200))
    assert recording["received"] == recording["size"]


def test_after_ctrl_c_the_next_run_finishes_the_same_upload(sync, new_patient, monkeypatch):
    def interrupt_once(_label, sent, _size):
        if sent == 400 and len(offsets) == 1 and not stopped:
            stopped.append(True)
            signal.raise_signal(signal.SIGINT)

    stopped, offsets = [], after_each_chunk(monkeypatch, lambda *_: None)
    monkeypatch.setattr("infra.sync.report.show_progress", interrupt_once)
    enrolment, recordings = new_patient()
    assert sync(*enrolment, "--timezone", "Asia/Tokyo")[0] == 130
    assert [row["received"] for row in recordings()] == [400]
    assert sync()[0] == 0
    assert (offsets, [row["timezone"] for row in recordings()]) == ([0, 400, 800], ["Asia/Tokyo"])


def test_an_upload_that_the_server_has_dropped_begins_again(sync, new_patient, monkeypatch):
    def end_the_first(url, number):
        if number == 1:
            headers = {**load_profiles()["default"].phone.api.headers, "Tus-Resumable": "1.0.0"}
            requests.delete(url, headers=headers, timeout=60).raise_for_status()

    offsets, (enrolment, recordings) = after_each_chunk(monkeypatch, end_the_first), new_patient()
    assert sync(*enrolment)[0] == 0
    assert offsets == [0, 400, 0, 400, 800]
    assert sum(row["received"] == row["size"] for row in recordings()) == 1


def test_a_server_that_stays_away_ends_the_run_with_what_to_do(sync, new_patient, monkeypatch):
    def unplugged(*_, **__):
        raise requests.ConnectionError

    monkeypatch.setattr(requests, "patch", unplugged)
    status, printed = sync(*new_patient()[0])
    assert status == 3
    assert "cannot be reached. Run the same command again" in printed.splitlines()[-1]


def test_two_patients_who_share_a_computer_and_a_card_slot_are_kept_apart(sync, card, new_patient):
    (anna, of_anna), (ben, of_ben) = new_patient(), new_patient()
    assert sync(*anna, "--profile", "Anna")[0] == 0
    assert [sync(*ben)[0], sync(*ben, "--profile", "anna")[0]] == [4, 4]
    status, printed = sync(*ben, "--profile", "Ben")
    assert (status, "belongs to the profile 'anna'" in printed) == (4, True)

    (card / "night.csv").write_bytes(timing_series(minutes=20))
    assert sync() == (4, "Say whose recordings these are with --profile, one of: anna, ben.\n")
    assert sync("--profile", "ben")[0] == 0
    sizes = [[row["size"] for row in rows()] for rows in (of_anna, of_ben)]
    assert sizes == [[len(timing_series(minutes=30))], [len(timing_series(minutes=20))]]


def test_a_missing_mistyped_or_revoked_enrolment_gets_one_line(sync, new_patient, clinic):
    enrolment, listed = new_patient()
    refusals = [sync(), sync(*enrolment, "--code=MISTYPED")]
    assert sync(*enrolment)[0] == 0
    route = f"{clinic.base}/api/v1/devices/{listed('devices')[0]['id']}/"
    requests.delete(route, headers={"Authorization": f"Bearer {clinic.api_key}"}, timeout=60)
    refusals.append(sync())
    assert [(status, printed.count("\n")) for status, printed in refusals] == [(4, 1)] * 3
    assert "Ask for a new code" in refusals[-1][1]


def test_a_withdrawal_ends_the_sync_with_its_cause_and_the_upload_goes_on_once_consent_returns(
    sync, card, new_patient, monkeypatch
):
    def decide(status):
        load_profiles()["default"].phone.api.post("/mobile/v1/consent/", {"status": status})

    (enrolment, recordings), before = new_patient(), contents(card)
    offsets = after_each_chunk(monkeypatch, lambda url, chunks: chunks == 1 and decide("withdrawn"))
    for options in (enrolment, ()):
        status, printed = sync(*options)
        assert (status, "Consent has been withdrawn" in printed, offsets) == (4, True, [0, 400])
    assert contents(card) == before

    decide("given")
    assert (sync()[0], offsets[2], len(recordings())) == (0, 400, 1)
