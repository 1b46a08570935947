import json
import zipfile
from threading import Event

import pytest

from infra.sync.card import read_card
from infra.sync.options import parse_options, settings_for
from infra.sync.plan import Upload, plan_upload
from infra.sync.retries import within


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)


def test_a_record_of_several_segments_is_one_archive_and_a_broken_one_loses_no_other(tmp_path):
    record = {"m.hea": "m/3 1 250\ns1 9\n~ 9\ns2 9\n", "s1.dat": "1", "s2.dat.gz": "2"}
    record |= {f"{name}.hea": f"{name} 1 250\n{name}.dat 16\n" for name in ("s1", "s2")}
    write(
        tmp_path, record | {"x/out.hea": "out 1 250\n../s1.dat 16\n", "System Volume Information/a.csv": "x"}
    )
    (tmp_path / "link.edf").symlink_to(tmp_path / "s1.dat")

    card = read_card(tmp_path)

    (source,) = card.sources
    with source.opened() as file:
        assert (source.filename, zipfile.ZipFile(file).namelist()) == ("m.zip", sorted(record))
    assert "not beside it" in card.unreadable[tmp_path / "x/out.hea"]
    assert card.left_out == {tmp_path / "link.edf": "a link"}
    assert read_card(tmp_path / "m.hea").sources == [source]


def test_channels_go_with_every_file_and_a_calibration_mark_with_its_own(tmp_path):
    write(tmp_path, {"a.edf": "a", "b.edf": "b"})
    options = parse_options([str(tmp_path), "--channel", "PPG 1=left_thigh", "--calibration", "b.edf"])
    channels = {"channels": json.dumps({"PPG 1": "left_thigh"})}
    assert settings_for(tmp_path / "a.edf", options) == channels
    assert settings_for(tmp_path / "b.edf", options) == channels | {"purpose": "calibration"}


TOKYO, CALIBRATION = {"timezone": "Asia/Tokyo"}, {"purpose": "calibration"}


@pytest.mark.parametrize(
    ("status", "error", "asked", "again", "expected"),
    [
        ("done", None, TOKYO, True, Upload(TOKYO)),
        ("done", None, TOKYO | CALIBRATION, False, Upload(CALIBRATION)),
        ("uploading", None, TOKYO, False, Upload(TOKYO)),
        ("failed", "the file is empty", {}, False, None),
        ("failed", "its bytes are missing; send the file again", {}, False, Upload({})),
    ],
)
def test_a_known_file_is_sent_anew_only_when_that_changes_something(status, error, asked, again, expected):
    copy = {"id": "1", "status": status, "error": error, "purpose": "night"}
    assert plan_upload([copy], asked, {}, again=again) == expected


def test_a_calibration_that_the_clinic_relabelled_is_not_sent_again():
    copy = {"id": "1", "status": "done", "error": None, "purpose": "night", "sent_as": "calibration"}
    assert plan_upload([copy], CALIBRATION, CALIBRATION, again=False) is None


def test_a_call_that_never_returns_is_left_behind():
    released = Event()
    with pytest.raises(TimeoutError):
        within(0, released.wait)
    released.set()
