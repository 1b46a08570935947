import html
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from server.access.credentials.models import Device
from server.portal.worklist import views
from tests.support.portal import Visitor
from tests.support.worklist import add, alert, assessed, recording, unassessed


def link(page, pattern):
    return html.unescape(re.search(pattern, page)[1])


def test_a_row_shows_why_and_its_estimates_with_their_intervals_and_keeps_a_name_as_text(clinic):
    alert(assessed(clinic, "<b>Simulated</b>", "riser", "undetermined", recalibration_due=True))

    page = Visitor(clinic).read("worklist")

    row = page[page.index("&lt;b&gt;Simulated&lt;/b&gt;") :]
    for shown in ("New alert", "Riser", "Recalibration due", "Hypertension undetermined", "Not enrolled"):
        assert shown in row
    assert re.search(r"≈112/64.*106\N{EN DASH}118.*≈14\.0%.*11\.0 to 17\.0", row, re.DOTALL)


def test_a_reader_searches_filters_pages_and_goes_back_with_no_name_in_an_address(clinic, monkeypatch):
    monkeypatch.setattr(views, "PAGE_SIZE", 1)
    for name, dipping in (
        ("Alpha 1", "riser"),
        ("Alpha 2", "dipper"),
        ("Alpha 3", "dipper"),
        ("Beta", "dipper"),
    ):
        assessed(clinic, name, dipping)
    reader = Visitor(clinic, "read-only")

    searched = reader.post("worklist", text="alpha")["Location"]
    filtered = link(reader.client.get(searched).text, r'href="([^"]*reason=fine[^"]*)"')
    second = link(reader.client.get(filtered).text, r'rel="next" href="([^"]*)"')
    assert "Beta" in reader.client.get(reader.post("worklist", text="bet")["Location"]).text
    page = reader.client.get(second).text

    assert "alpha" not in second.lower()
    assert "Alpha 3" in page
    assert "2 to 2 of 2 patients" in page
    assert "no longer kept" in Visitor(clinic).client.get(second, follow=True).text


def test_each_empty_state_says_what_to_do(clinic):
    visitor = Visitor(clinic)
    assert "Add a patient" in visitor.read("worklist")
    assert "Add a patient" not in Visitor(clinic, "read-only").read("worklist")
    unassessed(clinic, "Simulated")

    assert "Remove the filter" in visitor.read("worklist", reason="no-sync")
    for text, answer in (("a\0", "No patient matches"), ("x" * 401, "at most 400")):
        assert answer in visitor.client.post(visitor.url("worklist"), {"text": text}, follow=True).text


@pytest.mark.parametrize(
    ("query", "status"), [({"page": 9}, 302), ({"page": "9" * 30}, 404), ({"reason": "\0"}, 404)]
)
def test_an_odd_address_is_no_server_error(clinic, query, status):
    assert Visitor(clinic).get("worklist", **query).status_code == status


def test_the_number_of_queries_does_not_grow_with_the_rows(clinic):
    visitor = Visitor(clinic)
    visitor.read("worklist")
    counts = []
    for more in (1, 8):
        for _ in range(more):
            patient = assessed(clinic, "Simulated", "riser")
            alert(patient)
            add(Device, patient)
            recording(patient, "failed", 1)
        with CaptureQueriesContext(connection) as queries:
            visitor.read("worklist")
        counts.append(len(queries))

    assert counts[0] == counts[1] > 0
