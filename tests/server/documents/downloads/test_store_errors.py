from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO
from ssl import SSLError
from threading import Thread

import pytest
from botocore.config import Config
from botocore.response import StreamingBody
from urllib3 import HTTPResponse

from server.core.errors import StoreUnavailableError
from server.records.recordings import store


class FailingS3(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(500)
        self.send_header("x-amz-checksum-crc32", "AAAAAA==")
        self.send_header("Content-Length", "0")
        self.end_headers()


def test_a_server_error_with_a_checksum_header_is_an_outage(settings, monkeypatch):
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    with HTTPServer(("127.0.0.1", 0), FailingS3) as server:
        options = {
            "bucket_name": "simulated",
            "endpoint_url": f"http://127.0.0.1:{server.server_port}",
            "region_name": "us-east-1",
            "access_key": "simulated",
            "secret_key": "simulated",
            "client_config": Config(retries={"total_max_attempts": 1}, proxies={}),
        }
        storage = {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": options}
        settings.STORAGES = settings.STORAGES | {"default": storage}
        Thread(target=server.handle_request, daemon=True).start()
        with pytest.raises(StoreUnavailableError, match="server error"):
            next(store.blocks_of("key", range(1)))


class BrokenTls(BytesIO):
    def read(self, size):
        raise SSLError("bad record mac")


def test_tls_that_breaks_in_the_middle_of_an_object_is_an_outage(monkeypatch):
    body = StreamingBody(HTTPResponse(BrokenTls(), preload_content=False), content_length=1)
    monkeypatch.setattr(store, "_opened", lambda key: body)
    with pytest.raises(StoreUnavailableError, match="bad record mac"):
        store.copy_into("key", BytesIO())


def test_a_bug_of_ours_is_not_an_outage():
    with pytest.raises(AttributeError), store.reporting_outages():
        raise AttributeError
