"""Search text is a patient's name, so it stays in the session, and an address holds only a key to it."""

from secrets import token_urlsafe

from django.contrib.sessions.backends.base import SessionBase

KEPT = 30  # as far back as the Back button finds its search
SESSION_KEY = "worklist_searches"


def remember(session: SessionBase, text: str) -> str:
    key = token_urlsafe(6)
    session[SESSION_KEY] = [*session.get(SESSION_KEY, []), [key, text]][-KEPT:]
    return key


def recall(session: SessionBase, key: str) -> str | None:
    searches: dict[str, str] = dict(session.get(SESSION_KEY, []))
    return searches.get(key)
