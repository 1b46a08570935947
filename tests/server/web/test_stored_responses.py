from server.core.idempotency.models import StoredResponse
from server.core.idempotency.slots import Answer, Slot
from server.core.tenancy.scope import clinic_scope, patient_scope


def test_a_patients_scope_hides_a_row_that_has_no_patient(clinic, patient):
    with clinic_scope(clinic.id):
        for patient_id in (patient.id, None):
            slot = Slot(bearer_secret="secret", idempotency_key=str(patient_id))
            slot.write(Answer("", 201, {}, b""), clinic_id=clinic.id, patient_id=patient_id)
        assert StoredResponse.objects.count() == 2
    with patient_scope(clinic.id, patient.id):
        assert [row.patient_id for row in StoredResponse.objects.all()] == [patient.id]
