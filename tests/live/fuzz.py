"""`make fuzz`: schemathesis against every route, over HTTP. Its name keeps it out of `make test`.

No worker runs meanwhile and no mail server is set, so no fuzzed address is contacted.
"""

import json
import logging
import os
import shlex
import socket
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import pytest
from django.test.testcases import QuietWSGIRequestHandler

from server.access.credentials.models import ApiKey
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect, recording_id
from tests.support.everything import patient_with_everything
from tests.support.smtp import mailing_through_smtp

CHECKS = (
    *("not_a_server_error", "status_code_conformance", "content_type_conformance"),
    *("response_headers_conformance", "response_schema_conformance"),
)
SHORT_RUN = (
    *("--phases", "examples,fuzzing", "--max-examples", "10", "--seed", "1", "--no-shrink"),
    *("--generation-database", "none", "--generation-with-security-parameters", "false"),
    *("--suppress-health-check", "too_slow", "--max-redirects", "0"),
)


@pytest.fixture
def lookups(monkeypatch):
    """The names that the server tried to resolve. It is refused all but loopback."""
    asked, resolve = [], socket.getaddrinfo

    def only_loopback(host, *arguments, **options):
        if host not in ("127.0.0.1", "localhost"):
            asked.append(host)
            raise socket.gaierror(socket.EAI_NONAME, "The fuzzed server resolves nothing")
        return resolve(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", only_loopback)
    return asked


@pytest.fixture(autouse=True)
def answers_at_once(monkeypatch):
    """Otherwise each response on a kept connection waits for a delayed acknowledgement."""
    monkeypatch.setattr(QuietWSGIRequestHandler, "disable_nagle_algorithm", True)


def subject(clinic):
    """No id is that of the key or the phone that makes the calls, so neither can be revoked."""
    everything = patient_with_everything(clinic)
    patient, phone = everything.patient, everything.phone
    ids = everything.ids | {"devices": patient.enrol().id}
    own = {
        "uploads": recording_id(phone.create_upload(2**20)["Location"]),
        "reading_id": patient.list("cuff-readings", kind="home")[-1]["id"],
    }
    return {"clinic": (clinic.api_key, ids), "phone": (phone.token, ids | own)}


def never_served(statuses):
    seen = defaultdict(set)
    for line in statuses.read_text().splitlines():
        operation, status = line.split()
        seen[operation].add(int(status))
    return {operation: sorted(answers) for operation, answers in seen.items() if min(answers) >= 300}


@pytest.fixture(autouse=True)
def mail_stays_here(settings):
    with mailing_through_smtp(settings):
        yield


def test_no_server_error_or_mismatch(lookups, served, clinic, tmp_path, caplog):
    caplog.set_level(logging.ERROR, "server.access")
    with clinic_scope(clinic.id):
        ApiKey.objects.update(requests_per_minute=1_000_000)
    run = {name: subject(clinic) for name in ("lasting", "expendable", "withdrawing", "erased")}
    environment = os.environ | {
        "FUZZ_RUN": json.dumps(run, default=str),
        "SCHEMATHESIS_HOOKS": str(Path(__file__).with_name("fuzz_hooks.py")),
        "NO_PROXY": "127.0.0.1",
    }
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{served}/api/schema/?format=json"]
    asked = shlex.split(os.environ.get("FUZZ_ARGS", ""))
    options = ["--checks", ",".join(CHECKS), *SHORT_RUN, *asked]

    finished = subprocess.run([*command, *options], cwd=tmp_path, env=environment)

    assert lookups == []
    assert finished.returncode == 0
    refused = never_served(tmp_path / "statuses")
    print("Operations that never succeeded:", refused)
    assert [name for name, statuses in refused.items() if set(statuses) <= {401, 403, 404, 429}] == []
    assert asked or not refused  # another seed or phase may happen to send nothing valid
    expect(200, clinic.api.get("/api/v1/patients/"))
