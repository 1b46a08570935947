from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.access.accounts import invitations, members
from server.access.accounts.models import Invitation, Membership
from server.core.tenancy.models import Clinic
from server.web.fields import validated
from server.web.queries import NoFilter, read_filters
from server.web.views import AdministrationView


class MemberSerializer(serializers.ModelSerializer[Membership]):
    name = serializers.CharField(source="user.name", read_only=True)
    email = serializers.EmailField(source="user.email", read_only=True)
    has_totp = serializers.BooleanField(read_only=True)
    last_sign_in = serializers.DateTimeField(source="user.last_login", read_only=True, allow_null=True)

    class Meta:
        model = Membership
        fields = ["id", "name", "email", "role", "has_totp", "last_sign_in", "created_at"]


class InvitationSerializer(serializers.ModelSerializer[Invitation]):
    class Meta:
        model = Invitation
        fields = ["id", "email", "role", "invited_by", "created_at", "expires_at", "used_at", "revoked_at"]
        read_only_fields = ["invited_by", "expires_at", "used_at", "revoked_at"]
        extra_kwargs = {"email": {"help_text": "Stored in lower case."}}


class IssuedInvitationSerializer(InvitationSerializer):
    link = serializers.URLField(allow_null=True, help_text="Null if it was mailed. Otherwise pass it on.")

    class Meta(InvitationSerializer.Meta):
        fields = [*InvitationSerializer.Meta.fields, "link"]


class MemberList(AdministrationView):
    serializer_class = MemberSerializer

    @extend_schema(responses=MemberSerializer(many=True))
    def get(self, request: Request) -> Response:
        read_filters(request, NoFilter)
        return self.page(members.members())


class MemberDetail(AdministrationView):
    serializer_class = MemberSerializer

    def get(self, request: Request, member_id: UUID) -> Response:
        return Response(MemberSerializer(get_object_or_404(members.members(), id=member_id)).data)

    def patch(self, request: Request, member_id: UUID) -> Response:
        """Changes the role. Demoting the last administrator is a 409."""
        member = get_object_or_404(members.members(), id=member_id)
        members.change_role(member=member, **validated(MemberSerializer, request.data))
        return Response(MemberSerializer(member).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, member_id: UUID) -> Response:
        """Removing the last administrator is a 409."""
        members.remove(member=get_object_or_404(members.members(), id=member_id))
        return Response(status=204)


class InvitationList(AdministrationView):
    serializer_class = InvitationSerializer

    @extend_schema(responses=InvitationSerializer(many=True))
    def get(self, request: Request) -> Response:
        read_filters(request, NoFilter)
        return self.page(Invitation.objects.all())

    @extend_schema(responses={201: IssuedInvitationSerializer})
    def post(self, request: Request) -> Response:
        """Replaces any earlier invitation to the same address."""
        details = validated(InvitationSerializer, request.data)
        clinic = Clinic.objects.get(id=self.clinic_id)
        invitation, secret = invitations.invite(clinic=clinic, author=self.author, **details)
        link = invitations.deliver(invitation=invitation, secret=secret, site=request.build_absolute_uri("/"))
        return Response({**InvitationSerializer(invitation).data, "link": link}, status=201)


class InvitationRevocation(AdministrationView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Revokes it at once. It stays listed. One that has been accepted is a 409."""
        invitations.revoke(invitation=get_object_or_404(Invitation, id=id))
        return Response(status=204)
