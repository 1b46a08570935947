"""The clinic's page, and what tables and charts do on a phone."""

from datetime import timedelta

from playwright.sync_api import expect

from tests.live.test_portal import PHONE, follow, hypertensive
from tests.support.care_team import send_extreme
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, reading
from tests.support.work import run_workers
from tests.support.worklist import assessed

LINES = """name => {
    const range = document.createRange();
    range.selectNodeContents(name);
    return range.getClientRects().length;
}"""
FITS = "document.documentElement.scrollWidth <= innerWidth"


def test_a_figure_leads_to_its_patients_whose_names_stay_whole_on_a_phone(site, clinic):
    assessed(clinic, "Simulatedlongsurname", hypertension="yes")
    assessed(clinic, "Simulated" * 22, hypertension="yes")
    assessed(clinic, "Simulated well")
    site.page.set_viewport_size(PHONE)
    page = site.open(Visitor(clinic), "worklist")
    assert page.get_by_text("Simulatedlongsurname").evaluate(LINES) == 1
    follow(page, "Clinic")
    assert page.evaluate(FITS)
    page.get_by_role("link", name="Not controlled by night").click()
    expect(page.locator("tbody tr")).to_have_count(2)
    assert page.get_by_text("Simulatedlongsurname").evaluate(LINES) == 1
    assert page.evaluate(FITS)
    with page.expect_download() as download:
        follow(page, "These patients (CSV)")
    assert len(download.value.path().read_text().splitlines()) == 3


def test_on_a_phone_the_chart_opens_on_the_newest_night_with_its_limits_whole(site, clinic):
    site.page.set_viewport_size(PHONE)
    page = site.open(Visitor(clinic), "patient", hypertensive(clinic).id)
    frame = page.locator(".timeseries").bounding_box()
    for part in (page.locator(".timeseries a").last, page.get_by_text("Asleep limit 120")):
        box = part.bounding_box()
        assert frame["x"] <= box["x"] < box["x"] + box["width"] <= frame["x"] + frame["width"]


def test_on_a_phone_an_urgent_alert_comes_first_and_later_readings_hide_no_night(site, clinic):
    patient = hypertensive(clinic)
    phone = patient.enrol()
    phone.post_readings(*(reading(BEDTIME + timedelta(days=day)) for day in range(4, 11)))
    run_workers()
    send_extreme(phone)
    site.page.set_viewport_size(PHONE)
    page = site.open(Visitor(clinic), "patient", patient.id)
    frame, newest = (page.locator(part).last.bounding_box() for part in (".timeseries", ".timeseries a"))
    assert frame["x"] <= newest["x"] < newest["x"] + newest["width"] <= frame["x"] + frame["width"]
    assert page.get_by_text("Very high pressure").first.bounding_box()["y"] < PHONE["height"]
    expect(page.get_by_role("img", name="Key to the chart")).to_be_visible()
    assert page.evaluate(FITS)
