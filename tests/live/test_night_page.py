"""The night's chart in a real browser, on the night when Berlin's clocks go back."""

import re
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from tests.support.portal import Visitor
from tests.support.samples import readings_around, timing_series
from tests.support.work import run_workers

BEDTIME = datetime(2025, 10, 25, 21, 0, tzinfo=UTC)
WHOLE = "22:55 CEST to 05:35 CET"
CROSSINGS = """() => {
  const spans = (selector) => [...document.querySelectorAll(selector)]
    .flatMap((path) => path.getAttribute("d").split("M").slice(1))
    .map((part) => {
      const xs = [...part.matchAll(/([-\\d.]+),/g)].map((match) => Number(match[1]));
      return [Math.min(...xs), Math.max(...xs) + Number(part.match(/h([\\d.]+)/)?.[1] ?? 0)];
    });
  const shaded = spans("[data-lane=systolic] :is(.rejected, .unrecorded)");
  const drawn = spans("#plot :is(.line, .band)");
  const crossing = drawn.filter(([from, to]) => shaded.some(([left, right]) => from < right && to > left));
  return { shaded: shaded.length, drawn: drawn.length, crossing: crossing.length };
}"""


@pytest.fixture
def page(site, clinic, patient, phone):
    """Two recordings with half an hour between them, and 20 minutes missing from the first."""
    rows = timing_series(BEDTIME).splitlines()
    phone.post_readings(*readings_around(BEDTIME))
    phone.upload(b"\n".join(rows[:60] + rows[80:300]))
    phone.upload(b"\n".join(rows[:1] + rows[330:]))
    run_workers()
    return site.open(Visitor(clinic), "night", patient.id, patient.list("nights")[0]["id"])


def test_the_chart_keeps_the_patients_time_and_draws_nothing_across_a_break(page):
    ticks = page.locator("#axis text").all_text_contents()
    assert ticks[2:6] == ["01:00 CEST", "02:00 CEST", "02:00 CET", "03:00 CET"]
    assert page.evaluate(CROSSINGS) == {"shaded": 2, "drawn": 3 * 5, "crossing": 0}

    page.get_by_text("Every stretch").click()
    page.get_by_role("button", name="Show").first.click()
    expect(page.locator("#readout")).to_contain_text("Rejected: gap")
    expect(page.locator("#plot .reason")).to_have_text("gap")
    expect(page.locator("[data-lane=systolic] .value")).to_have_text("no value")

    page.keyboard.press("0")
    page.keyboard.press("Escape")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#readout")).to_contain_text("Estimated ≈1")
    expect(page.locator("#readout")).to_contain_text("Measured 130/82 at 23:02 CEST")


def test_buttons_keys_the_mouse_and_fingers_zoom_and_pan(page):
    sight, plot = page.locator("#range"), page.locator("#plot")
    expect(sight).to_have_text(WHOLE)
    page.get_by_role("button", name="Zoom in").click()
    expect(sight).to_have_text("00:50 CEST to 03:40 CET")
    for _ in range(2):
        plot.press("Shift+ArrowLeft")
    expect(sight).to_have_text("22:55 CEST to 02:45 CEST")

    box = plot.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 200, y, steps=2)
    page.mouse.up()
    expect(sight).to_have_text(re.compile(r"^(23:[345]|00:0)\d CEST"))
    page.get_by_role("button", name="Reset zoom").click()
    expect(sight).to_have_text(WHOLE)

    box, screen = plot.bounding_box(), page.context.new_cdp_session(page)
    y = box["y"] + box["height"] / 2
    for kind, apart in (("touchStart", 30), ("touchMove", 60), ("touchMove", 120)):
        fingers = [{"x": x - apart, "y": y}, {"x": x + apart, "y": y}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    expect(sight).to_have_text(re.compile(r"^01:\d\d CEST to 02:\d\d CET$"))
