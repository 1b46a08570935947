"""Small recordings with a known timing. Their shapes differ from the simulator's, on purpose."""

from datetime import date, time
from zoneinfo import ZoneInfo

import edfio
import numpy as np

from algorithms.extraction import extract
from algorithms.kinds import DeviceKind

UTC_ZONE = ZoneInfo("UTC")
UPSTROKE_SD_S = 0.035
# A Gaussian's tangent at its steepest point meets the baseline one standard deviation earlier.
FOOT_TO_STEEPEST_S = UPSTROKE_SD_S
R_TO_I_WAVE_S = 0.1
SUPINE = (0.0, 0.0, 1.0)


def clock(seconds, rate_hz):
    return np.arange(round(seconds * rate_hz)) / rate_hz


def noise(time_s, sd, seed=0):
    return np.random.default_rng(seed).normal(0, sd, len(time_s))


def heartbeats(seconds, bpm=62, variation=0.02):
    intervals_s = 60 / bpm * (1 + np.random.default_rng(1).normal(0, variation, int(seconds * bpm / 40)))
    beats_s = np.cumsum(np.maximum(intervals_s, 0.3))
    return beats_s[beats_s < seconds]


def bumps(time_s, centres_s, height, rise_s, fall_s=None):
    centres_s, fall_s = np.asarray(centres_s, dtype=float), fall_s or rise_s
    # Nine standard deviations away, a bump is below the last digit of its height.
    first = np.searchsorted(time_s, centres_s - min(9 * rise_s, 1))
    counts = np.searchsorted(time_s, centres_s + min(9 * fall_s, 1)) - first
    near = np.arange(counts.sum()) + np.repeat(first - (np.cumsum(counts) - counts), counts)
    lag_s = time_s[near] - np.repeat(centres_s, counts)
    values = height * np.exp(-0.5 * (lag_s / np.where(lag_s < 0, rise_s, fall_s)) ** 2)
    return np.bincount(near, values, len(time_s)).astype(float)


def ecg_wave(time_s, beats_s, t_wave=0.3):
    qrs = bumps(time_s, beats_s, 1, 0.01) + bumps(time_s, beats_s + 0.04, -0.2, 0.01)
    return qrs + bumps(time_s, beats_s + 0.26, t_wave, 0.045) + noise(time_s, 0.01, seed=2)


def ppg_wave(time_s, steepest_s, seed=3):
    peaks_s = steepest_s + UPSTROKE_SD_S
    pulse = bumps(time_s, peaks_s, 1, UPSTROKE_SD_S, 0.12) + bumps(time_s, peaks_s + 0.28, 0.2, 0.05)
    return pulse + 0.2 * np.sin(2 * np.pi * 0.23 * time_s) + noise(time_s, 0.02, seed)


def bcg_wave(time_s, i_waves_s, i_to_j_s=0.07):
    waves = ((-0.07, 0.3), (0, -0.6), (i_to_j_s, 1), (i_to_j_s + 0.08, -0.7), (i_to_j_s + 0.16, 0.25))
    return 0.004 * sum(bumps(time_s, i_waves_s + lag_s, height, 0.016) for lag_s, height in waves)


def monitor(seconds=120, rate_hz=250, delay_s=0.2573, beats_s=None):
    time_s = clock(seconds, rate_hz)
    beats_s = heartbeats(seconds) if beats_s is None else beats_s
    return {"ECG": ecg_wave(time_s, beats_s), "PPG": ppg_wave(time_s, beats_s + delay_s)}


def shorts(seconds=120, rate_hz=250, transit_s=0.1134, i_to_j_s=0.07):
    """Lying supine. `transit_s` and `i_to_j_s` may be functions of time."""
    time_s, beats_s = clock(seconds, rate_hz), heartbeats(seconds)
    transit_s, i_to_j_s = (value(beats_s) if callable(value) else value for value in (transit_s, i_to_j_s))
    i_waves_s = beats_s + R_TO_I_WAVE_S
    signals = {"ECG": ecg_wave(time_s, beats_s)}
    for seed, name in enumerate(f"ACC {side} {axis}" for side in "LR" for axis in "XYZ"):
        recoil = bcg_wave(time_s, i_waves_s, i_to_j_s) if name.endswith("Y") else 0
        signals[name] = SUPINE["XYZ".index(name[-1])] + recoil + noise(time_s, 0.002, 10 + seed)
    for site in range(1, 5):
        signals[f"PPG {site}"] = ppg_wave(time_s, i_waves_s + transit_s + FOOT_TO_STEEPEST_S, seed=20 + site)
    return signals


def write_edf(path, signals, seconds=120, *, bdf=False, units=None, **options):
    """Each signal's rate follows from its length."""
    signal_type, file_type = (edfio.BdfSignal, edfio.Bdf) if bdf else (edfio.EdfSignal, edfio.Edf)
    items = signals.items() if isinstance(signals, dict) else signals
    file_type(
        [
            signal_type(
                values, len(values) / seconds, label=label, physical_dimension=(units or {}).get(label, "")
            )
            for label, values in items
        ],
        **{"recording": edfio.Recording(startdate=date(2026, 3, 3)), "starttime": time(22, 30), **options},
    ).write(path)
    return path


def overwrite(path, position, text):
    with path.open("r+b") as file:
        file.seek(position)
        file.write(text)


def open_gap(path, after_s, gap_s):
    """Turn an EDF+ file with 1 s records, and annotations as its last signal, into one with a gap."""
    content = path.read_bytes()
    header_bytes, records, count = int(content[184:192]), int(content[236:244]), int(content[252:256])
    record_bytes = (len(content) - header_bytes) // records
    last_samples_field = 256 + 216 * count + 8 * (count - 1)
    annotation_bytes = 2 * int(content[last_samples_field : last_samples_field + 8])
    overwrite(path, 192, b"EDF+D")
    for record in range(after_s, records):
        onset = f"+{record + gap_s:g}\x14\x14".encode().ljust(annotation_bytes, b"\0")
        overwrite(path, header_bytes + (record + 1) * record_bytes - annotation_bytes, onset)


def write_with_gap(path, signals, seconds, after_s, gap_s):
    write_edf(path, signals, seconds, annotations=[edfio.EdfAnnotation(0, None, "room for longer onsets")])
    open_gap(path, after_s, gap_s)
    return path


def analyse(path, device=DeviceKind.ECG_PPG, timezone=UTC_ZONE, **options):
    return extract(path, device=device, timezone=timezone, **options)
