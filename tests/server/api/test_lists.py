from base64 import urlsafe_b64decode
from datetime import UTC, date, datetime, timedelta
from urllib.parse import parse_qs, urlsplit

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from server.api.patients import PatientList
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.samples import BEDTIME, ambulatory_study, reading, sync_night
from tests.support.work import run_workers

LISTS = ("patients", "nights", "assessments", "recordings", "cuff-readings", "alerts")


def get(clinic, route, **query):
    return expect(200, clinic.api.get(f"/api/v1/{route}/", query))


def walk(clinic, route, between=lambda page: None, **query):
    page = get(clinic, route, **query)
    rows = list(page["results"])
    while page["next"]:
        between(page["results"])
        page = expect(200, clinic.api.get(page["next"]))
        rows += page["results"]
    return rows


def import_patients(clinic, count, prefix=""):
    """All in one instant."""
    new = [Patient(clinic_id=clinic.id, external_id=f"{prefix}{n}", timezone="UTC") for n in range(count)]
    ids = [row.id for row in new]
    with clinic_scope(clinic.id):
        Patient.objects.bulk_create(new)
        Patient.objects.filter(id__in=ids).update(created_at=datetime(2026, 1, 1, 0, 0, 0, 123456, UTC))
    return sorted(map(str, ids))


def test_over_a_thousand_ties_are_paged_without_an_offset(clinic):
    ids = import_patients(clinic, 1300)
    with CaptureQueriesContext(connection) as queries:
        assert [row["id"] for row in walk(clinic, "patients", limit=260)] == ids
    assert not [query for query in queries if "OFFSET" in query["sql"]]


def test_rows_that_come_and_go_between_pages_never_repeat_or_hide_another(clinic):
    ids = import_patients(clinic, 12)
    additions = [3, 3]

    def churn(page):
        with clinic_scope(clinic.id):
            Patient.objects.filter(id=page[-1]["id"]).delete()  # the very row that the cursor names
        if additions:
            import_patients(clinic, additions.pop(), prefix=page[-1]["id"])

    seen = [row["id"] for row in walk(clinic, "patients", churn, limit=3)]
    assert seen == sorted(set(seen))
    assert set(ids) <= set(seen)


@pytest.mark.parametrize("ordering", [("-name",), ("name", "-external_id"), ("-name", "id")])
def test_an_ordering_may_descend_or_mix_directions(clinic, monkeypatch, ordering):
    ids = import_patients(clinic, 7)
    with clinic_scope(clinic.id):
        Patient.objects.filter(id__in=ids[::2]).update(name="Simulated")
        expected = [str(row.id) for row in Patient.objects.order_by(*ordering, "-id")]
    monkeypatch.setattr(PatientList, "ordering", ordering)
    assert [row["id"] for row in walk(clinic, "patients", limit=2)] == expected


def test_a_cursor_is_opaque_steady_and_for_one_list(clinic):
    ids = import_patients(clinic, 2)
    link = get(clinic, "patients", limit=1)["next"]
    cursor = parse_qs(urlsplit(link).query)["cursor"][0]
    assert get(clinic, "patients", limit=1)["next"] == link
    assert ids[0].encode() not in urlsafe_b64decode(cursor)
    assert "cursor" in expect(400, clinic.api.get("/api/v1/alerts/", {"cursor": cursor}))["errors"]


def test_a_query_that_cannot_be_honoured_is_refused_by_name(clinic, patient, phone):
    everywhere = (
        "patinet=1",
        "limit=0",
        "limit=x",
        "limit=1&limit=2",
        "cursor=%00",
        "cursor=é",
        "cursor=AAAA",
    )
    asked = [f"{route}/?{query}" for route in LISTS for query in everywhere]
    asked += [f"nights/?{query}" for query in ("patient=", "usable=", "source=x", "from=0001-01-01")]
    asked += ["patients/?updated_since=2026-03-03T10:00:00", "patients/?external_id=%00"]
    asked += [
        f"patients/{patient.id}/{route}/?form=2026-03-03" for route in ("assessment", "nights", "diary")
    ]
    for address in asked:
        name = address.partition("?")[2].partition("=")[0]
        assert list(expect(400, clinic.api.get(f"/api/v1/{address}"))["errors"]) == [name], address
    expect(400, phone.api.get("/mobile/v1/recordings/?sha=1"))


def test_filters_narrow_the_lists_in_a_fixed_number_of_queries(clinic, patient, phone):
    recording = sync_night(phone)
    uploaded = timezone.now().isoformat()
    run_workers()
    since = timezone.now().isoformat()
    other = clinic.add_patient()
    for day in (0, 30, 32):
        expect(
            201, other.import_cuff(ambulatory_study(BEDTIME + timedelta(days=day), asleep=150), "ambulatory")
        )
    failed = other.enrol().upload(b"nonsense")
    run_workers()
    first, second = str(patient.id), str(other.id)

    def found(route, field="patient", **query):
        return [row[field] for row in walk(clinic, route, **query)]

    assert sorted(found("nights", limit=1)) == sorted([first, *[second] * 3])
    assert found("nights", source="wearable") == found("nights", patient=first) == [first]
    assert found("nights", updated_since=since) == found("nights", dipping="riser") == [second] * 3
    assert found("nights", usable="false") == []
    assert found("nights", "date", **{"from": "2026-03-04"}) == ["2026-04-02", "2026-04-04"]
    assert found("nights", "date", to="2026-04-01") == ["2026-03-03"] * 2
    assert len(other.list("nights")) == 2
    assert len(other.list("nights", updated_since=since)) == 3
    assert other.list("nights", source="wearable") == []

    for query in ({"dipping": "riser"}, {"nocturnal_hypertension": "yes"}, {"from": "2026-04-01"}):
        assert found("assessments", **query) == [second]
    assert found("assessments", tracking="poor") == []
    (listed,) = walk(clinic, "assessments", updated_since=since)
    assert listed == {name: value for name, value in other.get("assessment").items() if name != "inputs"}

    assert found("alerts", "kind", kind="riser") == ["riser"]
    assert found("recordings", "id", status="done") == found("recordings", "id", patient=first) == [recording]
    assert found("recordings", "id", updated_since=since) == [failed]
    assert found("recordings", to=timezone.now().date() - timedelta(days=2)) == []
    assert found("recordings", "id", updated_since=uploaded) == [recording, failed]
    assert patient.list("recordings", status="failed") == []

    assert found("cuff-readings", kind="home") == found("cuff-readings", patient=first) == [first] * 4
    assert set(found("cuff-readings", updated_since=since)) == {second}
    assert patient.list("cuff-readings", updated_since=since) == []
    unescaped = expect(200, clinic.api.get(f"/api/v1/patients/?updated_since={since}"))
    assert [row["id"] for row in unescaped["results"]] == [second]

    def queries(route, limit):
        with CaptureQueriesContext(connection) as made:
            assert (len(get(clinic, route, limit=limit)["results"]) > 1) == (limit > 1)
        return len(made)

    assert [queries(route, 1) for route in LISTS] == [queries(route, 200) for route in LISTS]


def test_the_clinics_readings_are_dated_by_their_own_clock(clinic, phone):
    times = ("2026-03-03T23:30:00-08:00", "2026-03-04T00:30:00+09:00")
    expect(201, phone.post_readings(*(reading(datetime.fromisoformat(time)) for time in times)))
    for time in times:
        day = date.fromisoformat(time[:10])
        assert [row["time"] for row in walk(clinic, "cuff-readings", **{"from": day, "to": day})] == [time]


def test_lists_without_filters_and_the_feed_refuse_an_unknown_parameter(clinic, patient):
    own = [f"patients/{patient.id}/{name}" for name in ("devices", "enrolment-codes")]
    for route in ("changes", "api-keys", "members", "invitations", *own):
        get(clinic, route, limit=1)
        assert "since: No such" in expect(400, clinic.api.get(f"/api/v1/{route}/?since=1"))["detail"]
