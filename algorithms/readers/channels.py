"""Match a file's channel labels to the roles that a device needs."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from algorithms.errors import InputError
from algorithms.readers.waveforms import Channel

# Patterns for normalised labels, best first. Lead II has the tallest R wave in most people.
ECG_ALIASES = (
    r"ekg",
    r"(e[ck]g)?(lead|ml)?ii",
    r"e[ck]g(?!.*(rate|hr|rr)).*",
    r"(lead|ml)?(i|iii|av[rlf]|v[1-6]?)",
    r"mcl[1-6]?",
)
PPG_ALIASES = (r"pleth", r"(finger|photo|spo2|pulse)?(pleth|ppg).*", r"pulsewave(form)?|bvp")
# Above audio rates a header is wrong, and a slice would not fit in memory.
HIGHEST_RATE_HZ = 50_000.0
MOST_LABELS_SHOWN = 20


@dataclass(frozen=True)
class Role:
    name: str
    lowest_rate_hz: float
    aliases: tuple[str, ...] = ()
    optional: bool = False  # its absence deserves no warning
    needs_scale: bool = False  # raw counts will not do
    auxiliary: bool = False  # of no use without another channel


def match_channels(
    channels: Sequence[Channel], roles: Sequence[Role], named: Mapping[str, str]
) -> tuple[dict[str, Channel], tuple[str, ...]]:
    """The usable channel for each role that has one, and warnings. `named` maps roles to labels."""
    matched = _match_named(channels, roles, named)
    # Every role gets its own label before any role may take an alias.
    searches = [(role, re.escape(normalise(role.name))) for role in roles]
    searches += [(role, alias) for role in roles for alias in role.aliases]
    for role, pattern in searches:
        free = [channel for channel in channels if channel not in matched.values()]
        found = [channel for channel in free if re.fullmatch(pattern, normalise(channel.label))]
        if found and role not in matched:
            matched[role] = next((channel for channel in found if not _fault(channel, role)), found[0])

    usable = {role.name: channel for role, channel in matched.items() if not _fault(channel, role)}
    warnings = [
        text for role, channel in matched.items() for text in _remarks(role, channel, channels, matched)
    ]
    main = [role.name for role in roles if not role.auxiliary]
    if usable.keys().isdisjoint(main):
        wanted = ", ".join(main)
        cause = "; ".join(warnings) or f"the file has {_list_labels(channels)}"
        raise InputError(f"no usable channel for any of {wanted}: {cause}")
    if absent := [role.name for role in roles if role not in matched and not role.optional]:
        warnings.append(f"no channel for {', '.join(absent)}; the file has {_list_labels(channels)}")
    return usable, tuple(warnings)


def normalise(label: str) -> str:
    return re.sub(r"[\W_]", "", label.casefold())


def _match_named(
    channels: Sequence[Channel], roles: Sequence[Role], named: Mapping[str, str]
) -> dict[Role, Channel]:
    by_name = {normalise(role.name): role for role in roles}
    matched: dict[Role, Channel] = {}
    for name, label in named.items():
        if normalise(name) not in by_name:
            raise InputError(
                f"this device has no role {name!r}; it has {', '.join(role.name for role in roles)}"
            )
        found = [channel for channel in channels if channel.label == label]
        found = found or [channel for channel in channels if normalise(channel.label) == normalise(label)]
        if not found:
            raise InputError(f"no channel is labelled {label!r}; the file has {_list_labels(channels)}")
        free = [channel for channel in found if channel not in matched.values()]
        if not free:
            raise InputError(f"channel {label!r} is named for more than one role")
        matched[by_name[normalise(name)]] = free[0]
    return matched


def _fault(channel: Channel, role: Role) -> str:
    if not role.lowest_rate_hz <= channel.rate_hz <= HIGHEST_RATE_HZ:
        return (
            f"its rate of {channel.rate_hz:g} Hz is outside {role.lowest_rate_hz:g} to {HIGHEST_RATE_HZ:g} Hz"
        )
    if role.needs_scale and not channel.scaled:
        return "its limits are equal or unreadable, so it has no scale"
    return ""


def _remarks(
    role: Role, channel: Channel, channels: Sequence[Channel], matched: Mapping[Role, Channel]
) -> list[str]:
    if fault := _fault(channel, role):
        return [f"channel {channel.label!r} was ignored: {fault}"]
    remarks = []
    if not channel.scaled:
        remarks.append(f"channel {channel.label!r} has equal or unreadable limits; its raw counts were used")
    if any(other.label == channel.label and other not in matched.values() for other in channels):
        remarks.append(
            f"several channels are labelled {channel.label!r}; number {channel.index + 1} was used"
        )
    return remarks


def _list_labels(channels: Sequence[Channel]) -> str:
    shown = ", ".join(repr(channel.label) for channel in channels[:MOST_LABELS_SHOWN])
    return shown + (" and more" if len(channels) > MOST_LABELS_SHOWN else "")
