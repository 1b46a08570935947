"""The closed vocabularies that the algorithms, the database and the APIs share."""

from enum import StrEnum


class DeviceKind(StrEnum):
    SHORTS = "shorts"
    GLASSES = "glasses"
    BED = "bed"
    CHEST = "chest"
    ECG_PPG = "ecg-ppg"


class Purpose(StrEnum):
    NIGHT = "night"
    CALIBRATION = "calibration"
