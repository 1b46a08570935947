"""An operation's id, summary and tag. They follow from its route alone, so no refactoring renames them."""

import re
from dataclasses import dataclass

VERBS = {
    "GET": "get",
    "HEAD": "check",
    "POST": "create",
    "PUT": "replace",
    "PATCH": "update",
    "DELETE": "delete",
}
SINGULARS = {"census": "census", "diary": "diary entry", "status": "status", "urgent limits": "urgent limits"}
SPELLINGS = {"api": "API", "csv": "as CSV", "pdf": "as PDF"}

# Where the route's own words would mislead.
SUMMARIES = {
    "create_alert_acknowledgement": "Acknowledge an alert",
    "create_alert_closure": "Close an alert",
    "create_alert_note": "Add a note to an alert",
    "create_alert_put_off": "Put an alert off until a date",
    "create_alert_resumption": "Take up an alert that was put off",
    "create_note_retraction": "Mark a note as entered in error",
    "create_patient_note": "Add a note or a contact",
    "create_delivery_replay": "Send a delivery again",
    "create_member_mail_test": "Send a member a test mail",
    "create_night_exclusion": "Exclude a night",
    "create_patient_consent": "Record a consent or its withdrawal",
    "create_patient_cuff_import": "Import a cuff file",
    "create_patient_cuff_reading": "Add cuff readings",
    "create_patient_import": "Add patients from a spreadsheet",
    "create_patient_import_preview": "Preview a spreadsheet of patients",
    "create_recording_hypnogram": "Attach or replace a recording's hypnogram",
    "create_webhook_ping": "Send a test event",
    "create_webhook_replay": "Send a webhook's failed deliveries again",
    "create_webhook_secret": "Rotate a webhook's secret",
    "create_worklist_search": "Search the worklist",
    "delete_api_key": "Revoke an API key",
    "delete_calibration_request": "Cancel a calibration request",
    "delete_cuff_reading": "Withdraw a cuff reading",
    "delete_device": "Revoke a device",
    "delete_enrolment_code": "Revoke an enrolment code",
    "delete_invitation": "Revoke an invitation",
    "delete_night_exclusion": "Let a night count again",
    "delete_patient": "Erase a patient",
    "get_patient_export_zip": "Export all of a patient's data",
    "get_clinic_mail": "Ask whether mail works",
    "get_clinic_retention": "Count what a retention period would delete",
    "get_agreement": "Sum up how the sensors agree with the cuff",
    "get_census": "Count the clinic's patients by group",
    "list_census_days": "List the clinic's daily counts",
    "list_census_patients": "List the patients behind a count",
    "get_census_patients_csv": "Download the patients behind a count",
    "get_audit": "Search the audit log",
    "get_recording_original": "Download a recording as it was uploaded",
    "list_changes": "Read the change feed",
    "phone_check_upload": "Ask how much of an upload has arrived",
    "phone_create_consent": "Give or withdraw consent",
    "phone_create_cuff_import": "Import a cuff file",
    "phone_create_cuff_reading": "Add cuff readings",
    "phone_create_diary_entry": "Write diary entries",
    "phone_create_enrol": "Enrol a phone",
    "phone_create_upload": "Begin an upload",
    "phone_delete_cuff_reading": "Withdraw a cuff reading",
    "phone_delete_upload": "End an upload",
    "phone_update_upload": "Send a chunk",
    "update_recording": "Relabel a recording",
}

# In the order of the page, with the words of a route that lead to each. The last such word decides.
TAGS = {
    "Patients": ("patients", "patient imports", "diary"),
    "Results": ("nights", "windows", "assessment", "assessments", "calibration", "comparison", "report pdf"),
    "Agreement": ("paired nights", "agreement"),
    "Recordings": ("recordings", "calibration requests"),
    "Cuff readings": ("cuff readings", "cuff imports"),
    "Medication": ("medication changes",),
    "Worklist and alerts": ("worklist", "census", "alerts", "alert events", "notices", "urgent limits"),
    "Notes and timeline": ("notes", "timeline"),
    "Change feed": ("changes",),
    "Webhooks": ("webhooks", "deliveries"),
    "Downloads": ("patients csv", "nights csv", "windows csv", "cuff readings csv", "original"),
    "Devices": ("devices", "enrolment codes"),
    "Administration": ("clinic", "members", "invitations", "api keys", "audit"),
}
PHONE_TAG = "Phone"


@dataclass(frozen=True)
class Route:
    method: str
    path: str

    @property
    def operation_id(self) -> str:
        words = [self._verb, *map(_singular, self._nouns[:-1]), self._subject]
        return "_".join(["phone", *words] if self._is_for_phones else words).replace(" ", "_")

    @property
    def summary(self) -> str:
        owner = self._nouns[-2:-1]
        if owner:
            phrase = f"{_with_article(_singular(owner[0]))}'s {self._subject}"
        elif self._is_collection and self._verb != "list":
            phrase = _with_article(self._subject)
        else:
            phrase = f"the {self._subject}"
        words = [SPELLINGS.get(word, word) for word in phrase.split()]
        return SUMMARIES.get(self.operation_id, " ".join([self._verb.capitalize(), *words]))

    @property
    def tag(self) -> str:
        if self._is_for_phones:
            return PHONE_TAG
        known = (tag for noun in reversed(self._nouns) for tag, nouns in TAGS.items() if noun in nouns)
        return next(known, self._nouns[0].capitalize())

    @property
    def _is_for_phones(self) -> bool:
        return self.path.startswith("/mobile/")

    @property
    def _nouns(self) -> list[str]:
        segments = self.path.strip("/").split("/")[2:]
        return [re.sub(r"[-.]", " ", segment) for segment in segments if not segment.startswith("{")]

    @property
    def _is_collection(self) -> bool:
        return _singular(self._nouns[-1]) != self._nouns[-1]

    @property
    def _verb(self) -> str:
        is_list = self.method == "GET" and self._is_collection and not self.path.endswith("}/")
        return "list" if is_list else VERBS[self.method]

    @property
    def _subject(self) -> str:
        return self._nouns[-1] if self._verb == "list" else _singular(self._nouns[-1])


def _singular(noun: str) -> str:
    return SINGULARS.get(noun) or re.sub(r"ies$", "y", noun).removesuffix("s")


def _with_article(noun: str) -> str:
    return f"an {noun}" if noun.startswith(("a", "e", "i", "o", "up")) else f"a {noun}"
