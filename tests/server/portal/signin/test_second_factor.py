from types import SimpleNamespace

import pytest

from server.core.tenancy.models import Clinic
from server.core.tenancy.scope import clinic_scope
from tests.support.portal import PASSWORD, add_member
from tests.support.signing_in import app_code, key_on, lands_on, recovery_codes_on, set_up_app, sign_in

CODE_PAGE = "/sign-in/code/"


@pytest.fixture
def person(clinic, settings):
    settings.OTP_TOTP_SYNC = False  # a step that ends during a request would pass for a slow clock
    user = add_member(clinic)
    browser = sign_in(user)
    key, codes = set_up_app(browser)
    return SimpleNamespace(user=user, browser=browser, key=key, codes=codes)


@pytest.fixture
def no_pauses(settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = settings.OTP_STATIC_THROTTLE_FACTOR = 0


def require_totp(clinic, required=True):
    with clinic_scope(clinic.id):
        Clinic.objects.update(requires_totp=required)


def lets_in(user, code):
    browser = sign_in(user)
    browser.post(CODE_PAGE, {"code": code})
    return lands_on(browser, "/account/") == "/account/"


def test_no_page_opens_before_the_code(clinic, person):
    browser = sign_in(person.user)
    own = ["", "password/", "two-step/", "two-step/off/", "codes/", "codes/new/"]
    for path in ["/", "/clinics/", f"/clinics/{clinic.id}/", *(f"/account/{page}" for page in own)]:
        assert browser.get(path).url == f"{CODE_PAGE}?next={path}"
        assert browser.post(path, {"password": PASSWORD}).url.startswith(CODE_PAGE)

    before = browser.cookies["sessionid"].value
    assert browser.post(f"{CODE_PAGE}?next=/account/", {"code": app_code(person.key, 1)}).url == "/account/"
    assert browser.get("/account/").status_code == 200
    assert browser.cookies["sessionid"].value != before


def test_no_code_works_twice(person, no_pauses):
    for code in (app_code(person.key, 1), person.codes[0].upper()):
        assert lets_in(person.user, code)
        assert not lets_in(person.user, code)
    assert "9 recovery codes left" in person.browser.get("/account/").text


@pytest.mark.parametrize("wrong", ["12345x", "²²²²²²", "aaaa-aaaa"])
def test_a_wrong_code_brings_a_pause_that_signing_in_again_does_not_end(person, settings, wrong):
    settings.OTP_TOTP_THROTTLE_FACTOR = settings.OTP_STATIC_THROTTLE_FACTOR = 600
    right = person.codes[0] if "-" in wrong else app_code(person.key, 1)
    assert "That code is wrong" in sign_in(person.user).post(CODE_PAGE, {"code": wrong}).text
    assert "Try again in" in sign_in(person.user).post(CODE_PAGE, {"code": right}).text


def test_a_clinic_can_require_it(clinic, no_pauses):
    require_totp(clinic)
    browser, worklist = sign_in(add_member(clinic)), f"/clinics/{clinic.id}/"
    set_up = browser.get(worklist).url
    page = browser.get(set_up)
    assert "Our clinic</bdi> requires" in page.text
    assert key_on(browser.post(set_up, {"code": "wrong", "password": PASSWORD})) == key_on(page)
    assert browser.get(worklist).url == set_up

    codes = browser.post(set_up, {"code": app_code(key_on(page)), "password": PASSWORD}, follow=True)
    assert len(recovery_codes_on(codes)) == 10
    assert f'href="{worklist}"' in codes.text
    assert browser.get("/account/codes/").url == "/account/"
    assert browser.get(worklist).status_code == 200


@pytest.mark.parametrize("password", ["", "wrong"])
def test_the_first_set_up_takes_the_password(clinic, password):
    user = add_member(clinic)
    assert set_up_app(sign_in(user), password)[1] == []
    assert lands_on(sign_in(user), "/account/") == "/account/"


def test_setting_up_shuts_out_a_session_that_saw_another_key(clinic):
    user = add_member(clinic)
    earlier = sign_in(user)
    seen = key_on(earlier.get("/account/two-step/"))
    assert set_up_app(sign_in(user))[0] != seen
    assert lands_on(earlier, "/account/") == CODE_PAGE


def test_turning_off_takes_the_password_and_no_clinic_that_requires_it(other_clinic, person):
    def turn_off(password):
        return person.browser.post("/account/two-step/off/", {"password": password}, follow=True).text

    add_member(other_clinic, user=person.user)
    require_totp(other_clinic)
    assert "Another clinic requires it" in turn_off(PASSWORD)
    require_totp(other_clinic, False)
    assert "not your password" in turn_off("wrong")
    assert lands_on(sign_in(person.user), "/account/") == CODE_PAGE
    assert "Two-step sign-in is off" in turn_off(PASSWORD)
    assert lands_on(sign_in(person.user), "/account/") == "/account/"


def test_a_new_phone_takes_the_password_and_replaces_the_old(person, no_pauses):
    browser = sign_in(person.user)
    browser.post(CODE_PAGE, {"code": person.codes[0]})
    assert set_up_app(browser, password="wrong")[1] == []
    key, _ = set_up_app(browser)
    assert lands_on(person.browser, "/account/") == CODE_PAGE
    assert not lets_in(person.user, app_code(person.key, 1))
    assert not lets_in(person.user, person.codes[1])
    assert lets_in(person.user, app_code(key, 1))


def test_new_recovery_codes_replace_the_old(person, no_pauses):
    page = person.browser.post("/account/codes/new/", {"password": PASSWORD}, follow=True)
    assert not lets_in(person.user, person.codes[0])
    assert lets_in(person.user, recovery_codes_on(page)[0])
