"""The portal in a real browser."""


class Site:
    def __init__(self, page, url):
        self.page, self.url, self.complaints = page, url, []
        page.on("pageerror", lambda error: self.complaints.append(str(error)))
        page.on("console", self._note_console)
        page.on("request", lambda request: request.url.startswith(url) or self.complaints.append(request.url))

    def open(self, visitor, page, *route):
        """Opens a page in the visitor's session."""
        cookies = visitor.client.cookies.items()
        self.page.context.add_cookies(
            [{"name": name, "value": it.value, "url": self.url} for name, it in cookies]
        )
        self.page.goto(visitor.url(page, *route))
        return self.page

    def _note_console(self, message):
        refused_form = "status of 400" in message.text
        if message.type == "error" and not refused_form:
            self.complaints.append(message.text)
