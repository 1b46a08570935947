"""Tests commit to a real Postgres as the app's own role, and queue work on a real broker."""

import gc
import os
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from unittest import mock

import pytest
import segno
from django.conf import settings as django_settings
from django.db import connections
from django.test import override_settings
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
        gc.set_threshold(20_000)  # the default walks young objects after every 700 allocations
        gc.enable()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a running stack, or a file's fixtures, go to one process, which sets them up once."""
    for item in items:
        shared = {"stack", "up"} & set(item.fixturenames)
        item.add_marker(pytest.mark.xdist_group(min(shared) if shared else item.path.stem))
        if {"up", "browser"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)
    # The slow ones first. The other processes begin with the algorithms, and need not wait for the database.
    items.sort(key=lambda item: not ("stack" in item.fixturenames or item.get_closest_marker("slow")))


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
def one_qr_mask():
    """Each enrolment draws a QR code, and most of that is trying eight masks, any of which is valid."""
    with mock.patch.object(segno, "make_qr", partial(segno.make_qr, mask=0)):
        yield


@pytest.fixture(scope="session")
def migrated_servers(tmp_path_factory, with_database, static_files_listed_once, one_qr_mask):
    data_dir = with_database(tmp_path_factory.mktemp("servers"))
    with (data_dir / "postgres/postgresql.auto.conf").open("a") as options:
        # No test crashes this server, so nothing need wait for the disk.
        options.write("fsync = off\nsynchronous_commit = off\nfull_page_writes = off\n")
    with embedded_servers(data_dir) as services:
        for alias, url in (("default", services.database_url), ("owner", services.database_owner_url)):
            connections.settings[alias].update(database_settings(url))
            if hasattr(connections._connections, alias):
                del connections[alias]
        django_settings.REDIS_URL = services.redis_url
        django_settings.SECRET_KEY = services.secret_key
        yield services
        connections.close_all()


def quick_settings(folder):
    store = {
        "BACKEND": "server.records.recordings.folder_store.DurableFolderStorage",
        "OPTIONS": {"location": folder / "objects"},
    }
    return {
        "PASSWORD_HASHERS": ["django.contrib.auth.hashers.MD5PasswordHasher"],  # the real one is slow
        "STORAGES": django_settings.STORAGES | {"default": store},
    }


@contextmanager
def without_work(servers, db_blocker):
    with db_blocker.unblock():
        with connections["owner"].cursor() as cursor:
            cursor.execute("TRUNCATE jobs_job")
        with Redis.from_url(servers.redis_url) as redis:
            redis.delete("extract", "assess", "errands", *redis.keys("nightpulse:*"))
        yield


@pytest.fixture
def backend(migrated_servers, django_db_blocker, settings, tmp_path):
    """An empty object store, no queued work, and a database in which each test makes its own clinics."""
    for name, value in quick_settings(tmp_path).items():
        setattr(settings, name, value)
    with without_work(migrated_servers, django_db_blocker):
        yield migrated_servers


@pytest.fixture(scope="module")
def shared_backend(migrated_servers, django_db_blocker, tmp_path_factory):
    """One `backend` for a file whose tests change nothing that the next one reads."""
    settings = quick_settings(tmp_path_factory.mktemp("shared"))
    with override_settings(**settings), without_work(migrated_servers, django_db_blocker):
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
