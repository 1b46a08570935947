import stat
from dataclasses import replace
from datetime import timedelta

import pytest
from tusclient.uploader import Uploader

from infra.demo.api import Api, DemoError
from infra.demo.clinic import Clinic
from infra.demo.patients import NIGHTS, PATIENTS
from infra.demo.state import DemoState
from infra.demo.tour import Tour
from infra.local.interruption import Stopped

NON_DIPPER, RISER = PATIENTS[:2]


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
        return Tour(Clinic(Api(up.url, state.api_key)), state, outbox=tmp_path / "outbox")

    return tour


def everything_in(api):
    patients = api.every("/api/v1/patients/")
    lists = ("recordings", "cuff-readings", "nights")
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


def test_a_key_that_no_longer_works_is_explained(up):
    with pytest.raises(DemoError, match=r"delete demo\.json"):
        Api(up.url, "revoked").get("/api/v1/patients/")
