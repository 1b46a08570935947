"""The codes that resources use, and the CodeSystem for what LOINC and SNOMED CT lack."""

from algorithms.assessment.metrics import METRICS
from algorithms.kinds import DeviceKind
from server.fhir.elements import Coding, Resource

# URNs, so that they are the same on every installation and under every host name. Never change them.
OWN_SYSTEM = "urn:uuid:59455faa-d9a7-42e4-a6cc-410d863a61d5"
ID_SYSTEM = "urn:uuid:4b19b875-c6d8-42e4-be7e-3aeb6b07d67f"

LOINC = "http://loinc.org"
SNOMED = "http://snomed.info/sct"
TERMINOLOGY = "http://terminology.hl7.org/CodeSystem"
OBSERVATION_STATUS = "http://hl7.org/fhir/observation-status"

CONCEPTS = {
    # What was observed.
    **{spec.fhir_code: (spec.label, spec.definition) for spec in METRICS.values()},
    "dipping-class": ("Dipping class", "The class of the systolic dip."),
    "nocturnal-hypertension": (
        "Nocturnal hypertension",
        "Whether either average asleep is at or above the night threshold of the clinic's guideline.",
    ),
    "sleep-pressure-report": ("Blood pressure during sleep", "The report on a patient's recent nights."),
    "home-mean": ("Average of home readings", "Of resting readings. A status needs 12 on 3 days."),
    "ambulatory-day-mean": (
        "Daytime average of an ambulatory study",
        "Of the newest study's awake readings.",
    ),
    # Over what.
    "cuff-mean": ("Average of cuff readings", "Measured, and classed by the daytime threshold."),
    "night": ("One night", "A result of one night."),
    "assessment": ("Assessment", "A result pooled over the usable nights of a period."),
    # How.
    "home-cuff": ("Home cuff measurement", "One reading from a home cuff."),
    "ambulatory-cuff": ("Ambulatory cuff measurement", "One reading of an ambulatory study."),
    "cuffless-estimate": (
        "Cuffless estimate",
        "Estimated from pulse timing calibrated by cuff readings. Not measured, nor clinically validated.",
    ),
    "ambulatory-mean": ("Mean of ambulatory cuff measurements", "Calculated from cuff readings alone."),
    "night-cuff-mean": (
        "Mean of home cuff measurements in sleep",
        "Calculated from a few readings a night, and from any ambulatory studies among the nights.",
    ),
    "mixed-estimate": (
        "Estimate from cuffless and ambulatory nights",
        "Pools cuffless estimates with a cuff's means. Not measured, nor clinically validated.",
    ),
    # Findings.
    "riser": ("Riser", "The dip is below 0%."),
    "non-dipper": ("Non-dipper", "The dip is from 0% to below 10%."),
    "dipper": ("Dipper", "The dip is from 10% to 20%."),
    "extreme-dipper": ("Extreme dipper", "The dip is above 20%."),
    "hypertension-yes": ("Nocturnal hypertension present", "Pressure asleep is at or above the threshold."),
    "hypertension-no": ("No nocturnal hypertension", "Pressure asleep is below the threshold."),
    "undetermined": ("Undetermined", "The evidence does not decide it. This is not a normal finding."),
    # Components.
    "interval-90": ("90% interval", "The uncertainty of the value. It is not a normal range."),
    **{
        f"{spec.fhir_code}-interval-90": (f"{spec.label}: 90% interval", "The uncertainty of that component.")
        for spec in METRICS.values()
        if spec.component_of and spec.has_interval
    },
    **{
        f"probability-{name}": (f"Probability of being {words}", "From 0 to 1.")
        for name, words in (
            ("riser", "a riser"),
            ("non-dipper", "a non-dipper"),
            ("dipper", "a dipper"),
            ("extreme-dipper", "an extreme dipper"),
        )
    },
    "probability-hypertension": ("Probability of nocturnal hypertension", "From 0 to 1."),
    "reading-count": ("Number of readings", "Those behind an average."),
    "algorithm-version": ("Algorithm version", "The version of the calculation that gave the result."),
    **{
        f"device-{kind}": (f"Sensor: {kind}", f"A phone paired with a sensor of the kind {kind}.")
        for kind in DeviceKind
    },
}


def own(code: str) -> Coding:
    return Coding(OWN_SYSTEM, code, CONCEPTS[code][0])


def identifier(id: object) -> Resource:
    """Survives a copy to a server that gives the resource an id of its own."""
    return {"system": ID_SYSTEM, "value": str(id)}


def code_system() -> Resource:
    return {
        "resourceType": "CodeSystem",
        "id": "nightpulse",
        "url": OWN_SYSTEM,
        "name": "Nightpulse",
        "title": "Blood pressure during sleep",
        "status": "active",
        "caseSensitive": True,
        "content": "complete",
        "count": len(CONCEPTS),
        "concept": [
            {"code": code, "display": display, "definition": definition}
            for code, (display, definition) in CONCEPTS.items()
        ],
    }
