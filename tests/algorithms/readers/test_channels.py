import pytest

from algorithms.devices import ecg_ppg, shorts
from algorithms.errors import InputError
from algorithms.readers.channels import match_channels
from algorithms.readers.waveforms import Channel


def match(labels, roles=ecg_ppg.ROLES, named=None):
    channels = [Channel(index, label, 250, "") for index, label in enumerate(labels)]
    matched, warnings = match_channels(channels, roles, named or {})
    return {role: channel.index for role, channel in matched.items()}, warnings


@pytest.mark.parametrize("ecg", ["ECG", "ekg", "II", "ECG II", "MLII", "ecg_lead_2", "ECG Channel 1", "V5"])
@pytest.mark.parametrize("ppg", ["ppg", "Pleth", "PLETH_L"])
def test_the_usual_labels_are_recognised(ecg, ppg):
    assert match(["ABP", ppg, ecg]) == ({"ECG": 2, "PPG": 1}, ())


def test_lead_two_is_preferred():
    assert match(["ECG I", "ECG II", "ECG III", "PPG"])[0]["ECG"] == 1


def test_case_spaces_and_underscores_do_not_matter():
    matched, _ = match(["acc_l_y", "Accel Right Y", "ppg3", "PPG_ir"], shorts.ROLES)

    assert matched == {"ACC L Y": 0, "ACC R Y": 1, "PPG 3": 2, "PPG IR": 3}


def test_a_named_channel_wins_over_a_recognised_one():
    assert match(["PPG 1", "left_thigh"], shorts.ROLES, {"ppg 1": "left_thigh"})[0] == {"PPG 1": 1}


@pytest.mark.parametrize(
    ("named", "cause"),
    [
        ({"EEG": "ECG"}, "no role 'EEG'"),
        ({"PPG": "toe"}, "no channel is labelled 'toe'; the file has 'ECG', 'finger'"),
        ({"PPG": "finger", "ECG": "finger"}, "more than one role"),
    ],
)
def test_a_mistaken_name_is_refused(named, cause):
    with pytest.raises(InputError, match=cause):
        match(["ECG", "finger"], named=named)


def test_of_duplicate_labels_the_first_is_used_with_a_warning():
    matched, warnings = match(["ECG", "ECG", "PPG"])

    assert matched["ECG"] == 0
    assert warnings == ("several channels are labelled 'ECG'; number 1 was used",)


def test_a_channel_too_slow_to_hold_a_pulse_is_ignored_with_a_warning():
    channels = [Channel(0, "ECG", 250, "mV"), Channel(1, "Pleth", 1, "")]

    matched, (warning,) = match_channels(channels, ecg_ppg.ROLES, {})

    assert list(matched) == ["ECG"]
    assert "'Pleth' was ignored: its rate of 1 Hz" in warning


def test_a_file_with_nothing_to_use_is_refused_with_its_labels():
    with pytest.raises(InputError, match=r"no usable channel.*'EEG Fpz-Cz'"):
        match(["EEG Fpz-Cz"])
