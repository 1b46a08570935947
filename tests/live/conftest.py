import secrets
import shutil
import socket
import subprocess
import sysconfig

import pytest

from tests.infra.launcher import Launcher, eventually, free_port

BUCKET = "nights"


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="session")
def s3(tmp_path_factory):
    """A real S3 server on loopback, which checks signatures: its settings, and its bucket's folder."""
    folder = tmp_path_factory.mktemp("s3")
    (folder / BUCKET).mkdir()
    port, key_id, secret = free_port(), secrets.token_hex(8), secrets.token_hex(16)
    rclone = shutil.which("rclone", path=sysconfig.get_path("scripts"))
    options = ["--addr", f"127.0.0.1:{port}", "--auth-key", f"{key_id},{secret}", "--config", ""]
    with subprocess.Popen([rclone, "serve", "s3", folder, *options, "--quiet"]) as server:
        try:
            eventually(lambda: server.poll() is not None or listening(port))
            settings = {
                "S3_BUCKET": BUCKET,
                "S3_ENDPOINT_URL": f"http://127.0.0.1:{port}",
                "S3_REGION": "us-east-1",
                "AWS_ACCESS_KEY_ID": key_id,
                "AWS_SECRET_ACCESS_KEY": secret,
            }
            yield settings, folder / BUCKET
        finally:
            server.terminate()


@pytest.fixture(scope="package", params=["folder", "s3"])
def stack(request, tmp_path_factory):
    """The whole product in its own processes, on each kind of object store."""
    data_dir = tmp_path_factory.mktemp("stack")
    settings, objects = request.getfixturevalue("s3") if request.param == "s3" else ({}, data_dir / "objects")
    with Launcher(data_dir, settings=settings) as launcher:
        launcher.wait_until_ready()
        launcher.objects = objects
        yield launcher
