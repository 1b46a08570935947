"""An SMTP server on loopback, which a test can take down or make refuse. Python 3.12 has none of its own."""

from contextlib import contextmanager
from email import message_from_bytes, policy
from socketserver import StreamRequestHandler, ThreadingTCPServer
from threading import Thread


class Session(StreamRequestHandler):
    def handle(self):
        self.reply("220 simulated")
        for line in self.rfile:
            verb, _, argument = line.decode().strip().partition(" ")
            verb, address = verb.upper(), argument.partition("<")[2].partition(">")[0]
            if refusal := self.server.refusals.get(address) or self.server.refusals.get(verb):
                self.reply(refusal)
            elif verb == "DATA":
                self.reply("354 Go on")
                content = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.inbox.append((self.recipient, message_from_bytes(content, policy=policy.default)))
                self.reply("250 Queued")
            elif verb == "QUIT":
                return self.reply("221 Bye")
            else:
                self.recipient = address
                self.reply("250 OK")
        return None

    def reply(self, line):
        self.wfile.write(f"{line}\r\n".encode())


class MailServer(ThreadingTCPServer):
    allow_reuse_address = True

    def __init__(self, port, inbox, refusals):
        super().__init__(("127.0.0.1", port), Session)
        self.inbox, self.refusals = inbox, refusals
        Thread(target=self.serve_forever, args=[0.01]).start()

    def stop(self):
        self.shutdown()
        self.server_close()


class Smtp:
    def __init__(self):
        self.inbox = []  # (the envelope's recipient, the message)
        self.refusals = {}  # the reply to an address or a command
        self.server = MailServer(0, self.inbox, self.refusals)
        self.port = self.server.server_address[1]

    @contextmanager
    def down(self):
        self.server.stop()
        try:
            yield
        finally:
            self.server = MailServer(self.port, self.inbox, self.refusals)

    def take(self):
        """The messages since the last call, of which nobody may have got two."""
        taken = dict(self.inbox)
        assert len(taken) == len(self.inbox)
        self.inbox.clear()
        return taken


@contextmanager
def mailing_through_smtp(settings):
    smtp = Smtp()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", smtp.port
    try:
        yield smtp
    finally:
        smtp.server.stop()
