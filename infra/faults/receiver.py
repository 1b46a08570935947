"""The clinic's end of its webhook."""

import json
import socketserver
import threading
from http.server import BaseHTTPRequestHandler
from typing import Any

from infra.local.address import LOOPBACK

PROCESSED, FAILED = "recording.processed", "recording.failed"


class Receiver(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self) -> None:
        super().__init__((LOOPBACK, 0), _Delivery)
        self.url = f"http://{LOOPBACK}:{self.server_address[1]}/"
        self.events: dict[str, dict[str, Any]] = {}  # by webhook-id, which a repeated delivery keeps
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()

    def server_close(self) -> None:
        self.shutdown()
        super().server_close()

    def types_for(self, recording_id: str) -> list[str]:
        events = self.events.copy().values()
        return [event["type"] for event in events if event["data"]["recording_id"] == recording_id]


class _Delivery(BaseHTTPRequestHandler):
    server: Receiver

    def do_POST(self) -> None:
        length = int(self.headers["Content-Length"])
        if len(body := self.rfile.read(length)) == length:  # or its sender was killed
            self.server.events[self.headers["webhook-id"]] = json.loads(body)
            self.send_response(204)
            self.end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        pass
