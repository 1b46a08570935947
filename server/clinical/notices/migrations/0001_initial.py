import uuid

import django.db.models.deletion
from django.db import migrations, models

import server.core.changes.triggers
import server.core.tenancy.constraints


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0002_no_empty_secret"),
        ("alerts", "0007_put_off"),
        ("patients", "0007_details"),
        ("tenancy", "0007_escalation"),
    ]

    operations = [
        migrations.CreateModel(
            name="Mailbox",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("digest", models.BooleanField(default=False)),
                ("digest_hour", models.PositiveSmallIntegerField(default=7)),
                ("timezone", models.CharField(default="UTC", max_length=64)),
                ("digest_due_at", models.DateTimeField(null=True)),
                ("last_sent_at", models.DateTimeField(null=True)),
                ("failures", models.PositiveIntegerField(default=0, help_text="In a row.")),
                ("failing_since", models.DateTimeField(null=True)),
                (
                    "fault",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("unreachable", "The mail server cannot be reached, or broke off."),
                            ("tls", "No secure connection to the mail server could be made."),
                            ("sign-in", "The mail server refuses the user name or password in EMAIL_URL."),
                            ("sender", "The mail server refuses the sender, DEFAULT_FROM_EMAIL."),
                            ("deferred", "The mail server will not take mail for this address just now."),
                            ("refused", "The mail server refuses mail for this address."),
                        ],
                        help_text="Of the latest failure.",
                        max_length=16,
                    ),
                ),
                (
                    "clinic",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="tenancy.clinic",
                    ),
                ),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.membership",
                    ),
                ),
            ],
            options={
                "constraints": [
                    server.core.tenancy.constraints.RowPolicy(
                        name="mailbox_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="mailbox_in_clinic"),
                    server.core.tenancy.constraints.SameClinic(
                        field="member", name="mailbox_member_in_clinic"
                    ),
                    models.UniqueConstraint(fields=("clinic", "member"), name="mailbox_once"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "sent_to",
                    models.JSONField(default=dict, help_text="When the mail server took it, by member's id."),
                ),
                (
                    "escalated_at",
                    models.DateTimeField(help_text="Since when it is for every clinician.", null=True),
                ),
                (
                    "finished_at",
                    models.DateTimeField(help_text="All were told, or the alert was seen to.", null=True),
                ),
                (
                    "alert",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="alerts.alert"
                    ),
                ),
                (
                    "clinic",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="tenancy.clinic",
                    ),
                ),
                (
                    "patient",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="patients.patient"
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["clinic", "created_at", "id"], name="notice_by_age"),
                    models.Index(
                        condition=models.Q(("finished_at", None)),
                        fields=["clinic", "created_at"],
                        name="notice_unfinished",
                    ),
                ],
                "constraints": [
                    server.core.tenancy.constraints.RowPolicy(
                        name="notice_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    models.UniqueConstraint(fields=("clinic", "id"), name="notice_in_clinic"),
                    server.core.tenancy.constraints.RowPolicy(
                        name="notice_own_patient",
                        restrictive=True,
                        using="CASE WHEN NULLIF(current_setting('nightpulse.patient', true), '')::uuid IS NULL THEN true ELSE patient_id = NULLIF(current_setting('nightpulse.patient', true), '')::uuid END",
                    ),
                    server.core.tenancy.constraints.SameClinic(
                        field="patient", name="notice_patient_in_clinic"
                    ),
                    server.core.tenancy.constraints.SameClinic(field="alert", name="notice_alert_in_clinic"),
                    server.core.changes.triggers.InChangeFeed(name="notice_in_feed", type="notice"),
                ],
            },
        ),
    ]
