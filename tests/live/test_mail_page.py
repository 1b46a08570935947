"""From a warning that mail fails to an alert's link, in a real browser."""

from playwright.sync_api import expect

from tests.support.care_team import Member, errands, send_extreme
from tests.support.smtp import mailing_through_smtp


def test_failing_mail_is_noticed_and_mended_and_its_link_opens_the_alert(site, settings, clinic, phone):
    settings.SITE_URL = site.url
    member = Member(clinic, "administrator")
    with mailing_through_smtp(settings) as smtp:
        with smtp.down():
            send_extreme(phone)
            for seconds in (0, 11, 22):
                errands(seconds=seconds)
        page = site.open(member, "worklist")
        page.set_viewport_size({"width": 390, "height": 844})
        page.get_by_role("link", name="About mail").click()
        expect(page.get_by_text("The mail server cannot be reached")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 390

        page.get_by_label("Mail me a daily digest").check()
        page.get_by_label("Time zone").select_option("Europe/Berlin")
        page.get_by_role("button", name="Save digest").click()
        expect(page.get_by_text("Your daily digest is on.")).to_be_visible()
        page.get_by_label("Minutes until the others are mailed").fill("15")
        page.get_by_role("button", name="Save time").click()
        expect(page.get_by_text("15 minutes")).to_be_visible()
        page.get_by_role("button", name="Send me a test").click()
        expect(page.get_by_text("The mail server took the test.")).to_be_visible()
        expect(page.get_by_text("Mail keeps failing")).to_have_count(0)

        errands(minutes=1)
        (alert,) = (message for _, message in smtp.inbox if "urgent" in message["Subject"])
        page.goto(alert.get_content().splitlines()[1])
        expect(page.get_by_text("203/97").first).to_be_visible()
