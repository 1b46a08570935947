from collections.abc import Callable
from typing import Any, cast

from django import forms
from django.contrib.auth import authenticate
from django.contrib.auth.forms import AuthenticationForm, SetPasswordForm
from django.http import HttpRequest

from algorithms.errors import InputError
from server.access.accounts.models import User
from server.portal.editing import EditingForm


def _email_field() -> forms.EmailField:
    widget = forms.EmailInput({"autocomplete": "username", "autofocus": True})
    return forms.EmailField(label="E-mail address", max_length=254, widget=widget)


def _password_field(label: str, autocomplete: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, widget=widget, help_text=help_text)


class SignInForm(AuthenticationForm):
    username = _email_field()
    password = _password_field("Password", "current-password")
    error_messages = {"invalid_login": "The e-mail address or the password is wrong."}


class ResetRequestForm(forms.Form):
    email = _email_field()


class LinkForm(forms.Form):
    """Takes a link's secret from secret_link.js, or the whole link from a person, and finds what it opens."""

    link = forms.CharField(widget=forms.TextInput({"autocomplete": "off"}))

    def __init__(self, data: Any = None, *, find: Callable[[str], object]) -> None:
        super().__init__(data)
        self.find = find

    def clean_link(self) -> object:
        try:
            return self.find(self.cleaned_data["link"].rpartition("#")[2])
        except InputError as error:
            raise forms.ValidationError(str(error)) from error


class NameForm(EditingForm):
    name = forms.CharField(max_length=200, widget=forms.TextInput({"autocomplete": "name", "dir": "auto"}))


class CodeForm(forms.Form):
    code = forms.CharField(
        max_length=32,
        widget=forms.TextInput(
            {"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"}
        ),
    )

    def clean_code(self) -> str:
        return "".join(self.cleaned_data["code"].replace("-", "").lower().split())


class ConfirmationForm(forms.Form):
    """Asks for the password again. Wrong ones count towards the lockout, as at signing in."""

    password = _password_field("Current password", "current-password")

    def __init__(self, *args: Any, request: HttpRequest, **options: Any) -> None:
        super().__init__(*args, **options)
        self.request = request

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        if not authenticate(self.request, username=cast(User, self.request.user).email, password=password):
            raise forms.ValidationError("That is not your password.")
        return password


class SetUpForm(ConfirmationForm, CodeForm):
    """Takes the password too, or whoever found an unattended screen could shut its owner out."""


class NewPasswordForm(SetPasswordForm):  # type: ignore[type-arg]  # generic only in the stubs
    new_password1 = _password_field(
        "New password", "new-password", "At least 12 characters. A few unrelated words work well."
    )
    new_password2 = _password_field("New password again", "new-password")


class PasswordChangeForm(ConfirmationForm, NewPasswordForm):
    field_order = ["password"]
