from django.contrib.auth import SESSION_KEY as USER_KEY
from django.contrib.sessions.models import Session

from server.access.accounts.models import Membership
from server.access.accounts.searches import SESSION_KEY as SEARCHES_KEY
from server.access.accounts.sessions import SessionStore


def forget_searches() -> None:
    """All that the members of the clinic in scope typed, since a misspelt name would match no patient."""
    members = {str(user_id) for user_id in Membership.objects.values_list("user_id", flat=True)}
    codec = SessionStore()
    for key, encoded in Session.objects.values_list("session_key", "session_data"):
        data = codec.decode(encoded)
        if data.get(USER_KEY) in members and SEARCHES_KEY in data:
            _forget_in(key, codec)


def _forget_in(key: str, codec: SessionStore) -> None:
    """Read again under a lock, so that nothing else in the session is undone."""
    if session := Session.objects.select_for_update().filter(session_key=key).first():
        data = codec.decode(session.session_data)
        data.pop(SEARCHES_KEY, None)
        session.session_data = codec.encode(data)
        session.save(update_fields=["session_data"])
