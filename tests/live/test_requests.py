"""Requesting a calibration and relabelling a recording, in a real browser."""

from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from tests.live.test_portal import PHONE, follow, press
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, sync_night, untracked_calibration
from tests.support.work import run_workers


def test_a_clinician_requests_a_calibration_sees_it_done_and_relabels_it(site, clinic):
    patient = clinic.add_patient()
    phone = patient.enrol("shorts")
    site.page.set_viewport_size(PHONE)
    page = site.open(Visitor(clinic), "patient", patient.id)
    overview = page.url
    follow(page, "Request a calibration")
    page.get_by_label("Exercise").check()
    press(page, "Request it")
    press(page, "Cancel the request")
    expect(page.get_by_text("Request cancelled")).to_be_visible()

    for day in range(4):
        sync_night(phone, (timezone.now() - BEDTIME).days - 5 + day)
    run_workers()
    page.reload()
    page.locator(".assessment").get_by_role("link", name="Request a calibration").click()
    page.get_by_label("Handgrip").check()
    page.get_by_label("Note to the patient").fill("Any afternoon this week")
    press(page, "Request it")

    series, readings = untracked_calibration(timezone.now().replace(microsecond=0) - timedelta(minutes=30))
    phone.upload(b"damaged", purpose="calibration")
    run_workers()
    page.reload()
    expect(page.get_by_text("The recording could not be read")).to_be_visible()
    phone.upload(series)
    phone.post_readings(*readings)
    run_workers()
    page.goto(overview)
    expect(page.get_by_text("Calibration done")).to_be_visible()

    follow(page, "Recordings")
    expect(page.get_by_text("Recognised; sent as a night")).to_be_visible()
    page.get_by_role("link", name="Relabel").first.click()
    page.get_by_label("A night, or a piece of one").check()
    press(page, "Save the label")
    expect(page.get_by_text("Labelled by")).to_be_visible()
