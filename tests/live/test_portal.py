"""The portal's main paths in a real browser."""

import re
from base64 import b32decode

from playwright.sync_api import expect

from tests.support import clinics, pdf
from tests.support.portal import PASSWORD, Visitor
from tests.support.samples import ambulatory_study, sync_night
from tests.support.signing_in import app_code
from tests.support.work import run_workers

TABLET = {"width": 768, "height": 1024}
PHONE = {"width": 390, "height": 844}
NAME = "Simulated <b>患者</b>"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def tab_to(page, target):
    for _ in range(40):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    raise AssertionError("The Tab key does not reach it")


def hypertensive(clinic):
    patient = clinic.add_patient()
    phone = patient.enrol()
    for day in range(4):
        sync_night(phone, day, systolic=185)
    run_workers()
    return patient


def test_a_second_factor_is_required_and_an_invited_clinician_joins_sets_it_up_and_signs_in(site, clinic):
    page, email = site.page, f"{clinic.id}@clinic.example"
    site.open(Visitor(clinic, "administrator"), "settings")
    page.get_by_label("Require two-step sign-in").check()
    press(page, "Save settings")
    expect(page.get_by_text("The settings are saved.")).to_be_visible()
    press(page, "Sign out")

    invited = clinic.api.post("/api/v1/invitations/", {"email": email, "role": "clinician"}, format="json")
    page.goto(invited.json()["link"].removeprefix("http://testserver"))
    page.get_by_label("Your name").fill("Test clinician")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    press(page, "Create account and join")

    expect(page.get_by_role("heading", name="Set up two-step sign-in")).to_be_visible()
    key = b32decode(page.locator("code").inner_text().replace(" ", ""))
    page.locator("[name=code]").fill(app_code(key))
    page.get_by_label("Current password").fill(PASSWORD)
    press(page, "Turn on")
    expect(page.get_by_role("heading", name="Your recovery codes")).to_be_visible()
    page.goto("/")
    expect(page.get_by_text("No patients yet")).to_be_visible()
    press(page, "Sign out")

    page.goto("/")
    page.get_by_label("E-mail address").fill(email)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    page.locator("[name=code]").fill(app_code(key, steps_ahead=1))
    press(page, "Continue")
    expect(page.get_by_role("heading", name="Worklist")).to_be_visible()


def test_a_patient_is_added_enrolled_given_a_study_and_reported_on(site, clinic):
    page = site.open(Visitor(clinic), "worklist")
    follow(page, "Add a patient")
    page.get_by_label("Patient ID").fill("S-1")
    page.get_by_label("Name").fill(NAME)
    page.get_by_label("Time zone").select_option("Europe/Berlin")
    press(page, "Add patient")
    expect(page.get_by_role("heading", level=1)).to_have_text(NAME)

    press(page, "Show a new code")
    expect(page.get_by_role("img", name="QR code of the enrolment link")).to_be_visible()
    clinics.expect(201, clinics.enrol(page.locator(".code").inner_text()))
    follow(page, "Devices")
    page.get_by_text("Revoke", exact=True).click()
    press(page, "Revoke this device")
    expect(page.get_by_text("can no longer sync")).to_be_visible()

    follow(page, "Cuff readings")
    follow(page, "Import a cuff file")
    file = {"name": "study.csv", "mimeType": "text/csv", "buffer": ambulatory_study()}
    page.get_by_label("File").set_input_files(file)
    page.get_by_label("An ambulatory study").check()
    press(page, "Import")
    expect(page.get_by_text("48 readings added")).to_be_visible()
    run_workers()

    follow(page, "Overview")
    expect(page.locator(".measured").first).to_contain_text("119/65")
    with page.expect_download() as download:
        page.locator("a[href*='report.pdf']").click()
    assert NAME in pdf.pages(download.value.path().read_bytes())[0]


def test_an_alert_is_found_and_acknowledged_by_keyboard_alone(site, clinic):
    clinic.add_patient()
    patient = hypertensive(clinic)
    page = site.open(Visitor(clinic), "worklist")
    first = page.locator("tbody th a").first
    expect(first).to_have_attribute("href", re.compile(str(patient.id)))
    tab_to(page, first)
    page.keyboard.press("Enter")
    note = page.get_by_label("Note on the alert: Nocturnal hypertension")
    expect(note).to_be_visible()
    tab_to(page, note)
    page.keyboard.type("Called the patient")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Acknowledged by")).to_be_visible()
    assert (
        clinic.api.get("/api/v1/alerts/?acknowledged=true").json()["results"][0]["note"]
        == "Called the patient"
    )


def test_on_a_tablet_a_change_is_recorded_and_a_night_excluded_with_no_sideways_scrolling(site, clinic):
    def fits():
        page.wait_for_load_state()
        return page.evaluate("document.documentElement.scrollWidth") <= TABLET["width"]

    patient = hypertensive(clinic)
    site.page.set_viewport_size(TABLET)
    page = site.open(Visitor(clinic), "worklist")
    assert fits()
    follow(page, "Simulated patient")
    follow(page, "Record a change")
    page.get_by_label("First night after the change").fill("2026-03-05")
    page.get_by_label("What changed").fill("Simulated evening dose")
    press(page, "Record the change")
    expect(page.locator("#medication")).to_contain_text("Simulated evening dose")
    assert fits()

    page.locator("table a[href*='/nights/']").first.click()
    page.get_by_label("Reason for excluding it").fill("Simulated fever")
    assert fits()
    press(page, "Exclude night")
    expect(page.get_by_text("Excluded from the assessment")).to_be_visible()
    run_workers()
    assert patient.get("assessment", **{"from": "2026-03-01"})["nights_used"] == 3
    assert patient.get("assessment")["nights_used"] == 1  # since the change


def test_on_a_phone_the_agreement_page_fits_and_leads_to_a_patient(site, clinic, patient, phone):
    sync_night(phone)
    clinics.expect(201, patient.import_cuff(ambulatory_study(), "ambulatory"))
    run_workers()
    site.page.set_viewport_size(PHONE)
    page = site.open(Visitor(clinic), "worklist")
    follow(page, "Agreement")
    expect(page.get_by_role("img", name="Bland-Altman")).to_have_count(3)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    follow(page, "Simulated patient")
    expect(page).to_have_url(re.compile(str(patient.id)))
