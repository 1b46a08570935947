from uuid import UUID

from django.contrib.postgres.fields import ArrayField
from django.db import models

from server.core.audit.constraints import Trigger
from server.core.tenancy.constraints import CURRENT_CLINIC, CURRENT_PATIENT, RowPolicy
from server.core.tenancy.models import Clinic, ClinicOwned

EVERY_PATIENT = UUID(int=0)
# What counts as a list among the entries that were stored without `listed`.
EARLIER_LISTS = (
    "GET /clinics/{clinic_id}/",
    *(f"GET /clinics/{{clinic_id}}/{page}/" for page in ("agreement", "audit")),
    *(f"GET /api/v1/{route}/" for route in ("patients", "worklist", "changes", "audit")),
    "POST /api/v1/worklist/search/",
)


class ActorKind(models.TextChoices):
    MEMBER = "member"
    API_KEY = "api-key", "API key"
    DEVICE = "device"
    OPERATOR = "operator"
    SYSTEM = "system"


class Interface(models.TextChoices):
    """A search finds only entries with one of these, so none may ever be removed."""

    PORTAL = "portal"
    REST = "rest", "REST"
    FHIR = "fhir", "FHIR"
    MOBILE = "mobile"
    COMMAND = "command"
    WORKER = "worker"


class Access(models.TextChoices):
    READ = "read"
    CHANGE = "change"


class AppendOnly(ClinicOwned):
    # With a foreign key, every read would lock the clinic's row. The policy checks the id instead.
    clinic = models.ForeignKey(
        Clinic, on_delete=models.DO_NOTHING, related_name="+", db_index=False, db_constraint=False
    )

    class Meta:
        abstract = True
        constraints = [
            RowPolicy(name="%(class)s_own_clinic", using=f"clinic_id = {CURRENT_CLINIC}"),
            RowPolicy(name="%(class)s_no_update", using="false", command="UPDATE", restrictive=True),
            RowPolicy(name="%(class)s_no_delete", using="false", command="DELETE", restrictive=True),
            RowPolicy(
                name="%(class)s_not_for_devices",
                using=f"CASE WHEN {CURRENT_PATIENT} IS NULL THEN true ELSE false END",
                command="SELECT",
                restrictive=True,
            ),
            Trigger(
                name="%(class)s_append_only",
                when="BEFORE UPDATE OR DELETE OR TRUNCATE",
                each="STATEMENT",
                body="RAISE insufficient_privilege USING MESSAGE = 'The audit log is append-only.';",
            ),
        ]


class AuditEntry(AppendOnly):
    """Refers to others by plain ids, so that it outlives them."""

    actor_kind = models.CharField(max_length=16, choices=ActorKind)
    actor_id = models.UUIDField(null=True)
    actor_label = models.TextField()
    interface = models.CharField(max_length=16, choices=Interface)
    access = models.CharField(max_length=16, choices=Access)
    action = models.TextField()
    object_id = models.TextField(blank=True)
    patient_ids = ArrayField(models.UUIDField())
    all_patients = models.BooleanField()
    status = models.SmallIntegerField(null=True)
    address = models.GenericIPAddressField(null=True)
    request_id = models.TextField(blank=True)
    listed = models.BooleanField(null=True, help_text="Its patients were only in a list. Null if older.")
    details = models.JSONField(null=True, help_text="Any of `subject`, `changes` and `changed_nothing`.")

    class Meta:
        db_table = "audit_entry"
        constraints = [
            *AppendOnly.Meta.constraints,
            Trigger(
                name="auditentry_timed",
                when="BEFORE INSERT",
                each="ROW",
                body="NEW.created_at := clock_timestamp(); RETURN NEW;",
            ),
            Trigger(
                name="auditentry_mentions",
                when="AFTER INSERT",
                each="ROW",
                body="INSERT INTO audit_mention "
                "(clinic_id, patient_id, interface, access, created_at, entry_id) SELECT DISTINCT "
                "NEW.clinic_id, patient_id, NEW.interface, NEW.access, NEW.created_at, NEW.id "
                f"FROM unnest(CASE WHEN NEW.all_patients THEN ARRAY['{EVERY_PATIENT}'::uuid] "
                "ELSE NEW.patient_ids END) AS patient_id; RETURN NULL;",
            ),
        ]
        # None is by time alone: the planner would walk it for a filter that few entries match.
        indexes = [
            models.Index(
                fields=["clinic", "actor_id", "interface", "access", "created_at", "id"],
                name="auditentry_by_actor",
            ),
            models.Index(
                fields=["clinic", "interface", "access", "created_at", "id"], name="auditentry_by_way"
            ),
            models.Index(
                fields=["clinic", "actor_id", "created_at"],
                condition=models.Q(actor_kind="member"),
                name="auditentry_of_members",
            ),
        ]

    @property
    def only_lists(self) -> bool:
        return self.action in EARLIER_LISTS if self.listed is None else self.listed


class AuditMention(AppendOnly):
    """Finds a patient's entries, in order.

    A GIN index on the array would go unused: under row policies, an index serves only leakproof operators.
    """

    id = None  # type: ignore[assignment]
    pk = models.CompositePrimaryKey("clinic", "patient_id", "interface", "access", "created_at", "entry_id")
    patient_id = models.UUIDField()
    interface = models.CharField(max_length=16)
    access = models.CharField(max_length=16)
    entry_id = models.UUIDField()

    class Meta:
        db_table = "audit_mention"
        constraints = AppendOnly.Meta.constraints
