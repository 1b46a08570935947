import errno
import logging
import warnings
from uuid import UUID

import pytest
from botocore.exceptions import ClientError
from django.test import Client

MARK = "Marked"


def test_a_request_leaves_one_line_with_its_route_and_id(patient, log):
    response = patient.clinic.api.get(
        patient.url("nights"), {"from": MARK}, headers={"X-Request-ID": "req_7-a"}
    )
    (line,) = log.lines()
    assert line["request_id"] == response["X-Request-ID"] == "req_7-a"
    assert (line["method"], line["status"]) == ("GET", 400)
    assert line["route"] == "/api/v1/patients/<uuid:patient_id>/nights/"
    assert str(patient.id) not in log.getvalue()


@pytest.mark.parametrize("offered", ["", "two words", "x" * 65, "é", "a\n", "np_" + "k" * 43])
def test_an_odd_request_id_is_replaced(backend, log, offered):
    response = Client().generic(MARK, f"/{MARK}", headers={"X-Request-ID": offered})
    (line,) = log.lines(route="unmatched", method="other")
    assert line["request_id"] == str(UUID(response["X-Request-ID"]))


def test_an_error_is_told_by_types_codes_and_frames(log):
    def fail():
        try:
            raise OSError(errno.ENOSPC, MARK, MARK)
        except OSError as error:
            raise ClientError({"Error": {"Code": "SlowDown", "Message": MARK}}, "PutObject") from error

    with pytest.raises(ClientError) as caught:
        fail()
    logging.getLogger("server.any").error("Try %d failed: %s", 3, caught.value, exc_info=caught.value)
    (line,) = log.lines(message="Try 3 failed: botocore.exceptions.ClientError")
    outer, cause = line["errors"]
    assert (outer["s3_code"], cause["errno"]) == ("SlowDown", "ENOSPC")
    assert cause["frames"][-1].endswith(" in fail")
    assert MARK not in log.getvalue()


def test_a_library_keeps_its_wording_and_loses_its_values(log):
    library = logging.getLogger("library")
    library.warning("Plain words")
    library.warning("Read %s and %s", MARK, 187)
    library.warning("Read %d", 187)
    library.warning(f"Read {MARK}")
    library.warning(f"Read {MARK} in %s", "a file")
    library.warning(ValueError(MARK))
    logging.getLogger("py.warnings").warning(warnings.formatwarning(MARK, UserWarning, "reader.py", 7))
    assert [line["message"] for line in log.lines()] == [
        *("Plain words", "Read (withheld) and (withheld)", "Read %d", *["(withheld)"] * 3),
        "reader.py:7: UserWarning",
    ]
