"""What each resource type is made from. Search and `$export` both read through these."""

from server.fhir.assessments import ASSESSMENTS, REPORTS
from server.fhir.cuff_means import AMBULATORY_DAYS, HOME_MEANS
from server.fhir.cuff_readings import CUFF_READINGS
from server.fhir.nights import NIGHTS
from server.fhir.patients import DEVICES, PATIENTS
from server.fhir.source import Source

SOURCES: dict[str, tuple[Source, ...]] = {
    "Patient": (PATIENTS,),
    "Device": (DEVICES,),
    "Observation": (CUFF_READINGS, NIGHTS, ASSESSMENTS, HOME_MEANS, AMBULATORY_DAYS),
    "DiagnosticReport": (REPORTS,),
}
