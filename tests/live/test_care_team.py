"""A list of patients is imported, and one of them is edited, discharged and taken back, in a real browser."""

import pytest
from playwright.sync_api import expect

from tests.live.test_portal import PHONE, follow, press
from tests.support.portal import Visitor
from tests.support.worklist import alert, assessed

pytestmark = pytest.mark.slow

NAME = "Simulated Wolfeschlegelsteinhausen"
LIST = f"""ID,Name,Born,Sex,Phone,Conditions,Medication
W-1,{NAME},1948-03-23,f,+49 30 0000,"Type 2 diabetes, CKD 3",Ramipril 5 mg at night
w-1,Simulated twin,,,,,
"""


def test_a_patient_is_imported_given_a_clinician_and_a_target_discharged_and_taken_back(site, clinic):
    alert(assessed(clinic, "Simulated riser", "riser"))
    page = site.open(Visitor(clinic), "add-patient")
    follow(page, "Import a spreadsheet")
    page.get_by_label("File").set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": LIST.encode()}
    )
    page.get_by_label("Time zone").select_option("Europe/Berlin")
    press(page, "Preview")
    expect(page.get_by_text("Line 2 has the same ID")).to_be_visible()
    press(page, "Add 1 patient")
    follow(page, "Open the record")

    follow(page, "Edit details")
    page.get_by_label("Responsible clinician").select_option(index=1)
    page.get_by_label("Systolic by day").fill("145")
    page.get_by_label("Status").select_option("discharged")
    press(page, "Save")
    expect(page.get_by_text("systolic by day 145 mmHg")).to_be_visible()
    follow(page, "Worklist")
    expect(page.get_by_text(NAME)).to_have_count(0)

    follow(page, "Discharged")
    follow(page, NAME)
    follow(page, "Take them back")
    page.get_by_label("Status").select_option("active")
    press(page, "Save")
    follow(page, "Worklist")
    follow(page, "My patients")
    expect(page.get_by_text("Simulated riser")).to_have_count(0)
    page.set_viewport_size(PHONE)
    assert page.get_by_text(NAME).evaluate("name => name.getClientRects().length") == 1
    assert page.locator(".worklist").evaluate("list => list.scrollWidth <= list.clientWidth")
