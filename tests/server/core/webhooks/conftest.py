"""No test here can resolve a name, or open a socket to anything but its own receiver."""

import socket
from dataclasses import dataclass, field

import pytest

from server.core.webhooks import exchange
from tests.support.clinics import Clinic, expect
from tests.support.receiver import add_webhook, receiving, resolved


@dataclass
class Network:
    names: dict = field(default_factory=lambda: {"127.0.0.1": ["127.0.0.1"]})
    ports: set = field(default_factory=set)
    lookups: list = field(default_factory=list)

    def resolve(self, host, port, **options):
        self.lookups.append(host)
        if host not in self.names:
            raise socket.gaierror
        return resolved(*self.names[host])

    def connect(self, address, timeout):
        if address[0] != "127.0.0.1" or address[1] not in self.ports:
            pytest.fail(f"The sender tried to connect to {address}")
        return socket.create_connection(address, timeout)


@pytest.fixture(autouse=True)
def network(monkeypatch):
    network = Network()
    monkeypatch.setattr(exchange, "getaddrinfo", network.resolve)
    monkeypatch.setattr(exchange, "create_connection", network.connect)
    return network


@pytest.fixture
def receiver(network, settings):
    settings.WEBHOOK_ALLOWED_HOSTS = ["127.0.0.1"]
    with receiving() as receiver:
        network.ports.add(receiver.server_port)
        yield receiver


@dataclass
class Hook:
    clinic: Clinic
    id: str
    secret: str

    @property
    def url(self):
        return f"/api/v1/webhooks/{self.id}/"

    def get(self):
        return expect(200, self.clinic.api.get(self.url))

    def patch(self, **changes):
        return expect(200, self.clinic.api.patch(self.url, changes, format="json"))

    def post(self, action, status=202, **body):
        return expect(status, self.clinic.api.post(f"{self.url}{action}/", body, format="json"))

    def log(self, **query):
        return expect(200, self.clinic.api.get(f"{self.url}deliveries/", query))["results"]

    def types(self):
        return sorted(delivery["type"] for delivery in self.log())


@pytest.fixture
def subscribe(receiver):
    def subscribe(clinic, **details):
        created = add_webhook(clinic, receiver.url, **details)
        return Hook(clinic, created["id"], created["secret"])

    return subscribe


@pytest.fixture
def hook(clinic, subscribe):
    return subscribe(clinic)
