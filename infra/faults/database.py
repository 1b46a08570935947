"""Looks into the stack's Postgres as the app's role, for proof of what a fault hit."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Any

import psycopg2
from psycopg2.extensions import cursor

from infra.faults.waiting import RunError

_WAL_FILE_BYTES = 16 * 2**20
_MOST_WAL_FILES = 64  # max_wal_size, which bounds the files that Postgres keeps ready


@dataclass(frozen=True)
class Database:
    url: str
    clinic_id: str

    def attempts(self, recording_id: str) -> int | None:
        """Of the recording's extraction. None if that is over, or the database is down."""
        query = "SELECT max(attempts) FROM jobs_job WHERE kind = 'extract' AND subject_id = %s"
        try:
            attempts: int | None = self._value(query, recording_id)
        except psycopg2.DatabaseError:
            return None
        return attempts

    def received(self, recording_id: str) -> int:
        return int(self._value("SELECT received FROM recordings_recording WHERE id = %s", recording_id))

    def extractions(self, recording_id: str) -> int:
        query = "SELECT count(*) FROM recordings_extraction WHERE recording_id = %s"
        return int(self._value(query, recording_id))

    def assessments_due(self) -> int:
        return int(self._value("SELECT count(*) FROM jobs_job WHERE kind = 'assess'"))

    def deliveries_due(self) -> int:
        return int(self._value("SELECT count(*) FROM webhooks_delivery WHERE status = 'pending'"))

    @contextmanager
    def holding_up_nights(self) -> Iterator[None]:
        """Nights can be read, but an assessment stands still in the transaction that writes them."""
        with self._transaction() as transaction:
            transaction.execute("LOCK TABLE results_night IN EXCLUSIVE MODE")
            yield

    def writers_held_up(self) -> int:
        query = "SELECT count(*) FROM pg_locks WHERE relation = 'results_night'::regclass AND NOT granted"
        return int(self._value(query))

    def write_log_until_refused(self) -> None:
        """Postgres sets its log's files aside in advance, so a full disk reaches it only at the next one."""
        try:
            for _ in range(_MOST_WAL_FILES):
                self._value(
                    "SELECT pg_logical_emit_message(true, 'faults', repeat('x', %s))", _WAL_FILE_BYTES
                )
        except psycopg2.DatabaseError:
            return
        raise RunError("Postgres went on writing its log to a full disk.")

    def _value(self, query: str, *parameters: object) -> Any:
        with self._transaction() as transaction:
            transaction.execute(query, parameters)
            return transaction.fetchall()[0][0]

    @contextmanager
    def _transaction(self) -> Iterator[cursor]:
        with closing(psycopg2.connect(self.url)) as connection:
            transaction = connection.cursor()
            transaction.execute("SELECT set_config('nightpulse.clinic', %s, true)", [self.clinic_id])
            yield transaction
            connection.commit()
