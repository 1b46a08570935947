from base64 import urlsafe_b64decode
from urllib.parse import parse_qs, urlsplit
from uuid import UUID

import pytest

from server.access.credentials.models import Device
from server.clinical.alerts.models import Alert
from server.clinical.results.models import Assessment
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.worklist import add, alert, assessed, days_ago, entries, names, recording, unassessed


def search(clinic, text, url="/api/v1/worklist/search/"):
    return expect(200, clinic.api.post(url, {"text": text}, format="json"))


def test_attention_comes_first_then_the_undetermined_and_only_then_the_fine(clinic, other_clinic):
    assessed(other_clinic, "theirs", hypertension="yes")
    assessed(clinic, "a fine")
    assessed(clinic, "b half known", hypertension="undetermined")
    unassessed(clinic, "c new")
    assessed(clinic, "d crashed", error="The assessment crashed.")
    recording(assessed(clinic, "e failed"), "failed", 1)
    add(Device, assessed(clinic, "f silent"), 4)
    assessed(clinic, "g due", recalibration_due=True)
    assessed(clinic, "h poor", "undetermined", "undetermined", tracking="poor")
    assessed(clinic, "m study", study_found_more=True)
    alert(assessed(clinic, "i seen", "riser"), acknowledged_at=days_ago(1))
    alert(assessed(clinic, "j closed", "non-dipper"), closed_at=days_ago(1))
    alert(assessed(clinic, "k alert", "riser"))
    add(Alert, assessed(clinic, "l high", "riser", "yes"), kind=Alert.Kind.NOCTURNAL_HYPERTENSION, excess=4)
    add(
        Alert, assessed(clinic, "n urgent"), kind=Alert.Kind.SLOW_PULSE, excess=1, acknowledged_at=days_ago(1)
    )
    assessed(clinic, "o home", high_at_home=True)
    assessed(clinic, "p day", high_by_day=True)
    assessed(clinic, "u rhythm", irregular_rhythm=True)
    assessed(clinic, "v oxygen", low_oxygen=True)
    assessed(clinic, "t low", low_at_home=True)
    assessed(clinic, "w extreme", "extreme-dipper")
    alert(assessed(clinic, "x put off", "riser"), put_off_until=days_ago(-7).date())
    assessed(clinic, "q worse", "undetermined", "undetermined", worsened=True)
    assessed(clinic, "r unusable", often_unusable=True)
    assessed(clinic, "s stale", status_date=days_ago(31).date())

    page = expect(200, clinic.api.get("/api/v1/worklist/"))

    assert "".join(name[0] for name in names(page["results"])) == "nlkiopjmuvtwqrhgfedbcsxa"
    assert page["results"][1]["reasons"] == ["nocturnal-hypertension", "riser-or-non-dipper"]
    assert [page["counts"][name] for name in ("attention", "undetermined", "fine", "new-alert")] == [
        19,
        3,
        1,
        2,
    ]
    for reason, count in page["counts"].items():
        assert len(entries(clinic, reason=reason)) == count > 0


def test_silence_counts_from_the_last_sync_or_the_enrolment_of_a_device_that_is_not_revoked(clinic):
    assessed(clinic, "no device")
    add(Device, assessed(clinic, "revoked"), 9, revoked_at=days_ago(1))
    add(Device, assessed(clinic, "just enrolled"), 2.9)
    add(Device, assessed(clinic, "never synced"), 3.1)
    add(Device, assessed(clinic, "synced"), 9, last_sync_at=days_ago(2.9))
    replaced = assessed(clinic, "only the revoked one synced")
    add(Device, replaced, 9, last_sync_at=days_ago(3.1))
    add(Device, replaced, 9, last_sync_at=days_ago(1), revoked_at=days_ago(0))

    assert names(entries(clinic, reason="no-sync")) == ["never synced", "only the revoked one synced"]
    assert names(entry for entry in entries(clinic) if not entry["enrolled"]) == ["no device", "revoked"]


def test_a_failure_stands_for_14_days_unless_the_same_file_arrives_later(clinic):
    recording(assessed(clinic, "old"), "failed", 14.1)
    for name, other in {
        "mended": ("done", 1),
        "another file": ("done", 1, "other.edf"),
        "done before": ("done", 13.95),
        "still uploading": ("uploading", 1),
    }.items():
        patient = assessed(clinic, name)
        recording(patient, "failed", 13.9)
        recording(patient, *other)

    failing = names(entries(clinic, reason="failed-recording"))

    assert failing == ["another file", "done before", "still uploading"]


def test_search_ignores_case_accents_and_word_order_and_takes_wildcards_as_text(clinic):
    everyone = ["Ασθενής", "Пациент", "患者一", "Müßig, Simulé", "100% a_b", "back\\slash"]
    for number, name in enumerate(everyone):
        unassessed(clinic, name, f"MRN-{number}")
    expected = {
        **{"ΑΣΘΕΝΗΣ": [0], "пАЦ": [1], "者": [2], "simule MUSSIG": [3], "mrn-1": [1]},
        **{"%": [4], "_": [4], "\N{FULLWIDTH PERCENT SIGN}": [4], "\\": [5], "M_N": [], "MRN\0": [], "'": []},
    }

    for text, numbers in expected.items():
        assert names(search(clinic, text)["results"]) == [everyone[number] for number in numbers], text


def test_paging_visits_equals_once_and_is_not_shifted_by_a_new_patient(clinic):
    for dipping in ("riser", "dipper") * 3:
        assessed(clinic, "Namesake", dipping)
    expected = [entry["patient"]["id"] for entry in entries(clinic)]
    page = search(clinic, "namesake", "/api/v1/worklist/search/?limit=2")
    assessed(clinic, "Namesake", hypertension="yes")

    seen = page["results"]
    while page["next"]:
        assert "namesake" not in page["next"].lower()
        page = search(clinic, "namesake", page["next"])
        seen += page["results"]

    assert [entry["patient"]["id"] for entry in seen] == expected


def test_a_cursor_hides_its_patient_and_keeps_its_place_when_their_rank_changes(clinic):
    for name, dipping in {"a": "riser", "b": "riser", "c": "riser", "d": "dipper"}.items():
        assessed(clinic, name, dipping)
    first, again = (expect(200, clinic.api.get("/api/v1/worklist/?limit=2")) for _ in range(2))
    last = UUID(first["results"][-1]["patient"]["id"])
    with clinic_scope(clinic.id):
        assert Assessment.objects.filter(patient=last).update(dipping_status="dipper")

    assert first["next"] != again["next"]
    assert last.bytes not in urlsafe_b64decode(parse_qs(urlsplit(first["next"]).query)["cursor"][0])
    assert names(expect(200, clinic.api.get(first["next"]))["results"]) == ["c", "b"]


def test_search_follows_a_change_of_name(clinic):
    unassessed(clinic, "Before")
    with clinic_scope(clinic.id):
        Patient.objects.update(name="Après")

    assert [names(search(clinic, text)["results"]) for text in ("apres", "before")] == [["Après"], []]


@pytest.mark.parametrize(
    ("query", "status"),
    [({"reason": "x"}, 400), ({"limit": 0}, 400), ({"limit": 10**30}, 200), ({"cursor": "é"}, 400)],
)
def test_odd_parameters_get_a_clear_answer(clinic, query, status):
    expect(status, clinic.api.get("/api/v1/worklist/", query))
