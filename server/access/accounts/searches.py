"""Search text is a patient's name, so it stays in the session, and an address holds only a key to it."""

from secrets import token_urlsafe

from django.contrib.auth import SESSION_KEY as USER_KEY
from django.contrib.sessions.backends.base import SessionBase
from django.contrib.sessions.models import Session

from server.access.accounts.models import Membership
from server.access.accounts.sessions import SessionStore

KEPT = 30  # as far back as the Back button finds its search
SESSION_KEY = "worklist_searches"


def remember(session: SessionBase, text: str) -> str:
    key = token_urlsafe(6)
    session[SESSION_KEY] = [*session.get(SESSION_KEY, []), [key, text]][-KEPT:]
    return key


def recall(session: SessionBase, key: str) -> str | None:
    searches: dict[str, str] = dict(session.get(SESSION_KEY, []))
    return searches.get(key)


def forget_searches() -> None:
    """All that the members of the clinic in scope typed, since a misspelt name would match no patient."""
    members = {str(user_id) for user_id in Membership.objects.values_list("user_id", flat=True)}
    codec = SessionStore()
    for key, encoded in Session.objects.values_list("session_key", "session_data"):
        data = codec.decode(encoded)
        if data.get(USER_KEY) in members and SESSION_KEY in data:
            _forget_in(key, codec)


def _forget_in(key: str, codec: SessionStore) -> None:
    """Read again under a lock, so that nothing else in the session is undone."""
    if session := Session.objects.select_for_update().filter(session_key=key).first():
        data = codec.decode(session.session_data)
        data.pop(SESSION_KEY, None)
        session.session_data = codec.encode(data)
        session.save(update_fields=["session_data"])
