"""The devices that can be simulated. Another one is a module like these, and a line here."""

from algorithms.kinds import DeviceKind
from algorithms.simulation.devices import bed, chest, ecg_ppg, glasses, shorts

DEVICES = {
    DeviceKind.SHORTS: shorts.DEVICE,
    DeviceKind.ECG_PPG: ecg_ppg.DEVICE,
    DeviceKind.GLASSES: glasses.DEVICE,
    DeviceKind.BED: bed.DEVICE,
    DeviceKind.CHEST: chest.DEVICE,
}
