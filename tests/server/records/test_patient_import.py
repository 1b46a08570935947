import io
import re
from datetime import date

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.clinics import expect
from tests.support.portal import Visitor, add_member

LIST = """Simulated clinic's patients
MRN;Surname;First name;DOB;Gender;E-mail;Time zone;Status
#AB1;Na;Simulated;23/03/1958;F;;asia/tokyo;Paused
#ab1;Twin;Simulated;;;;;
B2;Short;Simulated;23/03/58;;;;
B3;Future;Simulated;23/03/2158;;;;
B4;Mail;Simulated;;;nowhere;;
B5;Offset;Simulated;;;;+01:00;
1,23457E+11;Rounded;Simulated;;;;;
B6;<b>Plain</b>;Simulated;n/a;;;;
Total: 8
"""


def send(clinic, content, route="", **fields):
    content = content.encode() if isinstance(content, str) else content
    form = {"file": SimpleUploadedFile("list", content), "timezone": "UTC", **fields}
    return clinic.api.post(f"/api/v1/patient-imports/{route}", form, format="multipart")


def stored(clinic):
    return {one["external_id"]: one for one in expect(200, clinic.api.get("/api/v1/patients/"))["results"]}


def test_each_row_is_answered_a_preview_adds_nobody_and_a_second_import_nothing(clinic):
    preview = expect(200, send(clinic, LIST, "preview/"))
    assert stored(clinic) == {}

    report = expect(200, send(clinic, LIST))

    causes = ["", "line 3", "full year", "future", "email", "time zone", "rounded", "", "no name"]
    for row, foreseen, cause in zip(report["rows"], preview["rows"], causes, strict=True):
        assert row["outcome"] == foreseen["outcome"] == ("refused" if cause else "new")
        assert cause in row["reason"]
    wanted = {"name": "Simulated Na", "birth_date": "1958-03-23", "sex": "female", "timezone": "Asia/Tokyo"}
    assert stored(clinic)["#AB1"].items() >= (wanted | {"id": report["rows"][0]["patient"]}).items()
    again = expect(200, send(clinic, LIST))
    assert (again["new"], again["exists"], len(stored(clinic))) == (0, 2, 2)
    [other] = expect(200, send(clinic, "ID,Name\nb6,Someone else"))["rows"]
    assert (other["outcome"], other["reason"]) == ("refused", "a patient with another name has this ID")


def test_a_workbook_keeps_leading_zeros_and_long_text_and_names_the_clinician(clinic, other_clinic):
    book, file, long = openpyxl.Workbook(), io.BytesIO(), "Simulated drug " * 50 + "last"
    book.active.append(["Patient ID", "Name", "Date of birth", "Medication", "Clinician"])
    book.active.append([42, "Simulated", date(1940, 2, 1), long, add_member(clinic).email])
    book.active.append([43, "Simulated", None, None, add_member(other_clinic).email])
    book.active["A2"].number_format = "00000"
    book.save(file)

    assert expect(200, send(clinic, file.getvalue()))["refused"] == 1

    added = stored(clinic)["00042"]
    assert (added["birth_date"], added["medication"]) == ("1940-02-01", long)
    assert added["responsible"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("id,time,systolic,diastolic\n1,2026-03-03 22:10,120,80", "no column for name"),
        ("ID,Name,Born\n1,Simulated,03/04/1958", "ambiguous"),
        (b"PK\x03\x04 cut short", "save it again"),
    ],
)
def test_the_wrong_file_is_refused_with_its_cause(clinic, content, cause):
    assert cause in expect(400, send(clinic, content))["detail"]


def test_the_portal_adds_what_it_previewed_once_and_only_in_that_clinic(clinic, other_clinic):
    visitor = Visitor(clinic)
    page = visitor.post(
        "import-patients", file=SimpleUploadedFile("list", LIST.encode()), timezone="UTC"
    ).text
    previewed = re.search(r'name="previewed" value="([^"]+)"', page)[1]
    assert "&lt;b&gt;Plain" in page
    assert "<dt>Phone" not in page
    assert stored(clinic) == {}

    assert Visitor(clinic, "read-only").post("import-patients", previewed=previewed).status_code == 403
    Visitor(other_clinic).post("import-patients", previewed=previewed)
    assert "2 added" in visitor.post("import-patients", previewed=previewed).text
    assert "2 already there" in visitor.post("import-patients", previewed=previewed).text
    assert (len(stored(clinic)), stored(other_clinic)) == (2, {})
