"""Tests commit to a real Postgres as the app's own role, and queue work on a real broker."""

import os
from pathlib import Path

import pytest
from django.conf import settings as django_settings
from django.core.management import call_command
from django.db import connections
from redis import Redis

from infra.local.servers import embedded_servers
from server.settings import database_settings
from tests.support.clinics import new_clinic

os.environ["AWS_EC2_METADATA_DISABLED"] = "true"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a running stack, or a file's fixtures, go to one process, which sets them up once."""
    for item in items:
        shared = {"stack", "up"} & set(item.fixturenames)
        item.add_marker(pytest.mark.xdist_group(min(shared) if shared else item.path.stem))


@pytest.fixture(scope="session")
def datasets():
    """The folder of real recordings, which are not part of this repository."""
    folder = os.environ.get("NIGHTPULSE_DATASETS")
    if not folder:
        pytest.skip("NIGHTPULSE_DATASETS is not set")
    return Path(folder)


@pytest.fixture(scope="session")
def migrated_servers(tmp_path_factory, django_db_blocker):
    with embedded_servers(tmp_path_factory.mktemp("servers")) as services:
        for alias, url in (("default", services.database_url), ("owner", services.database_owner_url)):
            connections.settings[alias].update(database_settings(url))
            if hasattr(connections._connections, alias):
                del connections[alias]
        django_settings.REDIS_URL = services.redis_url
        django_settings.SECRET_KEY = services.secret_key
        with django_db_blocker.unblock():
            call_command("migrate", verbosity=0)
        yield services
        connections.close_all()


@pytest.fixture
def backend(migrated_servers, django_db_blocker, settings, tmp_path):
    """An empty object store, no queued work, and a database in which each test makes its own clinics."""
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # the real one is slow
    settings.STORAGES = settings.STORAGES | {
        "default": {
            "BACKEND": "server.recordings.folder_store.DurableFolderStorage",
            "OPTIONS": {"location": tmp_path / "objects"},
        }
    }
    with django_db_blocker.unblock():
        with connections["owner"].cursor() as cursor:
            cursor.execute("TRUNCATE jobs_job")
        with Redis.from_url(migrated_servers.redis_url) as redis:
            redis.delete("extract", "assess", "errands", *redis.keys("nightpulse:*"))
        yield migrated_servers


@pytest.fixture
def clinic(backend):
    return new_clinic("Our clinic")


@pytest.fixture
def other_clinic(backend):
    return new_clinic("Another clinic")


@pytest.fixture
def patient(clinic):
    return clinic.add_patient()


@pytest.fixture
def phone(patient):
    return patient.enrol()
