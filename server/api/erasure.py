from uuid import UUID

from django.http import Http404
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.privacy.erasure.selectors import Erasure, Status, erasure_of
from server.web.views import AdministrationView


class ErasureSerializer(serializers.Serializer[Erasure]):
    patient = serializers.UUIDField()
    status = serializers.ChoiceField(
        Status.values,
        help_text="`deleting`: the rows are gone. `rechecking`: so are the stored objects. "
        "`complete`: a later pass found nothing more.",
    )
    erased_at = serializers.DateTimeField(allow_null=True, help_text="When the rows were deleted.")


class ErasureConfirmation(serializers.Serializer[None]):
    confirm = serializers.UUIDField(
        help_text="The patient's `id` once more.",
        error_messages={"required": "Erasure cannot be undone. Repeat the patient's id as `?confirm=`."},
    )


class ErasureDetail(AdministrationView):
    serializer_class = ErasureSerializer

    def get(self, request: Request, patient_id: UUID) -> Response:
        """How far the patient's erasure has come. It is the one address of theirs that still answers."""
        if (erasure := erasure_of(patient_id)) is None:
            raise Http404
        return Response(ErasureSerializer(erasure).data)
