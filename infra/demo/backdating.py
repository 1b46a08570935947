"""The demo's only write to the database: the server stamps a sync itself, so none can be sent as past."""

from contextlib import closing

import psycopg2

from algorithms.simulation.study import Study
from server.credentials.tokens import hash_secret


def backdate_device(database_url: str, *, token: str, study: Study) -> None:
    """Makes the device enrolled when its study began, and last heard from when it ended."""
    first, *_, last = study.courses.values()
    secret_hash = hash_secret(token)
    with closing(psycopg2.connect(database_url)) as connection, connection, connection.cursor() as cursor:
        # Row-level security binds this too: the token shows its own row, and that names the clinic.
        cursor.execute("SELECT set_config('nightpulse.credential', %s, true)", [secret_hash])
        cursor.execute(
            "SELECT set_config('nightpulse.clinic', clinic_id::text, true) FROM credentials_device"
        )
        cursor.execute(
            "UPDATE credentials_device SET created_at = %s, last_sync_at = %s WHERE secret_hash = %s",
            [first.start, last.instant(last.seconds), secret_hash],
        )
