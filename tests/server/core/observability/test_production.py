import subprocess
import sys

import pytest

from server.core.configuration import ConfigurationError
from server.core.environment import in_production, refuse_weak_secrets
from tests.infra.launcher import ROOT, TIMEOUT_S, environment_for

KEY = "0123456789abcdef" * 4
PLACEHOLDER = {"NIGHTPULSE_ENV": "production", "SECRET_KEY": f"change-me-{KEY}"}
WEB = ("gunicorn", "--config=python:server.gunicorn_settings", "--bind=127.0.0.1:0")
WORKER, SCHEDULER = (("celery", "-A", "workers.app", "--quiet", part) for part in ("worker", "beat"))


def run(folder, module, **settings):
    # The broker is named so that a process which wrongly starts finds none, and tries no default address.
    environment = environment_for(folder) | {"REDIS_URL": f"unix://{folder}/none"} | settings
    options = {"capture_output": True, "text": True, "timeout": TIMEOUT_S}
    return subprocess.run([sys.executable, "-m", *module], env=environment, cwd=ROOT, **options)


@pytest.mark.slow
def test_the_deployment_checks_are_clean_with_none_silenced(tmp_path):
    check = ("manage", "check", "--deploy", "--fail-level", "WARNING")
    checked = run(tmp_path, check, NIGHTPULSE_ENV="production", SECRET_KEY=KEY)
    assert (checked.returncode, checked.stderr) == (0, "")
    assert "no issues (0 silenced)" in checked.stdout


@pytest.mark.parametrize(
    ("module", "settings"),
    [
        (("manage", "check"), PLACEHOLDER),
        *(pytest.param(module, PLACEHOLDER, marks=pytest.mark.slow) for module in (WEB, WORKER, SCHEDULER)),
        *(pytest.param(module, {}, marks=pytest.mark.slow) for module in (WEB, WORKER, SCHEDULER)),
    ],
)
def test_a_process_without_a_key_of_its_own_stops_in_one_line(tmp_path, module, settings):
    refused = run(tmp_path, module, **settings)
    (line,) = refused.stderr.splitlines()
    assert refused.returncode != 0
    assert line.startswith("SECRET_KEY ")
    assert KEY not in line


@pytest.mark.parametrize(
    "key", ["", KEY[:49], "ab" * 32, f"django-insecure-{KEY}", f"{KEY}-CHANGE-ME"], ids=len
)
def test_a_weak_key_is_refused(key):
    refuse_weak_secrets(KEY)
    with pytest.raises(ConfigurationError, match=r"^SECRET_KEY "):
        refuse_weak_secrets(key)


@pytest.mark.parametrize(
    ("name", "value"),
    [("DATABASE_URL", "postgresql://app:change-me@db/nightpulse"), ("NIGHTPULSE_METRICS_TOKEN", "short")],
)
def test_other_weak_secrets_are_refused(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(ConfigurationError, match=f"^{name} "):
        refuse_weak_secrets(KEY)


@pytest.mark.parametrize(
    ("name", "proxy", "production"),
    [("", "false", False), ("", "true", True), ("production", "false", True), ("development", "true", False)],
)
def test_a_proxy_implies_production_unless_told_otherwise(monkeypatch, name, proxy, production):
    monkeypatch.setenv("NIGHTPULSE_ENV", name)
    monkeypatch.setenv("NIGHTPULSE_BEHIND_PROXY", proxy)
    assert in_production() is production


def test_a_misspelt_environment_is_not_taken_for_development(monkeypatch):
    monkeypatch.setenv("NIGHTPULSE_ENV", "prod")
    with pytest.raises(ConfigurationError, match="give production or development"):
        in_production()
