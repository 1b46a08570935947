from playwright.sync_api import expect


def test_a_call_can_be_read_about_and_tried_with_nothing_from_another_host(site, clinic, patient):
    page = site.page
    page.goto("/api/docs/")
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.locator(".auth-container input").first.fill(clinic.api_key)
    page.get_by_role("button", name="Apply credentials").first.click()
    page.get_by_role("button", name="Close", exact=True).first.click()

    page.get_by_text("List the patients", exact=True).click()
    expect(page.locator(".responses-table")).to_contain_text("SIM-0001")
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text(str(patient.id))
