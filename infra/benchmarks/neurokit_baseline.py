"""The yardstick for speed: NeuroKit2 cleans a `shorts` EDF's ECG and four PPGs, and finds their beats."""

import sys

import edfio
import neurokit2


def main(path: str) -> None:
    for signal in edfio.read_edf(path).signals:
        rate = round(signal.sampling_frequency)
        if signal.label == "ECG":
            _, found = neurokit2.ecg_peaks(neurokit2.ecg_clean(signal.data, rate), rate)
            print(signal.label, len(found["ECG_R_Peaks"]))
        elif signal.label in ("PPG 1", "PPG 2", "PPG 3", "PPG 4"):
            found = neurokit2.ppg_findpeaks(neurokit2.ppg_clean(signal.data, rate), rate)
            print(signal.label, len(found["PPG_Peaks"]))


if __name__ == "__main__":
    main(sys.argv[1])
