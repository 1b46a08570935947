from django.urls import include, path

from server.portal.administration import api_keys, audit, clinic, members, webhooks

webhook_pages = [
    path("", webhooks.WebhookLog.as_view(), name="webhook"),
    path("edit/", webhooks.WebhookEditing.as_view(), name="edit-webhook"),
    path("secret/", webhooks.SecretRotation.as_view(), name="rotate-webhook-secret"),
    path("ping/", webhooks.Ping.as_view(), name="ping-webhook"),
    path("replay/", webhooks.FailedReplay.as_view(), name="replay-failed"),
    path("deliveries/<uuid:delivery_id>/replay/", webhooks.DeliveryReplay.as_view(), name="replay-delivery"),
    path("remove/", webhooks.WebhookRemoval.as_view(), name="remove-webhook"),
]

urlpatterns = [
    path("members/", members.Members.as_view(), name="members"),
    path("members/<uuid:member_id>/role/", members.MemberRole.as_view(), name="member-role"),
    path("members/<uuid:member_id>/remove/", members.MemberRemoval.as_view(), name="remove-member"),
    path(
        "invitations/<uuid:invitation_id>/revoke/",
        members.InvitationRevocation.as_view(),
        name="revoke-invitation",
    ),
    path("api-keys/", api_keys.ApiKeys.as_view(), name="api-keys"),
    path("api-keys/<uuid:key_id>/revoke/", api_keys.ApiKeyRevocation.as_view(), name="revoke-api-key"),
    path("webhooks/", webhooks.Webhooks.as_view(), name="webhooks"),
    path("webhooks/<uuid:webhook_id>/", include(webhook_pages)),
    path("audit/", audit.AuditLog.as_view(), name="audit"),
    path("settings/", clinic.Settings.as_view(), name="settings"),
]
