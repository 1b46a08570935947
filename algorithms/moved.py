"""Keeps every released name importable from where it was. Our own code uses only today's names.

It lies in the lowest layer because every package installs it. It imports nothing until an old name is used.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

# From the path in a release to the path today, in one of four forms:
#   "package.*"               its modules, except those with a row of their own
#   "module"                  its names, except those with a row of their own
#   "module:name"             a function, class or constant
#   "module:Class.attribute"  a renamed attribute, to its new name alone
MOVED = {
    # To core
    "server.audit.*": "server.core.audit.*",
    "server.changes.*": "server.core.changes.*",
    "server.idempotency.*": "server.core.idempotency.*",
    "server.jobs.*": "server.core.jobs.*",
    "server.observability.*": "server.core.observability.*",
    "server.patients.*": "server.core.patients.*",
    "server.tenancy.*": "server.core.tenancy.*",
    "server.webhooks.*": "server.core.webhooks.*",
    "server.api.cursors": "server.core.cursors",
    "server.api.problems:Problem": "server.core.errors:Problem",
    "server.clocks": "server.core.clocks",
    "server.command_line": "server.core.command_line",
    "server.configuration": "server.core.configuration",
    "server.counters": "server.core.counters",
    "server.environment": "server.core.environment",
    "server.errors": "server.core.errors",
    "server.outages": "server.core.errors",
    "server.patients.tables": "server.core.patients.selectors",
    "server.redis_client": "server.core.redis_client",
    "server.shared_connections": "server.core.shared_connections",
    "server.startup": "server.core.startup",
    # To access
    "server.accounts.*": "server.access.accounts.*",
    "server.credentials.*": "server.access.credentials.*",
    "server.audit.actors": "server.access.accounts.actors",
    "server.credentials.syncs": "server.access.credentials.services",
    "server.portal.worklist.searches": "server.access.accounts.searches",
    # To records
    "server.consent.*": "server.records.consent.*",
    "server.cuff.*": "server.records.cuff.*",
    "server.diary.*": "server.records.diary.*",
    "server.medication.*": "server.records.medication.*",
    "server.recordings.*": "server.records.recordings.*",
    "server.credentials.services:CODE_LIFETIME": "server.records.enrolment:CODE_LIFETIME",
    "server.credentials.services:issue_enrolment_code": "server.records.enrolment:issue_enrolment_code",
    "server.credentials.services:enrol_device": "server.records.enrolment:enrol_device",
    "server.patients.services:change_patient": "server.records.patient_details:change_patient",
    "server.results.period:newest_night": "algorithms.assessment.current:newest_night",
    "server.results.period": "server.records.period",
    # To clinical
    "server.alerts.*": "server.clinical.alerts.*",
    "server.reprocessing.*": "server.clinical.reprocessing.*",
    "server.results.*": "server.clinical.results.*",
    "server.worklist.*": "server.clinical.worklist.*",
    "server.alerts.services:ALL_CLEAR": "server.clinical.alerts.assessed:ALL_CLEAR",
    "server.alerts.services:SAME_FINDING_WITHIN": "server.clinical.alerts.assessed:SAME_FINDING_WITHIN",
    "server.alerts.services:follow_assessment": "server.clinical.alerts.assessed:follow_assessment",
    "server.results.wording:Headline": "server.clinical.results.headline:Headline",
    "server.results.wording:headline": "server.clinical.results.headline:headline",
    "server.results.wording:beside_study": "server.clinical.results.headline:beside_study",
    "server.results.wording:found_only_by": "server.clinical.results.headline:found_only_by",
    "server.overview": "server.clinical.overview",
    "server.tenancy.services:change_settings": "server.clinical.clinic_settings:change_settings",
    # To documents
    "server.charts.*": "server.documents.charts.*",
    "server.downloads.*": "server.documents.downloads.*",
    "server.report.*": "server.documents.report.*",
    "server.fhir.bulk.migrations.*": "server.documents.bulk.migrations.*",
    "server.fhir.bulk.models": "server.documents.bulk.models",
    "server.fhir.bulk.services": "server.documents.bulk.services",
    "server.fhir.bulk.parameters:Order": "server.documents.bulk.services:Order",
    # To privacy
    "server.erasure.*": "server.privacy.erasure.*",
    "server.retention.*": "server.privacy.retention.*",
    "server.takeout.*": "server.privacy.takeout.*",
    # To web
    "server.api.authentication": "server.web.authentication",
    "server.api.permissions": "server.web.permissions",
    "server.api.rate_limit": "server.web.authentication",
    "server.api.etags": "server.web.etags",
    "server.api.fields": "server.web.fields",
    "server.api.idempotency": "server.web.idempotency",
    "server.api.paging": "server.web.paging",
    "server.api.parsers": "server.web.media_types",
    "server.api.periods": "server.web.periods",
    "server.api.problems": "server.web.problems",
    "server.api.queries": "server.web.queries",
    "server.api.responses": "server.web.responses",
    "server.api.shapes": "server.web.shapes",
    "server.api.views": "server.web.views",
    "server.audit.visits": "server.web.audit",
    "server.audit.addresses": "server.web.addresses",
    "server.credentials.links": "server.web.links",
    "server.downloads.api:AnyAccept": "server.web.media_types:AnyAccept",
    "server.downloads.ranges": "server.web.ranges",
    "server.downloads.responses": "server.web.downloads",
    "server.report.download": "server.web.downloads",
    "server.takeout.download": "server.web.downloads",
    "server.report.api:PdfRenderer": "server.web.media_types:PdfRenderer",
    "server.fhir.outcomes": "server.web.outcomes",
    "server.health": "server.web.probes",
    "server.observability.probes": "server.web.probes",
    "server.observability.middleware": "server.web.middleware",
    "server.observability.scrape": "server.web.scrape",
    "server.shared_connections:sending_without_connection": (
        "server.web.middleware:sending_without_connection"
    ),
    # To api
    "server.openapi.*": "server.api.openapi.*",
    "server.results.types.*": "server.api.types.*",
    "server.accounts.api": "server.api.members",
    "server.alerts.api": "server.api.alerts",
    "server.audit.api": "server.api.audit",
    "server.changes.api": "server.api.changes",
    "server.consent.api": "server.api.consent",
    "server.credentials.api": "server.api.credentials",
    "mobile_api.batches": "server.web.batches",
    "mobile_api.cuff_readings:MAX_BATCH": "server.api.cuff_readings:MAX_BATCH",
    "server.cuff.api": "server.api.cuff_readings",
    "server.cuff.serializers": "server.api.cuff_readings",
    "server.cuff.import_api": "server.api.cuff_imports",
    "server.diary.api": "server.api.diary",
    "server.downloads.api": "server.api.downloads",
    "server.report.api": "server.api.downloads",
    "server.takeout.api": "server.api.downloads",
    "server.erasure.api": "server.api.erasure",
    "server.medication.api": "server.api.medication",
    "server.patients.api": "server.api.patients",
    "server.recordings.api": "server.api.recordings",
    "server.results.api": "server.api.results",
    "server.results.filters": "server.api.results",
    "server.results.earlier_api": "server.api.earlier_results",
    "server.retention.api": "server.api.retention",
    "server.tenancy.api": "server.api.clinic",
    "server.webhooks.api": "server.api.webhooks",
    "server.webhooks.serializers": "server.api.webhooks",
    "server.worklist.api": "server.api.worklist",
    # To the portal and the mobile API
    "server.accounts.account_views": "server.portal.signin.account",
    "server.accounts.forms": "server.portal.signin.forms",
    "server.accounts.invitation_views": "server.portal.signin.invitation",
    "server.accounts.second_factor_views": "server.portal.signin.two_step",
    "server.accounts.urls": "server.portal.signin.urls",
    "server.accounts.views": "server.portal.signin.views",
    "server.accounts.second_factor": "server.portal.second_factor",
    "server.accounts.lockout:account_tried": "server.portal.signin.lockout:account_tried",
    "server.accounts.lockout:locked_page": "server.portal.signin.lockout:locked_page",
    "server.accounts.lockout:DiscreetHandler": "server.portal.signin.lockout:DiscreetHandler",
    "server.consent.templatetags.*": "server.portal.templatetags.*",
    "server.erasure.overtaken:JUST_NOW": "server.portal.middleware:JUST_NOW",
    "server.erasure.overtaken:OvertakenRequests": "server.portal.middleware:OvertakenRequests",
    "server.portal.administration.views": "server.portal.views",
    "server.results.selectors:comparison": "server.clinical.results.comparison:comparison",
    "server.results.selectors:difference": "server.clinical.results.comparison:difference",
    "server.results.selectors:ComparedPeriods": "server.clinical.results.comparison:ComparedPeriods",
    "server.results.selectors:PeriodComparison": "server.clinical.results.comparison:PeriodComparison",
    "server.results.selectors:PeriodDifference": "server.clinical.results.comparison:PeriodDifference",
    "server.audit.uploads": "mobile_api.upload_audit",
    # Merged into the module that uses them
    "algorithms.devices.remarks": "algorithms.extraction",
    "algorithms.readers.cuff_flags": "algorithms.readers.cuff",
    "algorithms.readers.zones": "algorithms.readers.times",
    "algorithms.signals.clustering": "algorithms.signals.poses",
    "infra.demo.backdating": "infra.demo.tour",
    "infra.demo.diary": "infra.demo.home",
    "mobile_api.enrolment_limit": "mobile_api.enrolment",
    "server.jobs.working": "server.core.jobs.runner",
    "server.observability.context": "server.core.observability.logs",
    "server.openapi.generator": "server.api.openapi.document",
    # Renamed
    "algorithms.assessment.ambulatory:CORRELATION": "algorithms.assessment.posterior:CUFF_CORRELATION",
    "algorithms.assessment.belief": "algorithms.assessment.posterior",
    "algorithms.assessment.belief:Belief": "algorithms.assessment.posterior:Posterior",
    **{
        f"algorithms.assessment.wearable:{name}": f"algorithms.calibration.extremes:{name}"
        for name in ("ORDINARY_SYSTOLIC_MMHG", "ORDINARY_DIASTOLIC_MMHG")
    },
    "infra.benchmarks.load_phone:PATIENCE_S": "infra.benchmarks.load_phone:TIMEOUT_S",
    "infra.faults.waiting:PATIENCE_S": "infra.faults.waiting:TIMEOUT_S",
    "infra.sync.patience": "infra.sync.retries",
    "server.api.cursors:seal": "server.core.cursors:encrypt_cursor",
    "server.api.cursors:unseal": "server.core.cursors:decrypt_cursor",
    "server.api.views:CredentialView.visit": "audit",
    "server.audit.visits:Visit": "server.web.audit:AuditedRequest",
    "server.consent.gate:admit_data": "server.records.consent.gate:require_consent",
    "server.erasure.services:PATIENCE_S": "server.privacy.erasure.services:TIMEOUT_S",
    "server.jobs.locks:exclusively": "server.core.jobs.locks:advisory_lock",
    "server.jobs.models:ResultJobs": "server.core.jobs.models:AwaitedJobs",
    "server.jobs.models:Job.objects": "awaited",
    "server.jobs.runner:DATABASE_PATIENCE_S": "server.core.jobs.runner:DATABASE_TIMEOUT_S",
    "server.patients.services:take_turns": "server.core.patients.services:lock_patient",
    "server.portal.views:PortalView.visit": "audit",
    "server.recordings.processing:MISSING_OBJECT_PATIENCE": (
        "server.records.recordings.processing:MISSING_OBJECT_TIMEOUT"
    ),
    "server.shared_connections:TURN_PATIENCE_S": "server.core.shared_connections:UPLOAD_LOCK_TIMEOUT_S",
    # Replaced by the typed documents
    "algorithms.documents:Document": "algorithms.validation.document:Document",
    "server.charts.calibration:Document": "algorithms.documents:CalibrationDocument",
    "server.results.figures:Estimate": "algorithms.documents:EstimateDocument",
    "server.results.wording:Summary": "algorithms.documents:SummaryDocument",
    # Retired: nothing of ours uses them
    "algorithms.commands.wording:METRICS": "algorithms.moved:WORDED_METRICS",
    "algorithms.commands.wording:SLEEP_CHANGES": "algorithms.moved:WORDED_SLEEP_CHANGES",
    "algorithms.commands.wording:VARIABILITY": "algorithms.moved:WORDED_VARIABILITY",
    "server.recordings.true_start:START_REMARKS": "algorithms.moved:START_REMARKS",
}

START_REMARKS = ("give its start", "the given start was ignored")
WORDED_METRICS = {
    "trough": ("trough", " mmHg"),
    "morning_surge": ("morning surge", " mmHg"),
    "above_threshold_percent": ("sleep above the threshold", "%"),
}
WORDED_SLEEP_CHANGES = {
    "timing_change_percent": "timing {:+.1f}% in sleep",
    "heart_rate_dip_percent": "heart-rate dip {:.1f}%",
}
WORDED_VARIABILITY = {"sd": "SD", "arv": "ARV"}


def module_today(path: str) -> str:
    """The same path, if it has not moved."""
    if path in MOVED:
        return MOVED[path]
    package = path
    while package and f"{package}.*" not in MOVED:
        package = package.rpartition(".")[0]
    return MOVED[f"{package}.*"].removesuffix(".*") + path.removeprefix(package) if package else path


def _old_names() -> dict[str, dict[str, str]]:
    """Under the module of today that an import of their old module gives."""
    found: dict[str, dict[str, str]] = {}
    for old, new in MOVED.items():
        module, _, name = old.partition(":")
        if name:
            found.setdefault(module_today(module), {})[name] = new
    return found


class _RenamedAttribute:
    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, instance: object, owner: type) -> Any:
        return getattr(owner if instance is None else instance, self.name)

    def __set__(self, instance: object, value: object) -> None:
        setattr(instance, self.name, value)


class _WithOldNames(SourceFileLoader):
    """Loads a module of today, and lets it answer to the names that have left it."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        old_names = _OLD_NAMES[self.name]

        def look_up(name: str) -> Any:
            if name not in old_names:
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            return resolve_name(old_names[name])

        vars(module)["__getattr__"] = look_up
        for old, new in old_names.items():
            owner, _, attribute = old.partition(".")
            if attribute:
                setattr(getattr(module, owner), attribute, _RenamedAttribute(new))


class _Alias(Loader):
    """Gives the very module of today, so that its state and its models exist once."""

    def exec_module(self, module: ModuleType) -> None:
        today = import_module(module_today(module.__name__))
        if hasattr(today, "__path__"):
            module.__path__ = []  # a package stays itself, since its modules went different ways
        else:
            sys.modules[module.__name__] = today


class _Finder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if (today := module_today(fullname)) != fullname:
            return ModuleSpec(fullname, _Alias()) if find_spec(today) else None
        if fullname in _OLD_NAMES and (spec := PathFinder.find_spec(fullname, path)) and spec.origin:
            spec.loader = _WithOldNames(fullname, spec.origin)
            return spec
        return None


_OLD_NAMES = _old_names()
sys.meta_path.insert(0, _Finder())
