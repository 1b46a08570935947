import ssl
import threading
import time
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from algorithms.errors import InputError
from server.core.webhooks import exchange
from server.core.webhooks.targets import target_of
from tests.support.receiver import receiving

NAME = "hooks.clinic.example"
PUBLIC = ["93.184.216.34", "2606:2800:220:1::1"]
INTERNAL = [
    *("10.0.0.1", "172.16.0.1", "192.168.1.1", "127.0.0.1", "127.9.9.9", "169.254.1.1", "100.64.0.1"),
    *("0.0.0.0", "224.0.0.1", "240.0.0.1", "255.255.255.255", "198.18.0.1", "192.0.0.100", "192.88.99.1"),
    *("::", "::1", "fe80::1", "fc00::1", "fec0::1", "ff0e::1", "::ffff:10.0.0.1", "::10.0.0.1"),
    *("64:ff9b::a00:1", "64:ff9b:1::a00:1", "2002:a00:1::", "2001::a00:1"),
]


def post(url):
    return exchange.post(url, {}, b"{}")


@pytest.mark.parametrize("address", INTERNAL)
def test_one_internal_address_among_a_names_refuses_it(network, address):
    network.names[NAME] = [PUBLIC[0], address, PUBLIC[1]]
    cause = post(f"https://{NAME}/").cause
    assert "not public" in cause
    assert address not in cause
    with pytest.raises(InputError, match="not public"):
        target_of(f"https://[{address}]/" if ":" in address else f"https://{address}/")


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        *(
            (f"https://{host}/", "four decimal")
            for host in ("2130706433", "0x7f000001", "0177.0.0.1", "127.1")
        ),
        ("https://127.0.0.1./", "four decimal"),
        (f"http://{NAME}/", "https://"),
        (f"ftp://{NAME}/", "https://"),
        ("https:///hook", "https://"),
        (f"https://user:secret@{NAME}/", "no user name"),
        (f"https://{NAME}\\@other.example/", "backslash"),
        (f"https://{NAME}/\r\nHost: other", "ASCII"),
        (f"https://{NAME}/\0", "ASCII"),
        ("https://①.example/", "ASCII"),
        (f"https://{NAME}:99999/", "malformed"),
        ("https://[fe80::1%25eth0]/", "malformed"),
        ("https://[::1/", "malformed"),
        ("https://a..example/", "neither"),
        (f"https://{'a' * 64}.example/", "neither"),
    ],
)
def test_a_bad_url_is_refused_before_any_lookup(network, url, cause):
    assert cause in post(url).cause
    assert network.lookups == []


def test_the_name_is_resolved_once_and_only_the_checked_addresses_are_tried(network, monkeypatch):
    def refuse(address, timeout):
        tried.append(address)
        raise ConnectionRefusedError

    tried, network.names[NAME] = [], PUBLIC
    monkeypatch.setattr(exchange, "create_connection", refuse)
    assert post(f"https://{NAME}/").cause == "The connection was refused."
    assert (network.lookups, tried) == ([NAME], [(address, 443) for address in PUBLIC])


def test_the_operator_allows_a_host_by_its_exact_name(network, receiver, settings):
    settings.WEBHOOK_ALLOWED_HOSTS = [f" {NAME.upper()}"]
    network.names |= {NAME: ["127.0.0.1"], f"sub.{NAME}": ["127.0.0.1"]}
    assert "not public" in post(f"https://sub.{NAME}:{receiver.server_port}/").cause
    assert post(f"http://{NAME}:{receiver.server_port}/in?a=1#b").accepted
    (request,) = receiver.received
    assert (request.path, request.headers["Host"]) == ("/in?a=1", f"{NAME}:{receiver.server_port}")


def test_neither_a_redirect_nor_a_proxy_is_followed(receiver, monkeypatch):
    monkeypatch.setenv("http_proxy", receiver.url)  # a proxy would be sent the whole URL as the path
    receiver.answer_with(307, {"Location": f"{receiver.url}/elsewhere"})
    outcome = post(receiver.url)
    assert (outcome.status, outcome.accepted) == (307, False)
    assert [request.path for request in receiver.received] == ["/hook"]


def test_a_receiver_that_drips_its_answer_is_cut_off(receiver, monkeypatch):
    def drip(handler):
        handler.wfile.write(b"HTTP/1.1 200 OK\r\nSlow: ")
        for _ in range(1000):
            handler.wfile.write(b"x")
            time.sleep(0.02)
        finished.append(True)

    finished, receiver.answer = [], drip
    monkeypatch.setattr(exchange, "TIME_LIMIT_S", 0.2)
    assert "No answer came" in post(receiver.url).cause
    assert not finished


def test_a_resolver_that_hangs_is_not_waited_for(monkeypatch):
    release = threading.Event()
    monkeypatch.setattr(exchange, "getaddrinfo", lambda *_, **__: release.wait(20))
    monkeypatch.setattr(exchange, "TIME_LIMIT_S", 0.05)
    assert "No answer came" in post(f"https://{NAME}/").cause
    release.set()


def test_an_endless_body_is_not_read_and_nonsense_is_not_quoted(receiver):
    def flood(handler):
        handler.reply(200)
        while True:
            handler.wfile.write(bytes(1024))

    receiver.answer = flood
    assert post(receiver.url).accepted
    receiver.answer = lambda handler: handler.wfile.write(b"an internal banner\r\n")
    assert post(receiver.url).cause == "The answer was not valid HTTP."


def throwaway_certificate(path):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name, day = x509.Name.from_rfc4514_string(f"CN={NAME}"), timedelta(days=1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    certificate = builder.add_extension(x509.SubjectAlternativeName([x509.DNSName(NAME)]), critical=False)
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(private + certificate.sign(key, hashes.SHA256()).public_bytes(pem))
    return path


def test_tls_needs_a_trusted_certificate_for_the_urls_own_name(network, settings, tmp_path, monkeypatch):
    certificate, tls = throwaway_certificate(tmp_path / "tls.pem"), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate)
    settings.WEBHOOK_ALLOWED_HOSTS = [NAME, f"other.{NAME}"]
    network.names = {name: ["127.0.0.1"] for name in settings.WEBHOOK_ALLOWED_HOSTS}
    monkeypatch.setattr(exchange, "tls_context", exchange.tls_context.__wrapped__)
    with receiving(tls) as receiver:
        network.ports.add(port := receiver.server_port)
        assert "certificate was refused" in post(f"https://{NAME}:{port}/").cause
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert "mismatch" in post(f"https://other.{NAME}:{port}/").cause
        assert post(f"https://{NAME}:{port}/").accepted
        assert len(receiver.received) == 1
