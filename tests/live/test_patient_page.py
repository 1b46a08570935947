"""The patient's page in a real browser, at a small phone's size, against the running product."""

import random
from datetime import UTC, datetime, time, timedelta
from urllib.parse import urlsplit
from uuid import uuid4
from zoneinfo import ZoneInfo

import pytest
import requests
from playwright.sync_api import expect

from infra.faults.relay import Relay
from mobile_api.last_night import NIGHT_IS_OVER
from tests.infra.launcher import TIMEOUT_S, eventually
from tests.support.samples import readings_around, timing_series

ZONE = "Asia/Kolkata"  # the phone's; the clinic has another on file
MEBIBYTE = 2**20

pytestmark = pytest.mark.parametrize("stack", ["folder"], indirect=True)


class Chart:
    """A new patient, as the clinic sees them."""

    def __init__(self, url, api_key):
        self.url, self.headers = f"{url}/api/v1/", {"Authorization": f"Bearer {api_key}"}
        details = {"external_id": uuid4().hex, "name": "Simulated patient", "timezone": "America/Lima"}
        self.id = self.call("POST", "patients/", details).json()["id"]
        self.issued = self.call("POST", f"patients/{self.id}/enrolment-codes/", {"device": "bed"}).json()

    def call(self, method, route, body=None):
        response = requests.request(method, self.url + route, json=body, headers=self.headers, timeout=60)
        assert response.ok, response.text
        return response

    def list(self, route):
        return self.call("GET", f"patients/{self.id}/{route}/").json()["results"]


@pytest.fixture(scope="module")
def api_key(stack):
    return stack.create_clinic()


@pytest.fixture
def wifi(stack):
    with Relay(stack.port) as relay:
        yield relay


@pytest.fixture
def chart(stack, wifi, api_key):
    chart = Chart(stack.url, api_key)
    chart.link = chart.issued["link"].replace(stack.url, wifi.url)
    return chart


@pytest.fixture
def page(browser):
    """Fails its test on a script's error, a breach of the content security policy, or sideways scrolling."""
    phone = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
    with browser.new_context(**phone, timezone_id=ZONE, locale="en-GB") as context:
        context.set_default_timeout(TIMEOUT_S * 1000)
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        yield page
        assert faults == []
        assert page.evaluate("() => document.documentElement.scrollWidth") == 360


@pytest.fixture
def home(page, chart):
    page.goto(chart.link)
    press(page, "Connect this phone")
    expect(page.get_by_text("Not here yet")).to_be_visible()
    return page


def press(page, name):
    page.get_by_role("button", name=name).click()


def fill(page, answers):
    for label, value in answers.items():
        page.get_by_label(label).fill(str(value))


def sees(page, text):
    expect(page.get_by_text(text).filter(visible=True).first).to_be_visible()


def pick(page, path, content):
    path.write_bytes(content)
    page.get_by_label("Choose the recording").set_input_files(path)


def stored(stack, chart):
    return [path.read_bytes() for path in stack.objects.glob(f"*/{chart.id}/*/*")]


def test_only_a_tap_spends_the_code_and_the_link_keeps_opening_the_page(page, chart):
    asked = []
    page.on("request", lambda request: asked.append(urlsplit(request.url)._replace(fragment="").geturl()))
    page.goto(chart.link, wait_until="networkidle")
    assert [code["used_at"] for code in chart.list("enrolment-codes")] == [None]
    press(page, "Connect this phone")
    sees(page, "Beside the launcher")
    assert chart.issued["code"] not in "".join([page.url, *asked])
    assert [device["kind"] for device in chart.list("devices")] == ["bed"]
    page.goto("about:blank")
    page.goto(chart.link)
    sees(page, "Not here yet")


def test_a_typed_code_connects_until_the_clinic_revokes_the_phone(page, chart, wifi):
    page.goto(f"{wifi.url}/mobile/")
    page.get_by_label("Your sensor").select_option(label="Glasses")
    fill(page, {"Code from your clinic": "AAAA-AAAA"})
    press(page, "Connect this phone")
    sees(page, "This code is not known")
    fill(page, {"Code from your clinic": chart.issued["code"].lower()})
    press(page, "Connect this phone")
    sees(page, "Not here yet")
    (device,) = chart.list("devices")
    assert device["kind"] == "glasses"
    chart.call("DELETE", f"devices/{device['id']}/")
    page.reload()
    sees(page, "no longer connected")


def test_a_reading_is_typed_corrected_and_withdrawn(home, chart):
    fill(home, {"Upper": 82, "Lower": 131})
    press(home, "Save reading")
    sees(home, "Are they swapped?")
    fill(home, {"Upper": 181, "Lower": 82, "Pulse if shown": 64})
    press(home, "Save reading")
    sees(home, "Reading saved.")
    (typed,) = chart.list("cuff-readings")
    assert (typed["systolic"], typed["diastolic"], typed["pulse"]) == (181, 82, 64)

    press(home, "Change 181/82")
    fill(home, {"Upper": 131})
    press(home, "Save correction")
    sees(home, "Reading corrected.")
    assert [(row["time"], row["systolic"]) for row in chart.list("cuff-readings")] == [(typed["time"], 131)]

    press(home, "Change 131/82")
    home.once("dialog", lambda dialog: dialog.accept())
    press(home, "Withdraw it")
    sees(home, "Reading withdrawn.")
    assert chart.list("cuff-readings") == []


def test_the_diary_puts_times_after_midnight_on_the_next_day_and_shows_them_again(home, chart):
    evening = datetime.now(UTC).date() - timedelta(days=5)
    home.get_by_text("Sleep diary").click()
    expect(home.get_by_label("Fell asleep at")).to_be_enabled()
    fill(home, {"Night that began on": evening, "Fell asleep at": "00:20", "Anything else": "<b>Café</b>"})
    home.get_by_label("How well did you sleep?").select_option("7")
    press(home, "Save diary")
    sees(home, "Give both times")
    fill(home, {"Woke up at": "06:45", "Times you woke": 0})
    press(home, "Save diary")
    sees(home, "Diary saved.")
    (entry,) = chart.list("diary")
    asleep = datetime.combine(evening + timedelta(days=1), time(0, 20), ZoneInfo(ZONE))
    assert datetime.fromisoformat(entry["asleep_at"]) == asleep
    assert datetime.fromisoformat(entry["awake_at"]) == asleep + timedelta(hours=6, minutes=25)
    assert (entry["date"], entry["quality"], entry["awakenings"], entry["mood"]) == (str(evening), 7, 0, None)

    home.reload()
    home.get_by_text("Sleep diary").click()
    expect(home.get_by_label("Fell asleep at")).to_be_enabled()
    fill(home, {"Night that began on": evening})
    expect(home.get_by_label("Anything else")).to_have_value("<b>Café</b>")
    expect(home.get_by_label("Fell asleep at")).to_have_value("00:20")


def test_last_night_arrives_and_is_usable_with_no_diagnosis(home, chart, tmp_path):
    evening = str((datetime.now(ZoneInfo(ZONE)) - NIGHT_IS_OVER).date() - timedelta(days=1))
    bedtime = datetime.fromisoformat(f"{evening}T20:00").replace(tzinfo=ZoneInfo(ZONE))
    for reading in readings_around(bedtime)[1:3]:
        fill(home, {"Upper": 130, "Lower": 82, "Taken at": reading["time"][:16]})
        press(home, "Save reading")
        expect(home.get_by_label("Upper")).to_have_value("")
    # With no offsets, the times mean what they should only in the phone's zone.
    pick(home, tmp_path / "<i>nuit é.csv", timing_series(bedtime.replace(tzinfo=None)))
    sees(home, "Arrived and usable")
    sees(home, "<i>nuit é.csv")
    assert [(night["date"], night["usable"]) for night in chart.list("nights")] == [(evening, True)]
    assert not any(word in home.inner_text("body").lower() for word in ("dipp", "hypertension"))


def test_an_upload_resumes_after_a_dropped_connection_and_after_a_reload(stack, home, chart, wifi, tmp_path):
    content = random.Random(3).randbytes(10 * MEBIBYTE)
    wifi.break_after(3 * MEBIBYTE)
    pick(home, tmp_path / "night.edf", content)
    sees(home, "Waiting for a connection")
    eventually(lambda: chart.list("recordings")[0]["received"] > 2 * MEBIBYTE)

    wifi.break_after(5 * MEBIBYTE)
    eventually(lambda: chart.list("recordings")[0]["received"] > 7 * MEBIBYTE)
    sees(home, "Waiting for a connection")
    assert 60 <= int(home.get_by_role("progressbar").get_attribute("value")) <= 80

    address = home.url
    home.goto("about:blank")
    wifi.mend()
    home.goto(address)
    sees(home, "night.edf could not be used")  # it is only noise
    assert len(chart.list("recordings")) == 1
    assert stored(stack, chart) == [content]
    assert wifi.carried < len(content) + MEBIBYTE


def test_a_browser_that_keeps_no_files_resumes_the_same_file_but_not_its_namesake(home, chart, tmp_path):
    home.add_init_script("delete window.indexedDB")
    home.route("**/uploads/*/", lambda to: to.abort() if to.request.method == "PATCH" else to.fallback())
    for content, uploads in ((b"Monday", 1), (b"Monday", 1), (b"Friday", 2)):
        home.reload()
        pick(home, tmp_path / "night.edf", content)
        sees(home, "Waiting for a connection")
        assert len(chart.list("recordings")) == uploads

    with home.expect_response(lambda response: response.request.method == "DELETE"):
        press(home, "Stop")
    assert [recording["status"] for recording in chart.list("recordings")].count("uploading") == 1
    pick(home, tmp_path / "empty.edf", b"")
    sees(home, "This file is empty")


def test_an_extreme_reading_shows_the_clinics_message_until_a_better_one(home):
    fill(home, {"Upper": 208, "Lower": 125})
    press(home, "Save reading")
    warning = home.locator("#urgent")
    expect(warning).to_contain_text("208/125 needs attention")
    expect(warning).to_contain_text("Nobody watches your readings in real time")
    expect(warning).to_be_in_viewport(ratio=1)
    sees(home, "Reading saved.")
    fill(home, {"Upper": 132, "Lower": 84})
    press(home, "Save reading")
    expect(warning).to_be_hidden()
