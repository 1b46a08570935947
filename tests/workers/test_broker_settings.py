import shutil
import socket
import ssl
import subprocess
from contextlib import contextmanager

import pytest
from celery import Celery
from kombu.exceptions import OperationalError
from redis import RedisError

from infra.local.address import free_port, is_listening
from server.core.jobs.broker import celery_settings
from server.core.redis_client import new_redis_client
from tests.infra.launcher import eventually
from workers.app import app


def celery_connection(timeout_s=30):
    client = Celery(set_as_current=False)
    client.conf.update(celery_settings(timeout_s=timeout_s))
    return client.connection_for_write()


def connect_as_celery(**options):
    with celery_connection(**options) as connection:
        connection.ensure_connection(max_retries=0)


def connect_as_redis():
    with new_redis_client() as client:
        client.ping()


@contextmanager
def broker_behind_tls(folder, certified_name):
    """Yields its URL, and the certificate that it signed itself."""
    if not (shutil.which("redis-server") and shutil.which("openssl")):
        pytest.skip("redis-server or openssl is not on PATH")
    certificate, key, port = folder / "certificate.pem", folder / "key.pem", free_port()
    signing = [
        *("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", certificate),
        *("-subj", "/CN=broker", "-addext", f"subjectAltName={certified_name}"),
    ]
    subprocess.run(signing, check=True, capture_output=True)
    serving = [
        *("redis-server", "--bind", "127.0.0.1", "--port", "0", "--tls-port", str(port), "--save", ""),
        *("--tls-cert-file", certificate, "--tls-key-file", key, "--tls-auth-clients", "no"),
    ]
    with subprocess.Popen(serving, cwd=folder, stdout=subprocess.DEVNULL) as server:
        try:
            eventually(lambda: server.poll() is not None or is_listening(port))
            yield f"rediss://127.0.0.1:{port}/0", certificate
        finally:
            server.terminate()


def test_a_broker_behind_tls_must_show_its_own_certificate(settings):
    settings.REDIS_URL = "rediss://127.0.0.1:1/0"
    with celery_connection() as unopened:
        assert unopened.ssl == {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True}


@pytest.mark.slow
@pytest.mark.parametrize("connect", [connect_as_celery, connect_as_redis])
def test_a_broker_is_refused_until_its_authority_is_named(settings, tmp_path, connect):
    with broker_behind_tls(tmp_path, "IP:127.0.0.1") as (url, certificate):
        settings.REDIS_URL = url
        with pytest.raises((OperationalError, RedisError), match="CERTIFICATE_VERIFY_FAILED"):
            connect()
        settings.REDIS_URL = f"{url}?ssl_ca_certs={certificate}"
        connect()


@pytest.mark.slow
@pytest.mark.parametrize("connect", [connect_as_celery, connect_as_redis])
def test_a_trusted_certificate_for_another_host_is_refused(settings, tmp_path, connect):
    with broker_behind_tls(tmp_path, "DNS:another.example") as (url, certificate):
        settings.REDIS_URL = f"{url}?ssl_ca_certs={certificate}"
        with pytest.raises((OperationalError, RedisError), match="mismatch"):
            connect()


def test_workers_and_the_scheduler_give_up_on_a_silent_broker(settings):
    assert app.conf.broker_transport_options["socket_timeout"]
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.REDIS_URL = f"redis://127.0.0.1:{silent.getsockname()[1]}/0"
        with pytest.raises(OperationalError, match="Timeout"):
            connect_as_celery(timeout_s=0.02)
