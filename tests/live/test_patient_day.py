"""The patient's page on an untidy day: no network, lost answers, wrong files, and a calibration."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from playwright.sync_api import expect

from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.records.requests.models import CalibrationRequest
from server.records.requests.protocols import PROTOCOLS
from tests.live.test_patient_page import fill, press, sees
from tests.support.samples import BEDTIME, sync_night, timing_series, untracked_calibration
from tests.support.work import run_workers

LAST_WEEK = datetime.now(UTC).date() - timedelta(days=7)


@pytest.fixture
def page(browser, served):
    phone = {"viewport": {"width": 390, "height": 800}, "timezone_id": "UTC", "locale": "en-GB"}
    with browser.new_context(**phone, base_url=served) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        yield page
        assert faults == []
        assert page.evaluate("() => document.documentElement.scrollWidth") == 390


@pytest.fixture
def home(page, patient):
    connect(page, patient)
    return page


def connect(page, patient):
    page.goto(f"/mobile/#code={patient.new_code()['code']}&device=bed")
    press(page, "Agree and connect")
    sees(page, "Send last night's recording")


def save_reading(page, upper, lower=82):
    fill(page, {"Upper": upper, "Lower": lower})
    press(page, "Save reading")


def systolics(patient):
    return [row["systolic"] for row in patient.list("cuff-readings")]


def files(**contents):
    return [
        {"name": name.replace("_", "."), "mimeType": "text/plain", "buffer": content}
        for name, content in contents.items()
    ]


def lose_one_answer(page, address):
    def lose(route):
        route.fetch()
        route.abort()

    page.route(address, lose, times=1)


def analysed(page):
    sees(page, "not checked yet")
    run_workers()


def test_what_is_typed_with_no_network_warns_at_once_and_goes_later_with_its_own_time(home, patient):
    home.evaluate("() => navigator.serviceWorker.ready")
    home.context.set_offline(True)
    evening = datetime.now(UTC).replace(microsecond=0) - timedelta(hours=9)
    home.clock.set_fixed_time(evening)
    home.reload()
    sees(home, "Simulated patient")
    save_reading(home, 208, 125)
    sees(home, "208/125 needs attention")
    sees(home, "Kept on this phone")
    home.get_by_text("Sleep diary").click()
    fill(home, {"Anything else": "No signal here"})
    press(home, "Save diary")
    expect(home.get_by_text("Not sent yet", exact=True)).to_have_count(2)
    sees(home, "yet to get 2 things")

    home.clock.set_fixed_time(evening + timedelta(hours=9))
    home.reload()
    home.context.set_offline(False)
    expect(home.get_by_text("Not sent yet", exact=True)).to_have_count(0)
    assert [datetime.fromisoformat(row["time"]) for row in patient.list("cuff-readings")] == [evening]
    assert [entry["notes"] for entry in patient.list("diary")] == ["No signal here"]


def test_numbers_typed_over_last_evenings_are_dated_now_and_odd_ones_are_questioned(home, patient):
    morning = datetime.now(UTC).replace(microsecond=0)
    home.clock.set_fixed_time(morning - timedelta(hours=9))
    save_reading(home, 35, 12)  # the question is dismissed
    sees(home, "Not saved. Check the numbers")
    home.clock.set_fixed_time(morning)
    save_reading(home, 135)
    sees(home, "Reading saved.")
    assert [datetime.fromisoformat(row["time"]) for row in patient.list("cuff-readings")] == [morning]


def test_a_lost_answer_spends_no_code_and_makes_no_twin(page, patient):
    lose_one_answer(page, "**/enrol/")
    page.goto(f"/mobile/#code={patient.new_code()['code']}&device=bed")
    press(page, "Agree and connect")
    sees(page, "No answer came")
    press(page, "Agree and connect")
    sees(page, "Your consent")

    lose_one_answer(page, "**/typed-readings/")
    save_reading(page, 153)
    sees(page, "Kept on this phone")
    page.locator("#unsent-readings").get_by_role("button").click()
    fill(page, {"Upper": 135})
    press(page, "Save correction")
    sees(page, "Reading saved.")
    assert systolics(patient) == [135]

    lose_one_answer(page, "**/uploads/")
    page.get_by_label("Choose the recording").set_input_files(files(night_csv=timing_series()))
    sees(page, "1 file sent")
    assert [len(patient.list(route)) for route in ("devices", "recordings")] == [1, 1]


def test_a_second_patient_closes_the_first_ones_tab_and_gets_none_of_their_readings(clinic, home, patient):
    home.route("**/typed-readings/", lambda route: route.abort())
    save_reading(home, 141)
    sees(home, "Kept on this phone")
    other, tab = clinic.add_patient(), home.context.new_page()
    with tab.expect_response("**/typed-readings/"):
        connect(tab, other)
    sees(home, "This page is out of date")
    expect(home.get_by_label("Upper")).to_be_hidden()
    assert (systolics(patient), systolics(other)) == ([141], [])
    assert "141" not in tab.inner_text("main")


def test_the_diary_refuses_slips_keeps_what_is_typed_and_removes_an_entry(home, patient):
    home.clock.set_fixed_time(f"{LAST_WEEK}T09:00Z")
    home.get_by_text("Sleep diary").click()
    expect(home.get_by_label("Night that began on")).not_to_have_value("")
    fill(home, {"Anything else": "Late film", "Fell asleep at": "07:00", "Woke up at": "23:00"})
    press(home, "Save diary")
    sees(home, "Are the two times swapped?")
    fill(home, {"Night that began on": LAST_WEEK, "Fell asleep at": "01:25", "Woke up at": "07:00"})
    press(home, "Save diary")
    sees(home, "has not ended yet")
    fill(home, {"Night that began on": LAST_WEEK - timedelta(days=1)})
    press(home, "Save diary")
    sees(home, "Diary saved.")
    (entry,) = patient.list("diary")
    assert (entry["asleep_at"], entry["notes"]) == (f"{LAST_WEEK}T01:25:00+00:00", "Late film")
    home.once("dialog", lambda dialog: dialog.accept())
    press(home, "Remove this entry")
    sees(home, "Entry removed.")
    assert patient.list("diary") == []


def test_each_of_several_files_has_its_outcome_and_a_reset_clock_can_be_mended(home, patient):
    nights = {f"night{day}_csv": timing_series(BEDTIME + timedelta(days=day), 60) for day in (1, 2)}
    header = b"rec 2 250 15000 22:00:00 01/03/2026\n" + b"".join(
        b"rec.dat 16 200 16 0 0 0 0 %s\n" % label for label in (b"ECG", b"PPG")
    )
    reset = timing_series(BEDTIME.replace(year=2000), 60)
    picked = files(reset_csv=reset, **nights, rec_hea=header, rec_dat=bytes(range(240)) * 250)
    longer = header.replace(b"15000", b"18000").replace(b"01/03", b"02/03")  # rec.dat is too short for it
    picked += files(**{"rec (1)_hea": longer, "rec (1)_DAT": bytes(range(240)) * 300})
    home.get_by_label("Choose the recording").set_input_files(picked)
    analysed(home)
    sees(home, "reset.csv could not be used. 4 files arrived and could be read.")
    press(home, "Say when it began")
    fill(home, {"When did reset.csv begin?": "2026-03-03T21:30"})
    home.get_by_label("The same file again").set_input_files(files(reset_csv=reset))
    press(home, "Send it with this time")
    analysed(home)
    sees(home, "1 file arrived and could be read.")
    done = {row["filename"]: row["start"] for row in patient.list("recordings") if row["status"] == "done"}
    assert datetime.fromisoformat(done["reset.csv"]) == BEDTIME
    assert "rec.zip" in done
    assert [row["seconds"] for row in patient.list("recordings") if row["filename"] == "rec (1).zip"] == [72]


def test_a_cuffs_export_is_sent_and_a_reading_that_the_clinic_excludes_says_so(clinic, home, patient):
    home.get_by_text("Your cuff's export").click()
    export = b"time,systolic,diastolic\n03/04/2026 08:00,131,82\n03/04/2026 08:02,13,82\n"
    for content, words in ((b"\0\1", "Is it your cuff's export?"), (export, "can be read in two ways")):
        home.get_by_label("File from your cuff").set_input_files(files(cuff_csv=content))
        press(home, "Send the readings")
        sees(home, words)
    home.get_by_label("03/04 means").select_option(label="3 April")
    press(home, "Send the readings")
    sees(home, "1 new reading saved. 1 row could not be used.")
    (stored,) = patient.list("cuff-readings")
    assert stored["time"].startswith("2026-04-03T08:00")
    clinic.api.delete(f"/api/v1/cuff-readings/{stored['id']}/")
    home.reload()
    sees(home, "Your clinic has left it out")


@pytest.fixture
def asked(clinic, patient, page):
    with clinic_scope(clinic.id):
        CalibrationRequest.objects.create(
            clinic_id=clinic.id,
            patient=Patient.objects.get(id=patient.id),
            kind="exercise",
            note="<b>Go gently",
        )
    start = datetime.now(UTC) - timedelta(hours=1)
    page.clock.set_fixed_time(start)
    connect(page, patient)
    sees(page, "<b>Go gently")
    press(page, "Start the timer")
    return start


def test_the_timer_leads_through_a_calibration_and_outlives_a_reload(page, patient, asked):
    sees(page, "Sit still")
    page.clock.set_fixed_time(asked + timedelta(seconds=640))
    page.reload()
    expect(page.locator("#calibration-step")).to_have_text("Take a reading.")
    save_reading(page, 195, 95)
    sees(page, "Reading saved.")
    sees(page, "1 of 8 readings typed")
    expect(page.locator("#urgent")).to_be_hidden()
    page.clock.set_fixed_time(asked + timedelta(minutes=21))
    sees(page, "Time is up")
    page.get_by_label("Send the calibration's file").set_input_files(
        files(a_csv=untracked_calibration(asked)[0])
    )
    sees(page, "Your recording has arrived, and is being checked.")
    assert [row["calibration"] for row in patient.list("cuff-readings")] == [True]
    assert [row["purpose"] for row in patient.list("recordings")] == ["calibration"]


def test_a_tab_that_was_open_already_joins_the_calibration(page, patient, asked):
    press(page, "Stop the calibration")
    tab = page.context.new_page()
    tab.goto("/mobile/")
    sees(tab, "Start the timer")
    press(page, "Start the timer")
    sees(tab, "0 of 8 readings typed")
    save_reading(tab, 131)
    sees(tab, "Reading saved.")
    sees(page, "1 of 8 readings typed")
    assert [row["calibration"] for row in patient.list("cuff-readings")] == [True]


@pytest.mark.parametrize(("second", "lower"), [(200, 100), (640, 122)])
def test_a_very_high_reading_stops_the_calibration_and_is_not_excused(page, patient, asked, second, lower):
    page.clock.set_fixed_time(asked + timedelta(seconds=second))
    save_reading(page, 205, lower)
    sees(page, "Reading saved. The calibration is stopped")
    sees(page, f"205/{lower} needs attention")
    expect(page.locator("#calibration-timer")).to_be_hidden()
    assert [row["calibration"] for row in patient.list("cuff-readings")] == [False]


def exercise_mmhg(second):
    return round(np.interp(second, [360, 600, 650, 900, 1200], [130, 175, 172, 142, 130]))


def exercise_series(start):
    rows = (
        f"{(start + timedelta(seconds=second)).isoformat()},{330 - exercise_mmhg(second)}"
        for second in range(0, 1240, 5)
    )
    return "\n".join(["time,timing_ms", *rows]).encode()


@pytest.mark.slow
def test_a_requested_calibration_is_followed_to_its_end_and_shows_tracking(clinic, page, patient):
    start = datetime.now(UTC).replace(microsecond=0) - timedelta(minutes=30)
    sync_night(patient.enrol("bed"), (start - BEDTIME).days - 3)
    run_workers()
    assert patient.get("assessment")["tracking"] == "unproven"
    clinic.api.post(patient.url("calibration-requests"), {"kind": "exercise"}, format="json")
    page.clock.set_fixed_time(start)
    connect(page, patient)
    sees(page, "room to step on the spot")
    press(page, "Start the timer")
    for at_s in (step.at_s + 30 for step in PROTOCOLS["exercise"].steps if step.reading):
        page.clock.set_fixed_time(start + timedelta(seconds=at_s))
        save_reading(page, exercise_mmhg(at_s))
        expect(page.get_by_label("Upper")).to_have_value("")
    page.clock.set_fixed_time(start + timedelta(minutes=21))
    sees(page, "Time is up, with 8 of 8 readings typed")

    for content, outcome in (
        (exercise_series(BEDTIME), "It may be the wrong file"),
        (exercise_series(start), "no longer needs a calibration"),
    ):
        page.get_by_label("Send the calibration's file").set_input_files(files(a_csv=content))
        sees(page, "Your recording has arrived, and is being checked.")
        run_workers()
        sees(page, outcome)
    assert [row["state"] for row in patient.list("calibration-requests")] == ["fulfilled"]
    assert patient.get("assessment")["tracking"] == "shown"
