import shutil
import threading

import pytest
from django.core.servers.basehttp import ThreadedWSGIServer
from django.core.wsgi import get_wsgi_application
from django.test.testcases import QuietWSGIRequestHandler
from playwright.sync_api import expect, sync_playwright

from infra.local.data_folder import claim
from infra.local.s3 import bucket_folder, s3_server
from tests.infra.launcher import TIMEOUT_S, Launcher
from tests.support.site import Site

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]

expect.set_options(timeout=TIMEOUT_S * 1000)


@pytest.fixture(scope="session")
def s3(tmp_path_factory):
    """A real S3 server on loopback, which checks signatures: its settings, and its bucket's folder."""
    with claim(tmp_path_factory.mktemp("s3")) as folder, s3_server(folder) as settings:
        yield settings, bucket_folder(folder)


@pytest.fixture
def bucket(s3, backend, settings):
    """Makes the S3 server this process's object store, and gives its bucket's folder."""
    given, folder = s3
    options = {
        "bucket_name": given["S3_BUCKET"],
        "endpoint_url": given["S3_ENDPOINT_URL"],
        "region_name": given["S3_REGION"],
        "access_key": given["AWS_ACCESS_KEY_ID"],
        "secret_key": given["AWS_SECRET_ACCESS_KEY"],
    }
    storage = {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": options}
    settings.STORAGES = settings.STORAGES | {"default": storage}
    return folder


@pytest.fixture(scope="package", params=["folder", pytest.param("s3", marks=pytest.mark.slow)])
def stack(request, tmp_path_factory, with_database):
    """The whole product in its own processes, on each kind of object store."""
    data_dir = with_database(tmp_path_factory.mktemp("stack"))
    settings, objects = request.getfixturevalue("s3") if request.param == "s3" else ({}, data_dir / "objects")
    with Launcher(
        data_dir, settings={**settings, "NIGHTPULSE_WEBHOOK_ALLOWED_HOSTS": "127.0.0.1"}
    ) as launcher:
        launcher.wait_until_ready()
        launcher.objects = objects
        yield launcher


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("chromium is not on PATH")
    # Playwright keeps an event loop running, in which Django would otherwise refuse to query.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


@pytest.fixture
def served(backend):
    """The address of the site, served from this process so that a test can run the workers itself."""
    with ThreadedWSGIServer(("127.0.0.1", 0), QuietWSGIRequestHandler) as server:
        server.set_app(get_wsgi_application())
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture
def site(browser, served):
    """A browser on the site. A failed script, a blocked one or a call to another host fails the test."""
    with browser.new_context(base_url=served) as context:
        site = Site(context.new_page(), served)
        yield site
        assert site.complaints == []
