"""Tests commit to a real Postgres as the app's own role, and queue work on a real broker."""

import gc
import os
from functools import partial
from pathlib import Path

import pytest
from django.conf import settings as django_settings
from django.db import connections
from redis import Redis
from whitenoise.middleware import WhiteNoiseMiddleware

from infra.local.servers import embedded_servers
from server.settings import database_settings
from tests.infra.migrated import copy_database, migrated_folder
from tests.support.clinics import new_clinic

os.environ["AWS_EC2_METADATA_DISABLED"] = "true"


def pytest_configure(config):
    # xdist would start with the groups that have most tests, and leave the few slow ones for the end.
    config.option.loadscopereorder = False


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """What is imported lives to the end, so the garbage collector need not walk it again and again."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.collect()
        gc.freeze()
        gc.enable()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a running stack, or a file's fixtures, go to one process, which sets them up once."""
    for item in items:
        shared = {"stack", "up"} & set(item.fixturenames)
        item.add_marker(pytest.mark.xdist_group(min(shared) if shared else item.path.stem))
        if {"up", "browser"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)
    items.sort(key=lambda item: item.path.parent.name not in ("infra", "live"))  # the slow ones first


@pytest.fixture(scope="session")
def datasets():
    """The folder of real recordings, which are not part of this repository."""
    folder = os.environ.get("NIGHTPULSE_DATASETS")
    if not folder:
        pytest.skip("NIGHTPULSE_DATASETS is not set")
    return Path(folder)


@pytest.fixture(scope="session")
def with_database(tmp_path_factory):
    """Puts a migrated database into a data folder, and returns the folder."""
    return partial(copy_database, migrated_folder(tmp_path_factory))


@pytest.fixture(scope="session")
def static_files_listed_once():
    """Each test client loads the middleware anew, and WhiteNoise would look at every static file again."""
    scan, found = WhiteNoiseMiddleware.add_files_from_finders, {}

    def scan_once(middleware):
        if not found:
            scan(middleware)
            found.update(middleware.files)
        middleware.files.update(found)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(WhiteNoiseMiddleware, "add_files_from_finders", scan_once)
        yield


@pytest.fixture(scope="session")
def migrated_servers(tmp_path_factory, with_database, static_files_listed_once, django_db_blocker):
    with embedded_servers(with_database(tmp_path_factory.mktemp("servers"))) as services:
        for alias, url in (("default", services.database_url), ("owner", services.database_owner_url)):
            connections.settings[alias].update(database_settings(url))
            if hasattr(connections._connections, alias):
                del connections[alias]
        django_settings.REDIS_URL = services.redis_url
        django_settings.SECRET_KEY = services.secret_key
        with django_db_blocker.unblock(), connections["owner"].cursor() as cursor:
            # No test crashes this server, so a commit need not wait for the disk.
            cursor.execute("ALTER DATABASE nightpulse SET synchronous_commit = off")
        connections.close_all()
        yield services
        connections.close_all()


@pytest.fixture
def backend(migrated_servers, django_db_blocker, settings, tmp_path):
    """An empty object store, no queued work, and a database in which each test makes its own clinics."""
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # the real one is slow
    settings.STORAGES = settings.STORAGES | {
        "default": {
            "BACKEND": "server.records.recordings.folder_store.DurableFolderStorage",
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
