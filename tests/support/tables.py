"""The tables that belong to clinics, and plain SQL to read them with."""

from django.apps import apps
from django.db import connections

from server.access.accounts.models import User

# What signing in needs before any clinic is known. None of it is about a patient.
SIGN_IN_APPS = {"auth", "axes", "contenttypes", "otp_static", "otp_totp", "sessions"}
ALL_MODELS = apps.get_models(include_auto_created=True)
MODELS = [model for model in ALL_MODELS if model is not User and model._meta.app_label not in SIGN_IN_APPS]


def query(sql, *parameters, alias="default"):
    with connections[alias].cursor() as cursor:
        cursor.execute(sql, parameters)
        return cursor.fetchall() if cursor.description else cursor.rowcount
