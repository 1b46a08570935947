"""Reads what a cluster has used. It asks Postgres directly, since polling the API would add to the bill."""

import time
from collections import Counter
from contextlib import closing
from typing import Any

import psycopg2
import redis

from infra.benchmarks.cluster import Cluster
from infra.benchmarks.load_phone import TIMEOUT_S
from infra.benchmarks.processes import cpu_s
from infra.local.s3 import bucket_folder

PROGRAMS = ("web", "extract", "assess", "postgres")
POLL_S = 0.05
_DUE = "SELECT count(*) FROM jobs_job WHERE kind IN ('extract', 'assess')"
_SIZES = "SELECT relname, pg_total_relation_size(relid) FROM pg_stat_user_tables"


class Meter:
    def __init__(self, cluster: Cluster) -> None:
        self._cluster = cluster
        self._connection = psycopg2.connect(cluster.owner_url, options="-c nightpulse.dispatcher=on")
        self._connection.autocommit = True

    def close(self) -> None:
        self._connection.close()

    def versions(self) -> str:
        with closing(redis.Redis.from_url(self._cluster.redis_url)) as broker:
            info: Any = broker.info("server")
        return f"Postgres {self._rows('SHOW server_version')[0][0]}, Redis {info['redis_version']}"

    def wait_until_idle(self) -> None:
        deadline = time.monotonic() + TIMEOUT_S
        while self._rows(_DUE)[0][0]:
            if time.monotonic() > deadline:
                raise TimeoutError(f"Jobs are still due after {TIMEOUT_S} s.")
            time.sleep(POLL_S)

    def cpu_s(self) -> dict[str, float]:
        return {name: sum(cpu_s(host.mark + name) for host in self._cluster.hosts) for name in PROGRAMS}

    def table_bytes(self) -> Counter[str]:
        """With their indexes, and without dead rows."""
        with self._connection.cursor() as cursor:
            cursor.execute("VACUUM FULL")
        return Counter(dict(self._rows(_SIZES)))

    def object_bytes(self) -> int:
        files = bucket_folder(self._cluster.servers).rglob("*")
        return sum(path.stat().st_size for path in files if path.is_file())

    def _rows(self, query: str) -> list[Any]:
        with self._connection.cursor() as cursor:
            cursor.execute(query)
            return cursor.fetchall()
