"""Loaded by schemathesis in its own process, which fuzz.py starts."""

import json
import os
import re
from datetime import UTC, datetime, timedelta
from pathlib import Path
from uuid import UUID

import schemathesis

RUN = json.loads(os.environ["FUZZ_RUN"])
# The calls that cannot share a patient with the others of their method.
SUBJECTS = {
    "create_patient_consent": "withdrawing",  # a withdrawal would keep the other calls from getting far
    "phone_create_consent": "withdrawing",
    "create_alert_put_off": "expendable",  # the other alert is closed by then
    "delete_patient": "erased",
    "phone_update_cuff_reading": "expendable",  # the clinic's call makes the same correction, which is a 409
}

schemathesis.serializer.alias("application/offset+octet-stream", "application/octet-stream")


def is_well_formed(name, value):
    if name == "date":
        return bool(re.fullmatch(r"20\d\d-\d\d-\d\d", str(value)))
    try:
        return bool(UUID(str(value)))
    except ValueError:
        return False


@schemathesis.hook
def before_call(context, case, kwargs):
    """Sends the right credential, and real ids in place of invented ones. Malformed ids go as they are."""
    usual = "expendable" if case.method.upper() == "DELETE" else "lasting"
    subject = RUN[SUBJECTS.get(case.operation.definition.raw["operationId"], usual)]
    secret, ids = subject["phone" if case.path.startswith("/mobile/") else "clinic"]
    if case.operation.definition.raw.get("security"):
        case.headers["Authorization"] = f"Bearer {secret}"
    # An invented cursor or ETag is refused before anything else is looked at, so most are left out.
    for values, name in ((case.query, "cursor"), (case.headers, "If-Match")):
        if values and name in values and len(str(values[name])) % 3 != 1:
            del values[name]
    for collection, name in re.findall(r"([\w-]+)/\{(\w+)\}", case.path):
        if is_well_formed(name, case.path_parameters.get(name)):
            case.path_parameters[name] = ids[collection if collection in ids else name]
    if isinstance(case.body, dict) and is_well_formed("date", case.body.get("until")):
        case.body["until"] = str(
            datetime.now(UTC).date() + timedelta(days=7)
        )  # an invented day is seldom in the next year
    for name in ("patient", "confirm"):
        if case.query and is_well_formed(name, case.query.get(name)):
            case.query[name] = ids["patient_id"]


@schemathesis.hook
def after_call(context, case, response):
    if case.method.upper() == case.operation.method.upper():
        with Path("statuses").open("a") as statuses:
            print(case.operation.definition.raw["operationId"], response.status_code, file=statuses)
