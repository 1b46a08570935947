"""From a recording's file to its windows."""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.devices import ecg_ppg, shorts
from algorithms.devices.sensors import Sensors
from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from algorithms.readers.channels import Role, match_channels
from algorithms.readers.edf import EdfFile
from algorithms.readers.recording_file import Format, unpacked
from algorithms.readers.recording_start import resolve_start
from algorithms.readers.timing_series import read_timing_series
from algorithms.readers.waveforms import Waveforms
from algorithms.windows import WINDOW_S, Extraction, Windows

DEVICES: Mapping[DeviceKind, tuple[Sequence[Role], Callable[[Sensors], Windows]]] = {
    DeviceKind.SHORTS: (shorts.ROLES, shorts.measure),
    DeviceKind.ECG_PPG: (ecg_ppg.ROLES, ecg_ppg.measure),
}
LONGEST_RECORDING_H = 72


def extract(
    path: Path,
    *,
    device: DeviceKind,
    timezone: ZoneInfo,
    start: datetime | None = None,
    channels: Mapping[str, str] | None = None,
) -> Extraction:
    """Measure every window of a recording, or raise InputError with the reason why it cannot be used.

    `timezone` applies to times with no offset, and `start` to a recording with no start of its own.
    `channels` maps roles to labels, for the channels that are not recognised by their labels.
    """
    with unpacked(path) as (plain, file_format):
        if file_format is Format.TEXT:
            return read_timing_series(plain, device=device, timezone=timezone, start=start)
        with plain.open("rb") as file:
            return _measure(EdfFile(file), device, timezone, start, channels or {})


def _measure(
    waveforms: Waveforms,
    device: DeviceKind,
    timezone: ZoneInfo,
    given_start: datetime | None,
    named: Mapping[str, str],
) -> Extraction:
    if device not in DEVICES:
        raise InputError(
            f"only {' and '.join(DEVICES)} waveforms can be analysed; for {device}, send a timing series"
        )
    roles, measure = DEVICES[device]
    channels, channel_warnings = match_channels(waveforms.channels, roles, named)
    _check_length(waveforms.seconds)
    start, start_warnings = resolve_start(waveforms.start, given_start, timezone)

    windows = measure(Sensors(waveforms, channels))
    warnings = (*waveforms.warnings, *start_warnings, *channel_warnings, *_if_nothing_was_timed(windows))
    return Extraction(device, start, waveforms.seconds, windows, warnings)


def _check_length(seconds: float) -> None:
    if seconds < WINDOW_S:
        raise InputError(f"the recording is too short: {seconds:g} s, and one window takes {WINDOW_S:g} s")
    if seconds > LONGEST_RECORDING_H * 3600:
        raise InputError(
            f"the recording is too long: {seconds / 3600:.1f} h, and the limit is {LONGEST_RECORDING_H} h"
        )


def _if_nothing_was_timed(windows: Windows) -> tuple[str, ...]:
    if np.isfinite(windows.timing_ms).any():
        return ()
    reasons, counts = np.unique(windows.rejected, return_counts=True)
    return (f"no window could be timed; the commonest reason is {reasons[counts.argmax()]}",)
