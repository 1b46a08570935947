from infra.local import log_rotation


def test_a_large_log_makes_way_while_its_program_goes_on_writing(tmp_path, monkeypatch):
    monkeypatch.setattr(log_rotation, "LARGEST_BYTES", 10)
    (tmp_path / "quiet.log").write_text("short\n")
    with (tmp_path / "web.log").open("ab", buffering=0) as log:
        for line in (b"the oldest line\n", b"an older line\n", b"new\n"):
            log.write(line)
            log_rotation.rotate_large_logs(tmp_path)

    kept = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert kept == {"quiet.log": "short\n", "web.log": "new\n", "web.log.1": "an older line\n"}
    assert (tmp_path / "web.log.1").stat().st_mode & 0o077 == 0
