"""Words an entry's action. The log stores routes, so entries of every age are worded alike.

A route's own words give its phrase: `POST alerts/{alert_id}/close/` is "close an alert". The tables hold
only what that rule gets wrong. A phrase ends with the word that leads to its patient.
"""

import re

SUBJECT = "{subject}"  # the member, invitation or key that the entry names
LEADS_TO_PATIENT = re.compile(r" (of|for)$|(?<=erase)$")

_ABOUT_THE_CLINIC = {"api-keys", "clinic", "invitations", "mail", "members", "settings", "webhooks"}
_PREFIX = re.compile(r"^/(clinics/\{clinic_id\}|api/v1|mobile/v1)/")
_PARAMETER = re.compile(r"\{\w+\}")

# By "read", "send" (POST), "change" or "delete", and the route's words. `*` is an id.
_PHRASES = {
    ("read", ""): "view the worklist",
    ("send", ""): "search the worklist",
    ("send", "worklist search"): "search the worklist",
    ("read", "patients *"): "open the record of",
    ("change", "patients *"): "change the details of",
    ("delete", "patients *"): "erase",
    ("read", "patients new"): "open the form to add a patient",
    ("send", "patients new"): "add the record of",
    ("send", "patients"): "add the record of",
    ("send", "patients import"): "import patients",
    ("send", "patient-imports"): "import patients",
    ("send", "patient-imports preview"): "preview an import of patients",
    ("send", "edit"): "change the details of",
    ("send", "erase"): "erase",
    ("read", "erasures *"): "view the erasure of",
    ("read", "export.zip"): "export the whole record of",
    ("read", "audit"): "search the audit log for",
    ("send", "audit"): "search the audit log for",
    ("read", "earlier nights"): "view the earlier nights of",
    ("send", "consent"): "record the consent decision of",
    ("send", "devices"): "issue an enrolment code for",
    ("send", "enrolment-codes"): "issue an enrolment code for",
    ("delete", "devices *"): "revoke a device of",
    ("delete", "enrolment-codes *"): "revoke an enrolment code of",
    ("send", "enrol"): "connect to the record of",
    ("send", "cuff-readings"): "send cuff readings of",
    ("send", "cuff-readings *"): "exclude or restore a cuff reading of",
    ("delete", "cuff-readings *"): "withdraw a cuff reading of",
    ("send", "cuff-import"): "import a cuff file for",
    ("send", "cuff-imports"): "import a cuff file for",
    ("send", "alerts *"): "acknowledge an alert of",
    ("delete", "nights * exclusion"): "restore a night of",
    ("send", "timeline"): "add a note for",
    ("send", "mail"): "change their mail settings",
    ("send", "mail escalation"): "change the settings",
    ("send", "alerts * notes"): "add a note to an alert of",
    ("send", "requests new"): "request a calibration of",
    ("send", "calibration-requests"): "request a calibration of",
    ("delete", "calibration-requests *"): "cancel a calibration request of",
    ("change", "recordings *"): "relabel a recording of",
    ("send", "uploads"): "begin an upload for",
    ("change", "uploads *"): "finish an upload for",
    ("send", "members"): f"invite {SUBJECT}",
    ("send", "invitations"): f"invite {SUBJECT}",
    ("send", "members * role"): f"change the role of {SUBJECT}",
    ("change", "members *"): f"change the role of {SUBJECT}",
    ("delete", "invitations *"): f"revoke the invitation of {SUBJECT}",
    ("send", "invitations * revoke"): f"revoke the invitation of {SUBJECT}",
    ("delete", "api-keys *"): f"revoke the API key {SUBJECT}",
    ("send", "webhooks * secret"): "replace the secret of a webhook",
    ("send", "webhooks * replay"): "replay the failed deliveries of a webhook",
    ("read", "$export"): "begin a bulk export",
    ("send", "$export"): "begin a bulk export",
    ("read", "exports * files *.ndjson"): "download a file of a bulk export",
}
# Those of commands and workers that are no sentence as they stand.
_WITHOUT_ROUTE = {
    "invite": f"invite {SUBJECT}",
    "create API key": f"create the API key {SUBJECT}",
    "revoke API key": f"revoke the API key {SUBJECT}",
    "reset account": f"reset the account of {SUBJECT}",
    "reset account and second factor": f"reset the account and second factor of {SUBJECT}",
    "create clinic": "create the clinic",
    "back up": "back up the clinic",
    "reprocess": "reprocess the data of",
    "erase again": "repeat the erasure of",
    "erase": "erase",
}
_VERBS = {
    **{verb: verb for verb in ("cancel", "close", "exclude", "remove", "replay", "restore", "resume")},
    **{verb: verb for verb in ("retract", "revoke", "test")},
    "new": "add",
    "edit": "change",
    "label": "relabel",
    "ping": "test",
    "put-off": "put off",
    "acknowledgement": "acknowledge",
    "closure": "close",
    "exclusion": "exclude",
    "resumption": "resume",
    "retraction": "retract",
}
_NOUNS = {
    "api-keys": "API keys",
    "changes": "change feed",
    "clinic": "settings",
    "diary": "diary entries",
    "earlier": "earlier results",
    "limits": "alert limits",
    "urgent-limits": "alert limits",
    "medication": "medication changes",
    "requests": "calibration requests",
    "privacy": "privacy page",
    "Binary": "reports",
    "DiagnosticReport": "reports",
    "Device": "devices",
    "Observation": "observations",
    "Patient": "patients",
}
_NAMED = {"members": "the member", "api-keys": "the API key"}
_IRREGULAR = {"begin": "began", "put": "put", "reset": "reset", "send": "sent", "withdraw": "withdrew"}
_IRREGULAR |= {"cancel": "cancelled", "relabel": "relabelled"}
_KINDS = {"GET": "read", "HEAD": "read", "POST": "send", "PATCH": "change", "PUT": "change"}
_KINDS |= {"DELETE": "delete"}


def phrase(action: str) -> str:
    """In the infinitive, as in "open the record of"."""
    method, _, route = action.partition(" ")
    if not route.startswith("/"):
        verb, _, thing = action.partition(" ")
        return _WITHOUT_ROUTE.get(action) or (f"{verb} {_a(thing)} for" if thing else f"{verb} for")
    words = _words(route)
    kind = "read" if route.endswith("/_search") else _KINDS.get(method, "read")
    if kind == "read" and route.startswith("/clinics/") and _is_form(words):
        worded = f"open the form to {_phrase('send', words)}"
    else:
        worded = _phrase(kind, words)
    return LEADS_TO_PATIENT.sub("", worded) if _ABOUT_THE_CLINIC.intersection(words[:1]) else worded


def in_the_past(phrase: str) -> str:
    def past(verb: re.Match[str]) -> str:
        return _IRREGULAR.get(verb[0]) or f"{verb[0].removesuffix('e')}ed"

    return re.sub(r"^\w+|(?<= or )\w+", past, phrase)


def _words(route: str) -> list[str]:
    """Without the interface, and without the patient where more follows."""
    path = _PARAMETER.sub("*", _PREFIX.sub("", route).removeprefix("/fhir/")).removesuffix("/_search")
    path = re.sub(r"^patients/\*/(?=.)|^Patient/(?=\$)", "", path).replace("Patient/*", "patients/*")
    words = [word for word in path.split("/") if word]
    if len(words) > 2 and words[-1] == "*" and "*" not in words[:-1]:  # as in alerts/close/{alert_id}
        words[-2:] = "*", words[-2]
    return words


def _is_form(words: list[str]) -> bool:
    if ("read", " ".join(words)) in _PHRASES:
        return False
    return words[-1] in (*_VERBS, "erase", "import", "cuff-import", "role", "secret")


def _phrase(kind: str, words: list[str]) -> str:
    if known := _PHRASES.get((kind, " ".join(words))):
        return known
    *before, last = words or ["worklist"]
    if kind != "read" and last in _VERBS and before:
        return f"{_VERBS[last]} {_thing(before, one=True)} of"
    if kind == "read":
        return f"{'download' if '.' in last or last == 'original' else 'view'} {_thing(words)} of"
    if kind == "send" and last.endswith("s") and not last.endswith(("settings", "limits")):
        return f"add {_thing(words, one=True)} for"
    return f"{'remove' if kind == 'delete' else 'change'} {_thing(words)} of"


def _thing(words: list[str], *, one: bool = False) -> str:
    """`recordings * windows.csv` is "the windows of a recording"."""
    *before, last = words
    if last == "*" and before:
        return _thing(before, one=True)
    name = last.partition(".")[0]
    noun = _NOUNS.get(name, name.replace("-", " "))
    if one and name in _NAMED:
        return f"{_NAMED[name]} {SUBJECT}"
    countable = one and noun.endswith("s")
    thing = _a(re.sub("ies$", "y", noun).removesuffix("s")) if countable else f"the {noun}"
    return f"{thing} of {_thing(before)}".replace("of the settings", "of the clinic") if before else thing


def _a(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiouA' else 'a'} {noun}"
