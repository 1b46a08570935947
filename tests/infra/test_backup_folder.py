"""A backup that cannot be trusted is refused before anything is started or written."""

import pytest

from infra.backup import folder as layout
from infra.backup.erasures_command import _apply, _save
from infra.backup.restore_command import _restore
from infra.backup.target_database import known_migrations
from server.core.configuration import ConfigurationError

CONTENTS = layout.Contents("2026-03-04T06:00:00+00:00", ["tenancy.9999_later"], {"a": ["id"]}, 1, 1, 0)


@pytest.fixture
def backup(tmp_path, monkeypatch):
    monkeypatch.setenv("NIGHTPULSE_DATA_DIR", str(tmp_path / "target"))
    monkeypatch.delenv("DATABASE_URL", raising=False)
    folder = tmp_path / "backup"
    layout.create(folder)
    (folder / "objects").mkdir()
    for name in ("tables/a.gz", "objects/night"):
        (folder / name).write_text("1 night")
    layout.seal(folder, CONTENTS)
    assert layout.verify(folder) == CONTENTS
    return folder


@pytest.mark.parametrize("name", ["manifest.json", "SHA256SUMS", "tables/a.gz", "objects/night"])
@pytest.mark.parametrize("harm", ["lost", "cut", "changed"])
def test_harm_to_any_file_is_noticed(backup, tmp_path, name, harm):
    text = (backup / name).read_text()
    (backup / name).unlink()
    if harm != "lost":
        (backup / name).write_text(
            text[:-3] if harm == "cut" else text.replace("night", "n").replace("06:", "07:")
        )

    with pytest.raises(ConfigurationError, match=name):
        _restore(backup, only_check=False)
    assert not (tmp_path / "target").exists()


def test_no_backup_is_written_over_another(backup):
    with pytest.raises(ConfigurationError, match="not empty"):
        layout.create(backup)


def test_a_file_that_lists_no_erasures_is_neither_applied_nor_written_over(backup):
    for step, file in ((_apply, "missing.json"), (_apply, "manifest.json"), (_save, "manifest.json")):
        with pytest.raises(ConfigurationError, match="is not a list"):
            step(backup / file)
    assert layout.verify(backup) == CONTENTS


def test_a_backup_from_newer_code_is_refused():
    with pytest.raises(ConfigurationError, match="9999_later"):
        known_migrations(CONTENTS)
