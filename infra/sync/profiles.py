"""What this computer remembers of each patient who syncs from it: one private file each."""

import hashlib
import os
from dataclasses import asdict, dataclass, field
from http import HTTPStatus
from pathlib import Path

from algorithms.kinds import DeviceKind
from infra.local.interruption import uninterrupted
from infra.local.private_files import read_json, write_json
from infra.sync.api import Api, ApiError
from infra.sync.errors import Exit, SyncError
from infra.sync.phone import Phone, enrol

FIRST_NAME = "default"
HOW_TO_ENROL = "--server URL --code CODE --device KIND"


def profiles_folder() -> Path:
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "nightpulse" / "sync"


@dataclass(repr=False)
class Profile:
    name: str
    server: str
    token: str
    code_sha256: str  # so that the command that enrolled can be run again as it was
    sent: dict[str, dict[str, str]] = field(default_factory=dict)  # each file's settings, by its digest
    # Digests of the files that are this patient's. One that failed may be a stock file on every card.
    owned: list[str] = field(default_factory=list)
    cuff_exports: list[str] = field(default_factory=list)  # digests of those that the server has taken
    cuff_user: str = ""  # this patient, as a cuff with several users names them

    @property
    def phone(self) -> Phone:
        return Phone(Api(self.server, self.token))

    def remember(self, sha256: str, settings: dict[str, str]) -> None:
        self.sent[sha256] = settings
        self.set_owned(sha256, owned=True)

    def remember_export(self, sha256: str, user: str, reading_digests: list[str]) -> None:
        self.cuff_exports = sorted({*self.cuff_exports, sha256})
        self.cuff_user = user or self.cuff_user
        self.owned = sorted({*self.owned, *reading_digests})
        self.save()

    def set_owned(self, sha256: str, *, owned: bool) -> None:
        self.owned = sorted({*self.owned, sha256} if owned else {*self.owned} - {sha256})
        self.save()

    def save(self) -> None:
        content = {key: value for key, value in asdict(self).items() if key != "name"}
        write_json(profiles_folder() / f"{self.name}.json", content)


def load_profiles() -> dict[str, Profile]:
    return {path.stem: _load(path) for path in sorted(profiles_folder().glob("*.json"))}


def choose_profile(profiles: dict[str, Profile], name: str | None) -> Profile:
    """Cards of one make share a name and a mount point, so the folder cannot say whose it is."""
    if name in profiles:
        return profiles[name]
    if name is None and len(profiles) == 1:
        return next(iter(profiles.values()))
    if not profiles:
        raise SyncError(f"This computer is not enrolled yet: add {HOW_TO_ENROL}.", Exit.ENROLMENT)
    raise SyncError(
        f"Say whose recordings these are with --profile, one of: {', '.join(profiles)}.", Exit.ENROLMENT
    )


def enrolled_profile(
    profiles: dict[str, Profile], name: str | None, *, server: str, code: str, device: DeviceKind
) -> Profile:
    """Every refusal comes before the code is used up."""
    code_sha256 = hashlib.sha256(f"{server} {code}".encode()).hexdigest()
    for profile in profiles.values():
        if profile.code_sha256 == code_sha256 and name in (None, profile.name):
            return profile
    earlier = profiles.get(name or FIRST_NAME)
    if (profiles and name is None) or (earlier and _still_works(earlier)):
        raise SyncError(
            f"Already enrolled here: {', '.join(profiles)}. For another patient or device add "
            "--profile NEW_NAME; otherwise leave out --server, --code and --device.",
            Exit.ENROLMENT,
        )
    profiles_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    if not os.access(profiles_folder(), os.W_OK):
        raise SyncError(f"The enrolment cannot be saved in {profiles_folder()}.", Exit.ENROLMENT)
    with uninterrupted():  # a token is shown only once
        profile = Profile(name or FIRST_NAME, server, _token(server, code, device), code_sha256)
        if earlier:
            profile.sent, profile.owned, profile.cuff_user = earlier.sent, earlier.owned, earlier.cuff_user
        profile.save()
    return profile


def _token(server: str, code: str, device: DeviceKind) -> str:
    try:
        return enrol(server, code=code, device=device)
    except ApiError as error:
        raise SyncError(
            f"Not enrolled. {error}", Exit.TRY_LATER if error.may_pass else Exit.ENROLMENT
        ) from error


def _still_works(profile: Profile) -> bool:
    try:
        profile.phone.status()
    except ApiError as error:
        return error.status != HTTPStatus.UNAUTHORIZED
    return True


def _load(path: Path) -> Profile:
    try:
        return Profile(path.stem, **read_json(path))
    except TypeError as error:
        raise SyncError(f"{path} is damaged: delete it and enrol again.", Exit.ENROLMENT) from error
