"""What happens to a simulated patient. Every step can be repeated, so a history cut short starts over."""

from dataclasses import replace
from datetime import timedelta

from algorithms.readings import CuffReading
from algorithms.simulation.patients import Patient
from algorithms.simulation.study import Study, simulate
from infra.demo.ambulatory import ambulatory_file
from infra.demo.files import DAMAGED_FILE, recording_files
from infra.demo.home import Home

_CALIBRATION_AGE = timedelta(days=100)
_NIGHTS_UNTREATED = 4
_BATTERY_HOURS = 2
_NIGHTS_WORSE = 4
_PAUSE = timedelta(days=21)


def wears_the_sensor(home: Home, study: Study) -> None:
    home.sync(study)


def takes_cuff_readings_only(home: Home, study: Study) -> None:
    home.phone.send_cuff_readings(study.cuff_readings)


def is_handed_nothing_yet(_home: Home, _study: Study) -> None:
    pass


def withdraws_consent(home: Home, study: Study) -> None:
    if home.clinic.consent(home.patient_id) != "withdrawn":
        home.sync(study)
        home.phone.api.post("/mobile/v1/consent/", {"status": "withdrawn"})


def starts_badly(home: Home, study: Study) -> None:
    cut_short = simulate(replace(study.scenario, hours=_BATTERY_HOURS), study.patient)
    home.sync(replace(study, nights=(cut_short.nights[0], *study.nights[1:])))
    home.upload([DAMAGED_FILE])


def returns_after_months(home: Home, study: Study) -> None:
    long_ago = replace(study.scenario, first_evening=study.scenario.first_evening - _CALIBRATION_AGE)
    home.lose_first_phone()
    home.sync(replace(study, calibration=simulate(long_ago, study.patient).calibration))


def is_reviewed(home: Home, study: Study) -> None:
    clinic, patient_id = home.clinic, home.patient_id
    feverish, measured = study.nights[1], study.nights[-2]
    visitors = CuffReading(study.nights[2].course.start - timedelta(hours=3), 171, 104, 88)
    home.phone.send_cuff_readings([visitors])
    clinic.import_ambulatory_study(patient_id, ambulatory_file(study, measured))
    home.sync(study)
    clinic.exclude_reading(patient_id, visitors.time, "A visitor tried the cuff.")
    clinic.exclude_night(patient_id, feverish.date, "Fever that night.")
    clinic.acknowledge_alerts(patient_id, "The ambulatory study agrees. To discuss at the next visit.")


def is_treated(home: Home, study: Study) -> None:
    before = study.patient
    after = replace(before, systolic=before.systolic - 16, diastolic=before.diastolic - 10, dip_percent=18)
    treated = simulate(study.scenario, after).nights[_NIGHTS_UNTREATED:]
    home.sync(replace(study, nights=study.nights[:_NIGHTS_UNTREATED]))
    home.clinic.acknowledge_alerts(home.patient_id, "Called the patient. Adding an evening dose.")
    home.clinic.record_medication_change(home.patient_id, treated[0].date, "Simulated evening dose added")
    home.sync(replace(study, nights=treated, calibration=None))


def worsens_late(home: Home, study: Study) -> None:
    """Nobody records a cause, so the change has to be detected."""
    worse = simulate(study.scenario, _raised(study.patient, 12, dip_percent=-4)).nights
    home.sync(replace(study, nights=(*study.nights[:-_NIGHTS_WORSE], *worse[-_NIGHTS_WORSE:])))


def stops_a_drug(home: Home, study: Study) -> None:
    home.clinic.record_medication_change(home.patient_id, study.nights[-1].date, "Simulated drug stopped")
    home.sync(study)


def pauses(home: Home, study: Study) -> None:
    earlier = replace(study.scenario, first_evening=study.scenario.first_evening - _PAUSE)
    before = simulate(earlier, study.patient)
    home.sync(replace(before, nights=(*before.nights, study.nights[-1])))


def measures_an_extreme(home: Home, study: Study) -> None:
    last = study.cuff_readings[-1].time
    extreme = [CuffReading(last + timedelta(minutes=2 * count), 210 - count, 125, 92) for count in (1, 2, 3)]
    home.phone.send_cuff_readings([*study.cuff_readings, *extreme])


def gets_worse_at_home(home: Home, study: Study) -> None:
    """A fortnight a little over the limit, which a clinician sees, and then one far over it."""
    fortnight = replace(study.scenario, first_evening=study.scenario.first_evening - timedelta(days=14))
    home.phone.send_cuff_readings(simulate(fortnight, _raised(study.patient, -18)).cuff_readings)
    home.clinic.acknowledge_alerts(home.patient_id, "Just over the limit. Less salt; review in a month.")
    home.phone.send_cuff_readings(study.cuff_readings)


def wears_only_an_ambulatory_cuff(home: Home, study: Study) -> None:
    home.clinic.import_ambulatory_study(home.patient_id, ambulatory_file(study, study.nights[-1]))


def forgets_the_cuff(home: Home, study: Study) -> None:
    home.upload(recording_files(study))


def ended_long_ago(home: Home, study: Study) -> None:
    if not any(device["revoked_at"] for device in home.clinic.devices(home.patient_id)):
        home.sync(study)
        home.clinic.revoke_first_device(home.patient_id)


def _raised(patient: Patient, mmhg: float, **traits: float) -> Patient:
    return replace(
        patient, systolic=patient.systolic + mmhg, diastolic=patient.diastolic + 0.6 * mmhg, **traits
    )
