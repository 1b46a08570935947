from datetime import UTC, datetime, timedelta

from django.utils import timezone

from server.clinical.alerts.models import Alert
from server.core.tenancy.scope import clinic_scope
from tests.support.care_team import Member, errands, set_patient
from tests.support.clinics import expect
from tests.support.work import at


def choose(member, **choice):
    return expect(200, member.clinic.api.patch(f"{member.route}mail/", choice, format="json"))


def add_alert(patient, kind="riser", **columns):
    with clinic_scope(patient.clinic.id):
        Alert.objects.create(clinic_id=patient.clinic.id, patient_id=patient.id, kind=kind, **columns)


def test_those_who_chose_it_get_one_digest_a_day_of_what_waits(
    smtp, clinic, other_clinic, patient, responsible, colleague
):
    put_off, seen, discharged, in_danger = (clinic.add_patient() for _ in range(4))
    add_alert(patient), add_alert(patient, "nocturnal-hypertension"), add_alert(other_clinic.add_patient())
    add_alert(put_off, put_off_until=timezone.localdate() + timedelta(days=3))
    add_alert(seen, acknowledged_at=timezone.now(), put_off_until=timezone.localdate() + timedelta(days=3))
    add_alert(discharged), add_alert(in_danger, "low-pressure")
    set_patient(discharged, status="discharged"), set_patient(in_danger, status="discharged")
    choose(responsible, digest=True, digest_hour=(timezone.now().hour + 12) % 24)
    errands()
    assert not smtp.take()
    errands(hours=13), errands(hours=23)
    ((address, message),) = smtp.take().items()
    assert address == responsible.email
    assert message.get_content().splitlines()[:6] == [
        "Alerts are waiting for 2 patients.",
        "Your own patients among them: 1",
        "With an urgent alert: 1",
        "",
        "The worklist:",
        f"https://nightpulse.clinic.example{responsible.url('worklist')}",
    ]
    errands(days=5)  # as after restoring an old backup
    errands(days=5, hours=1)
    assert "for 4 patients" in smtp.take()[responsible.email].get_content()
    errands(days=6), errands(days=7)  # the acknowledged one is named only when it comes back
    assert "for 3 patients" in smtp.inbox[-1][1].get_content()
    smtp.inbox.clear()
    choose(responsible, digest=False)
    errands(days=8)
    assert (smtp.take(), errands(days=9)) == ({}, [])


def test_a_quiet_day_sends_nothing_a_failure_is_retried_and_a_removed_member_gets_no_more(
    smtp, clinic, patient, colleague
):
    reader = Member(clinic, "read-only")
    reader.post("mail", digest="on", digest_hour=(timezone.now().hour + 12) % 24, timezone="UTC")
    assert (errands(days=1), smtp.take()) == (["digest"], {})
    add_alert(patient)
    with smtp.down():
        errands(days=2)
    errands(days=2, minutes=6)
    assert smtp.take().keys() == {reader.email}
    expect(204, clinic.api.delete(reader.route))
    errands(days=3)
    assert (smtp.take(), errands(days=4)) == ({}, [])


def test_the_digest_keeps_its_local_hour_when_the_clocks_change(colleague):
    with at(datetime(2027, 3, 27, 12, tzinfo=UTC)):
        chosen = choose(colleague, digest=True, digest_hour=7, timezone="Europe/Berlin")
    assert datetime.fromisoformat(chosen["digest_due_at"]) == datetime(2027, 3, 28, 5, tzinfo=UTC)
