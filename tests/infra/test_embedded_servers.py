import json
import os
import shutil
import stat
from contextlib import closing
from pathlib import Path

import psycopg2
import pytest
import redis
from psycopg2.extensions import parse_dsn

from infra.local.servers import embedded_servers
from server.core.configuration import ConfigurationError
from tests.infra.launcher import processes_using


def query(url, sql):
    with closing(psycopg2.connect(url)) as connection, connection, connection.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetchall() if cursor.description else None


def mode(path):
    return stat.S_IMODE(Path(path).stat().st_mode)


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    path = tmp_path_factory.mktemp("home")
    path.chmod(0o700)
    return path


@pytest.fixture(scope="module")
def awkward_dir(home):
    return home / ("a long name with spaces " * 8) / "données"


@pytest.fixture(scope="module")
def embedded(awkward_dir):
    with embedded_servers(awkward_dir) as services:
        yield services


def test_the_servers_run_from_a_long_path_under_a_private_home_and_leave_it_private(embedded, home):
    assert query(embedded.database_url, "SHOW server_encoding") == [("UTF8",)]
    with redis.Redis.from_url(embedded.redis_url) as broker:
        assert broker.ping()
    assert mode(home) == 0o700


def test_neither_role_can_bypass_row_level_security_and_the_app_owns_nothing(embedded):
    powers = "SELECT rolname, rolsuper, rolbypassrls FROM pg_roles WHERE rolname = current_user"
    assert query(embedded.database_url, powers) == [("nightpulse_app", False, False)]
    assert query(embedded.database_owner_url, powers) == [("nightpulse_owner", False, False)]
    with pytest.raises(psycopg2.errors.InsufficientPrivilege):
        query(embedded.database_url, "CREATE TABLE mine ()")


@pytest.mark.parametrize("change", [{"password": "wrong"}, {"user": "postgres"}])
def test_the_database_refuses_a_wrong_password_and_the_superuser(embedded, change):
    with pytest.raises(
        psycopg2.OperationalError, match=r"password authentication failed|no pg_hba\.conf entry"
    ):
        psycopg2.connect(embedded.database_url, **change)


def test_the_servers_listen_only_on_sockets_in_private_folders(embedded, awkward_dir):
    servers = [process for process in processes_using(awkward_dir) if process.pid != os.getpid()]
    assert {process.name() for process in servers} == {"postgres", "valkey-server"}
    assert [connection for process in servers for connection in process.net_connections("inet")] == []
    assert mode(parse_dsn(embedded.database_url)["host"]) == 0o700
    assert mode(Path(embedded.redis_url.removeprefix("unix://")).parent) == 0o700


def test_other_commands_find_the_servers_in_a_file_that_only_its_owner_reads(embedded, awkward_dir):
    assert json.loads((awkward_dir / "services.json").read_text()) == {
        "SECRET_KEY": embedded.secret_key,
        "DATABASE_URL": embedded.database_url,
        "DATABASE_OWNER_URL": embedded.database_owner_url,
        "REDIS_URL": embedded.redis_url,
    }
    assert mode(awkward_dir / "services.json") == mode(awkward_dir / "secrets.json") == 0o600


def test_data_and_secrets_outlive_a_stop_and_nothing_else_does(embedded, tmp_path):
    with embedded_servers(tmp_path) as first:
        query(first.database_owner_url, "CREATE TABLE kept AS SELECT 7 AS number")
    assert processes_using(tmp_path) == []
    assert not Path(parse_dsn(first.database_url)["host"]).parent.exists()
    assert "DATABASE_URL" not in (tmp_path / "services.json").read_text()

    with embedded_servers(tmp_path) as second:
        assert query(second.database_owner_url, "SELECT number FROM kept") == [(7,)]
    assert second.secret_key == first.secret_key != embedded.secret_key


def test_starting_on_a_copy_of_a_running_folder_leaves_the_original_running(embedded, awkward_dir, tmp_path):
    for name in ("lock", "secrets.json", "services.json"):
        shutil.copy(awkward_dir / name, tmp_path)
    with closing(psycopg2.connect(embedded.database_url)) as connection, embedded_servers(tmp_path):
        connection.cursor().execute("SELECT 1")


def test_lost_secrets_are_named_as_the_cause(tmp_path, with_database):
    (with_database(tmp_path) / "secrets.json").unlink()
    with pytest.raises(ConfigurationError, match=r"secrets\.json"), embedded_servers(tmp_path):
        pass
    assert processes_using(tmp_path) == []


@pytest.mark.parametrize(("module", "setting"), [("postgres", "DATABASE_URL"), ("broker", "REDIS_URL")])
def test_without_the_local_extra_the_error_names_both_remedies(tmp_path, monkeypatch, module, setting):
    monkeypatch.setattr(f"infra.local.{module}.find_spec", lambda _: None)
    with pytest.raises(ConfigurationError, match=f"{setting}.*`local` extra"), embedded_servers(tmp_path):
        pass


def test_a_folder_that_another_user_started_in_is_refused(tmp_path, monkeypatch):
    (tmp_path / "lock").touch()
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    with pytest.raises(ConfigurationError, match="another user"), embedded_servers(tmp_path):
        pass
