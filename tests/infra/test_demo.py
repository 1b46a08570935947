import json
import stat
from dataclasses import replace
from datetime import date, timedelta

import pytest
import requests
from tusclient.uploader import Uploader

from infra.demo.accounts import open_account
from infra.demo.api import Api, DemoError
from infra.demo.cases import CASES
from infra.demo.clinic import Clinic
from infra.demo.files import recording_files
from infra.demo.patients import NIGHTS, PATIENTS
from infra.demo.state import DemoState
from infra.demo.tour import Tour
from infra.local.interruption import Stopped

NON_DIPPER, RISER = PATIENTS[:2]
CASE = {case.title: case for case in CASES}


@pytest.fixture(scope="module")
def api_key(up):
    return up.create_clinic()


@pytest.fixture
def new_run(up, api_key, tmp_path):
    """Each run knows only what the one before it saved. The first of them was a month ago."""
    first = DemoState.load(tmp_path)
    replace(first, api_key=api_key, first_evening=first.first_evening - timedelta(days=30)).save()

    def tour():
        state = DemoState.load(tmp_path)
        database_url = json.loads((up.data_dir / "services.json").read_text())["DATABASE_URL"]
        return Tour(Clinic(Api(up.url, state.api_key)), state, tmp_path / "outbox", database_url)

    return tour


def everything_in(api):
    patients = api.every("/api/v1/patients/")
    lists = ("recordings", "cuff-readings", "nights", "diary", "devices")
    return patients, [
        api.every(f"/api/v1/patients/{each['id']}/{name}/") for each in patients for name in lists
    ]


def test_a_run_on_another_day_prints_the_same_assessment_and_adds_nothing(new_run, capsys):
    first = new_run()
    first.show(NON_DIPPER)
    printed, stored = capsys.readouterr().out, everything_in(first.clinic.api)
    assert f"estimated from {NIGHTS} nights" in printed

    second = new_run()
    second.show(NON_DIPPER)
    assert capsys.readouterr().out.endswith(printed.partition("waiting for the workers")[2])
    assert everything_in(second.clinic.api) == stored
    assert second.state == first.state
    assert stat.S_IMODE(second.state.path.stat().st_mode) == 0o600


def test_an_upload_that_was_cut_short_is_finished_and_not_begun_again(new_run, monkeypatch):
    def stop_after_one_chunk(uploader, _stop_at):
        uploader.chunk_size = 100
        uploader.upload_chunk()
        raise Stopped

    with monkeypatch.context() as patch:
        patch.setattr(Uploader, "upload", stop_after_one_chunk)
        with pytest.raises(Stopped):
            new_run().show(RISER)

    tour = new_run()
    recordings = tour.clinic.recordings(tour.show(RISER))
    assert [recording["status"] for recording in recordings] == ["done"] * (NIGHTS + 1)
    assert not tour.outbox.exists()


def test_the_silent_phone_is_the_only_one_that_the_worklist_misses(new_run):
    tour, case = new_run(), CASE["silent phone"]
    tour.play(CASE["home cuff only"])
    silent = tour.play(replace(case, scenario=replace(case.scenario, nights=1, hours=1)))
    missed = tour.clinic.api.every("/api/v1/worklist/?reason=no-sync")
    assert [entry["patient"]["id"] for entry in missed] == [silent]


def test_a_later_run_leaves_alone_what_a_visitor_changed(new_run):
    case = replace(CASE["home cuff only"], title="visited patient")
    first = new_run()
    patient_id = first.play(case)
    first.clinic.revoke_first_device(patient_id)
    assert new_run().play(case) == patient_id
    [device] = first.clinic.devices(patient_id)
    assert device["revoked_at"]


def test_only_the_times_in_a_recording_depend_on_the_date(tmp_path):
    def values(first_evening):
        recording_files(RISER.study(first_evening))[-1].write(tmp_path / "night.csv")
        return [row.partition(",")[2] for row in (tmp_path / "night.csv").read_text().splitlines()]

    assert values(date(2026, 3, 25)) == values(date(2027, 12, 28))


def test_the_kept_password_signs_in_and_a_later_run_adds_no_account(up, new_run):
    for _ in range(2):
        run = new_run()
        open_account(run.clinic.api, run.state, "clinician")
    [member] = run.clinic.api.every("/api/v1/members/")
    assert (member["email"], member["role"]) == ("clinician@clinic.example", "clinician")

    with requests.Session() as browser:
        token = browser.get(f"{up.url}/sign-in/").cookies["csrftoken"]
        form = {"username": member["email"], "password": run.state.password, "csrfmiddlewaretoken": token}
        assert browser.post(f"{up.url}/sign-in/", form, allow_redirects=False).status_code == 302


def test_a_key_that_no_longer_works_is_explained(up):
    with pytest.raises(DemoError, match=r"delete demo\.json"):
        Api(up.url, "revoked").get("/api/v1/patients/")
