from django.urls import path

from server.portal.administration import api_keys, clinic, members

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
    path("settings/", clinic.Settings.as_view(), name="settings"),
]
