"""Forms as a browser holds them: read from a page, and sent later or more than once."""

from html.parser import HTMLParser
from urllib.parse import urlencode


class OpenForm(HTMLParser):
    """The last form of a page, with the values that it would send."""

    def __init__(self, client, url):
        super().__init__()
        self.client, self.url, self.values, self._inside = client, url, {}, None
        self.feed(client.get(url).text)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.values = {}
        elif tag in ("select", "textarea"):
            self._inside = given["name"]
        elif tag == "option" and "selected" in given:
            self.values[self._inside] = [given["value"]]
        elif tag == "input" and "name" in given:
            is_choice = given.get("type") in ("checkbox", "radio")
            if "checked" in given or not is_choice:
                self.values.setdefault(given["name"], []).append(given.get("value", "on" * is_choice))

    def handle_data(self, text):
        if self._inside and self.lasttag == "textarea":
            self.values[self._inside] = [text.removeprefix("\n")]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self._inside = None

    def send(self, client=None, headers=None, **typed):
        body = urlencode(self.values | typed, doseq=True)
        return (client or self.client).post(
            self.url, body, content_type="application/x-www-form-urlencoded", headers=headers
        )

    def go_on(self, response):
        """Becomes the form on the page that came back."""
        self.feed(response.text)
        return self


def open_form(visitor, page, *route):
    return OpenForm(visitor.client, visitor.url(page, *route))
