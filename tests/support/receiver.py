"""A receiver of webhooks on loopback, and a clinic's ways to reach it."""

import json
import socket
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import standardwebhooks
from django.utils import timezone

from server.core.tenancy.scope import clinic_scope
from server.core.webhooks.models import SUBSCRIBABLE, Delivery
from tests.support.clinics import expect

ALL_EVENTS = [kind for kind, _ in SUBSCRIBABLE]


@dataclass
class Received:
    path: str
    headers: dict
    body: bytes

    def verified(self, secret):
        """The payload, if the reference library accepts the signature."""
        standardwebhooks.Webhook(secret).verify(self.body, self.headers)
        return json.loads(self.body)


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.received.append(Received(self.path, dict(self.headers), body))
        with suppress(OSError):  # the sender may hang up first
            self.server.answer(self)

    def reply(self, status, headers=None):
        self.send_response(status)
        for name, value in (headers or {}).items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *arguments):
        pass


class Receiver(ThreadingHTTPServer):
    """Keeps what it gets in `received`. `answer` takes the handler, and may do anything with it."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.received = []
        self.url = f"http://127.0.0.1:{self.server_port}/hook"
        self.answer_with(204)

    def server_bind(self):
        """Without the base class's look-up of its own name."""
        self.socket.bind(self.server_address)
        self.server_port = self.socket.getsockname()[1]

    def answer_with(self, status, headers=None):
        self.answer = lambda handler: handler.reply(status, headers)


@contextmanager
def receiving(tls=None):
    """The sender needs 127.0.0.1 among its allowed hosts."""
    with Receiver() as receiver:
        if tls:
            receiver.socket = tls.wrap_socket(receiver.socket, server_side=True)
        thread = threading.Thread(target=receiver.serve_forever, args=[0.005])
        thread.start()
        try:
            yield receiver
        finally:
            receiver.shutdown()
            thread.join()


def resolved(*addresses):
    """What `getaddrinfo` would return."""
    return [(socket.AF_UNSPEC, socket.SOCK_STREAM, 0, "", (address, 0)) for address in addresses]


def add_webhook(clinic, url, event_types=ALL_EVENTS, **more):
    details = {"url": url, "event_types": event_types, **more}
    return expect(201, clinic.api.post("/api/v1/webhooks/", details, format="json"))


def dormant_webhook(patient):
    """The ids of a webhook and a delivery. It is turned off, so no call on it can send anything."""
    webhook, now = add_webhook(patient.clinic, "https://hooks.clinic.example/", enabled=False), timezone.now()
    owners = {"clinic_id": patient.clinic.id, "patient_id": patient.id, "webhook_id": webhook["id"]}
    with clinic_scope(patient.clinic.id):
        delivery = Delivery.objects.create(
            **owners, type="alert.opened", data={}, status="failed", due_at=now, retried_until=now
        )
    return {"webhook_id": webhook["id"], "delivery_id": delivery.id}
