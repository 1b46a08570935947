"""One sync of one card. Trouble with a file stays with that file; trouble with the server ends the run."""

import time
from argparse import Namespace
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from http import HTTPStatus
from typing import Any

from infra.sync import report
from infra.sync.api import ApiError
from infra.sync.card import Card, Source, cause_of
from infra.sync.cuff_exports import CuffExport, send_export
from infra.sync.errors import Exit, SyncError
from infra.sync.options import export_settings, settings_for
from infra.sync.phone import sha256_of
from infra.sync.plan import Upload, plan_upload
from infra.sync.profiles import Profile
from infra.sync.retries import retrying

_POLL_S = 0.5


def expect_consent(status: dict[str, Any]) -> None:
    if (consent := status["consent"])["status"] == "withdrawn":
        how = "give it again on your Nightpulse page, or ask" if consent["may_give"] else "ask"
        raise SyncError(
            "Consent has been withdrawn, so the clinic accepts no new recordings. Your files are untouched. "
            f"To take part again, {how} your clinic.",
            Exit.ENROLMENT,
        )


@dataclass
class Run:
    card: Card
    profile: Profile
    options: Namespace
    exports: Sequence[CuffExport] = ()
    _digests: dict[Source, str] = field(default_factory=dict)
    _sent: set[Source] = field(default_factory=set)
    _not_sent: dict[Source, str] = field(default_factory=dict)  # with the cause

    def send(self, other_profiles: Iterable[Profile]) -> None:
        self._read_digests()
        self._refuse_if_owned_by(other_profiles)
        due = self._plan()
        if self.options.start and len(due) > 1:
            raise SyncError(
                f"--start fits one recording, and {len(due)} are due: name its file in place of the folder.",
                Exit.USAGE,
            )
        for number, (source, upload) in enumerate(due.items(), start=1):
            purpose = " (calibration)" if "purpose" in upload.settings else ""
            self._send(source, upload, f"[{number}/{len(due)}] {self.card.label(source.path)}{purpose}")

    def show_outcomes(self) -> bool:
        """Whether every recording is on the server and none has failed."""
        lines = {path: f"not sent: {cause}" for path, cause in self.card.unreadable.items()}
        lines |= {source.path: f"not sent: {cause}" for source, cause in self._not_sent.items()}
        fine = not lines
        deadline = time.monotonic() + self.options.wait
        if self._sent and self.options.wait > 0:
            print("Waiting for the analysis. It is safe to take the card out.", flush=True)
        for source, sha256 in self._digests.items():
            if source not in self._not_sent:
                recording = self._settled(sha256, deadline)
                lines[source.path] = report.outcome(recording, sent_now=source in self._sent)
                self.profile.set_owned(sha256, owned=recording["status"] != "failed")
                fine &= recording["status"] != "failed"
        for path, line in sorted(lines.items()):
            print(f"{self.card.label(path)}: {line}")
        return fine

    def send_exports(self) -> bool:
        """Whether the server has them all.

        They go last, so that it knows a calibration's raised readings for what they are, and alarms nobody.
        """
        fine = True
        for export in self.exports:
            line, taken = send_export(
                export, self.profile, export_settings(self.options), again=self.options.again
            )
            print(f"{self.card.label(export.path)}: {line}", flush=True)
            fine &= taken
        return fine

    def last_night(self) -> dict[str, Any]:
        """Once the new readings are in it."""
        deadline = time.monotonic() + (self.options.wait if self.exports else 0)
        while True:
            night: dict[str, Any] = retrying(self.profile.phone.status)["last_night"]
            if night["state"] != "processing" or time.monotonic() >= deadline:
                return night
            time.sleep(_POLL_S)

    def _read_digests(self) -> None:
        for source in self.card.sources:
            try:
                with source.opened() as file:
                    self._digests[source] = sha256_of(file)
            except OSError as error:
                self.card.cannot_read(source.path, error)

    def _refuse_if_owned_by(self, others: Iterable[Profile]) -> None:
        digests = {source.path: {sha256} for source, sha256 in self._digests.items()}
        digests |= {export.path: set(export.digests) for export in self.exports}
        for other in others:
            for path, own in digests.items():
                if not own.isdisjoint(other.owned):
                    raise SyncError(
                        f"Nothing was sent: {self.card.label(path)} belongs to the profile "
                        f"'{other.name}', so this may be someone else's card.",
                        Exit.ENROLMENT,
                    )

    def _plan(self) -> dict[Source, Upload]:
        due: dict[str, tuple[Source, Upload]] = {}  # by digest, so that a copy on the card goes up once
        for source, sha256 in self._digests.items():
            asked, earlier = settings_for(source.path, self.options), self.profile.sent.get(sha256, {})
            copies = self.profile.phone.copies(sha256)
            if upload := plan_upload(copies, asked, earlier, again=self.options.again):
                due.setdefault(sha256, (source, upload))
        return dict(due.values())

    def _send(self, source: Source, upload: Upload, label: str) -> None:
        sha256 = self._digests[source]
        self.profile.remember(sha256, upload.settings)
        try:
            with source.opened() as file:
                self.profile.phone.upload(
                    file,
                    {"filename": source.filename, "sha256": sha256, **upload.settings},
                    unfinished_id=upload.unfinished_id,
                    progress=partial(report.show_progress, label),
                )
        except OSError as error:
            self._give_up(sha256, cause_of(error))
        except ApiError as error:
            # A 500 may be this file's doing, so the others still get their turn.
            outage = error.may_pass and error.status != HTTPStatus.INTERNAL_SERVER_ERROR
            if outage or error.status == HTTPStatus.UNAUTHORIZED:
                raise
            if error.status == HTTPStatus.FORBIDDEN:  # the refusal of a HEAD has no body to say why
                expect_consent(self.profile.phone.status())
            if error.status == HTTPStatus.BAD_REQUEST:
                self.profile.remember(sha256, {})  # settings that were refused must not come back
            self._give_up(sha256, str(error))
        else:
            self._sent.add(source)

    def _give_up(self, sha256: str, cause: str) -> None:
        self._not_sent |= {source: cause for source, digest in self._digests.items() if digest == sha256}

    def _settled(self, sha256: str, deadline: float) -> dict[str, Any]:
        while True:
            newest = self.profile.phone.copies(sha256)[0]
            if newest["status"] in ("done", "failed") or time.monotonic() >= deadline:
                return newest
            time.sleep(_POLL_S)
