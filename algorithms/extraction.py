"""From a recording's file to its windows."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.devices import bed, chest, ecg_ppg, glasses, shorts
from algorithms.devices.position import POSITION, read_positions
from algorithms.devices.sensors import Sensors
from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from algorithms.readers.channels import Role, match_channels
from algorithms.readers.edf import EdfFile
from algorithms.readers.recording_file import open_recording
from algorithms.readers.recording_start import NoStartError, resolve_start
from algorithms.readers.scored_runs import annotated_hypnogram
from algorithms.readers.timestamps import DateOrder
from algorithms.readers.timing_series import STAGES_NOT_USED, read_timing_series
from algorithms.readers.waveforms import LONGEST_RECORDING_H, Waveforms
from algorithms.scoring import with_hypnogram, with_positions
from algorithms.windows import WINDOW_S, Extraction, Windows

DEVICES: Mapping[DeviceKind, tuple[Sequence[Role], Callable[[Sensors], Windows]]] = {
    DeviceKind.SHORTS: (shorts.ROLES, shorts.measure),
    DeviceKind.ECG_PPG: (ecg_ppg.ROLES, ecg_ppg.measure),
    DeviceKind.GLASSES: (glasses.ROLES, glasses.measure),
    DeviceKind.BED: (bed.ROLES, bed.measure),
    DeviceKind.CHEST: (chest.ROLES, chest.measure),
}
# Too round and too long ago to pass for a real start.
NOMINAL_START = "2000-01-01T00:00"

# These may rightly hold one value all night: a resting axis, a saturation, a temperature, a position.
MAY_BE_STEADY = ("ACC", "SpO2", "Temp", POSITION.name)


def extract(
    path: Path,
    *,
    device: DeviceKind,
    timezone: ZoneInfo,
    start: datetime | None = None,
    channels: Mapping[str, str] | None = None,
    needs_start: bool = True,
    date_order: DateOrder | None = None,
) -> Extraction:
    """Measure every window of a recording, or raise InputError with the reason why it cannot be used.

    `timezone` applies to times with no offset, and `start` to a recording with no start of its own.
    `channels` maps roles to labels, for the channels that are not recognised by their labels.
    Unless it `needs_start`, a recording with none at all gets a nominal one and a warning.
    """
    with open_recording(path, timezone, date_order) as recording:

        def starting_at(start: datetime | None) -> Extraction:
            if isinstance(recording, Path):
                return read_timing_series(
                    recording, device=device, timezone=timezone, start=start, date_order=date_order
                )
            return _measure(recording, device, timezone, start, channels or {})

        try:
            return starting_at(start)
        except NoStartError:
            if needs_start:
                raise
        extraction = starting_at(datetime.fromisoformat(NOMINAL_START).replace(tzinfo=timezone))
    warning = f"the recording has no start date and time, so its times count from a nominal {NOMINAL_START}"
    return replace(extraction, warnings=(warning, *extraction.warnings))


def _measure(
    waveforms: Waveforms,
    device: DeviceKind,
    timezone: ZoneInfo,
    given_start: datetime | None,
    named: Mapping[str, str],
) -> Extraction:
    roles, measure = DEVICES[device]
    channels, channel_warnings = match_channels(waveforms.channels, (*roles, POSITION), named)
    _check_length(waveforms.seconds)
    start, start_warnings = resolve_start(waveforms.start, given_start, timezone)

    sensors = Sensors(waveforms, channels, _hour(start.astimezone(timezone)))
    windows = measure(sensors)
    warnings = (*waveforms.warnings, *start_warnings, *channel_warnings, *remarks(sensors, windows))
    extraction = Extraction(device, start, waveforms.seconds, windows, warnings)
    if isinstance(waveforms, EdfFile):
        extraction = _with_own_scoring(extraction, waveforms)
    if POSITION.name in channels:  # after the annotations, whose positions have names
        extraction = replace(extraction, windows=with_positions(extraction.windows, read_positions(sensors)))
    return extraction


def _with_own_scoring(extraction: Extraction, file: EdfFile) -> Extraction:
    try:
        return with_hypnogram(extraction, annotated_hypnogram(file.annotations(), {}))
    except InputError as error:
        warning = f"{STAGES_NOT_USED}: {error}"
        return replace(extraction, warnings=(*extraction.warnings, warning))


def _hour(local: datetime) -> float:
    nominal = local.replace(tzinfo=None) == datetime.fromisoformat(NOMINAL_START)
    return np.nan if nominal else local.hour + local.minute / 60


def _check_length(seconds: float) -> None:
    if seconds < WINDOW_S:
        raise InputError(f"the recording is too short: {seconds:g} s, and one window takes {WINDOW_S:g} s")
    if seconds > LONGEST_RECORDING_H * 3600:
        raise InputError(
            f"the recording is too long: {seconds / 3600:.1f} h, and the limit is {LONGEST_RECORDING_H} h"
        )


def remarks(sensors: Sensors, windows: Windows) -> list[str]:
    """Warnings about a whole recording, which its user would not see from single windows."""
    found = []
    if flat := [role for role in sensors.channels if _is_flat(sensors, role)]:
        found.append(f"no signal on {', '.join(flat)}: a flat line; check the sensor's contact")
    timed = np.isfinite(windows.timing_ms)
    if not timed.any():
        reasons, counts = np.unique(windows.rejected, return_counts=True)
        found.append(f"no window could be timed; the commonest reason is {reasons[counts.argmax()]}")
        return found
    if (windows.bridged[timed] == 1).all():
        found.append("every timing comes from a stand-in pair of sensors, which gives it another level")
    return found + sensors.timing_warnings


def _is_flat(sensors: Sensors, role: str) -> bool:
    return not role.startswith(MAY_BE_STEADY) and not any(
        (np.abs(np.diff(excerpt.values)) > 0).any() for excerpt in sensors.excerpts(role)
    )
