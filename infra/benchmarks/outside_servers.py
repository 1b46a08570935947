"""Debian's Postgres and Redis, and rclone as S3: each on a scratch folder, and reached over TCP."""

import secrets
import shutil
import signal
import socket
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psycopg2

from infra.local.address import LOOPBACK, reserve
from infra.local.data_folder import DataFolder
from infra.local.postgres_account import access_to, make_private_folder
from infra.local.supervisor import Program, run_once, supervised

BUCKET = "nightpulse"
DEBIANS_POSTGRES = Path("/usr/lib/postgresql")


class NotInstalledError(Exception):
    pass


def expect_installed() -> None:
    if not (_postgres_versions() and shutil.which("redis-server")):
        raise NotInstalledError("it needs Debian's servers; run `apt-get install postgresql redis-server`")
    if not _rclone().exists():
        raise NotInstalledError("it needs rclone; run `make install`")


@contextmanager
def postgres(folder: DataFolder) -> Iterator[tuple[str, str]]:
    """Yields the app's URL and the owner's. The server keeps Postgres's default settings."""
    binaries = DEBIANS_POSTGRES / str(max(_postgres_versions())) / "bin"
    cluster, port, password = folder.path / "postgres", _free_port(), secrets.token_hex(16)
    app, owner = (f"postgresql://{role}:{password}@{LOOPBACK}:{port}/nightpulse" for role in ("app", "owner"))
    make_private_folder(cluster)
    with access_to(cluster) as access:

        def program(name: str, *options: str) -> Program:
            command = [str(binaries / name), *options]
            environment = {"LC_ALL": "C.UTF-8", "PGDATA": access.path}
            return Program(name, command, environment, signal.SIGINT, access.popen_options)

        run_once(folder, program("initdb", "--username=postgres", "--auth=reject"))
        sql = [f"CREATE ROLE {role} LOGIN PASSWORD '{password}'\n" for role in ("app", "owner")]
        sql.append("CREATE DATABASE nightpulse OWNER owner\n")
        single_user = program("postgres", "--single", "--exit_on_error=on", "postgres")
        run_once(folder, single_user, stdin="".join(sql).encode())
        (cluster / "pg_hba.conf").write_text(f"host nightpulse app,owner {LOOPBACK}/32 scram-sha-256\n")
        server = program(
            "postgres",
            *(f"--listen_addresses={LOOPBACK}", f"--port={port}", "--unix_socket_directories="),
            f"--cluster_name={folder.mark}postgres",
        )
        with supervised(folder, [server], ready=lambda: _accepts(app)):
            yield app, owner


@contextmanager
def redis(folder: DataFolder) -> Iterator[str]:
    """Yields its URL."""
    port, password = _free_port(), secrets.token_hex(16)
    command = [
        *(str(shutil.which("redis-server")), "--bind", LOOPBACK, "--port", str(port)),
        *("--requirepass", password, "--dir", str(folder.scratch), "--save", "", "--set-proc-title", "no"),
    ]
    with supervised(folder, [Program("redis", command, {})], ready=lambda: _listening(port)):
        yield f"redis://:{password}@{LOOPBACK}:{port}/0"


@contextmanager
def s3(folder: DataFolder) -> Iterator[dict[str, str]]:
    """Yields its settings, by their names in the environment."""
    bucket_folder(folder).mkdir(parents=True)
    port, key_id, secret = _free_port(), secrets.token_hex(8), secrets.token_hex(16)
    command = [
        *(str(_rclone()), "serve", "s3", str(bucket_folder(folder).parent), "--addr", f"{LOOPBACK}:{port}"),
        *("--auth-key", f"{key_id},{secret}", "--config", "", "--quiet"),
    ]
    server = Program("s3", command, {"HOME": str(folder.scratch), "TMPDIR": str(folder.scratch)})
    with supervised(folder, [server], ready=lambda: _listening(port)):
        yield {
            "S3_BUCKET": BUCKET,
            "S3_ENDPOINT_URL": f"http://{LOOPBACK}:{port}",
            "S3_REGION": "us-east-1",
            "AWS_ACCESS_KEY_ID": key_id,
            "AWS_SECRET_ACCESS_KEY": secret,
            "AWS_EC2_METADATA_DISABLED": "true",
        }


def bucket_folder(folder: DataFolder) -> Path:
    return folder.path / "s3" / BUCKET


def _postgres_versions() -> list[int]:
    return [int(program.parents[1].name) for program in DEBIANS_POSTGRES.glob("[0-9][0-9]/bin/postgres")]


def _rclone() -> Path:
    return Path(sysconfig.get_path("scripts"), "rclone")


def _free_port() -> int:
    with reserve(LOOPBACK, 0) as address:
        return address.port


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0


def _accepts(url: str) -> bool:
    try:
        psycopg2.connect(url).close()
    except psycopg2.OperationalError:
        return False
    return True
