"""A TCP relay on loopback that stands in for poor Wi-Fi: it breaks connections in mid-request."""

import math
import select
import socket
import socketserver
import threading
from contextlib import suppress


class Relay(socketserver.ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 32

    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), _Connection)
        self.target = ("127.0.0.1", port)
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        self.carried = 0  # bytes toward the server
        self.limit = math.inf
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def break_after(self, count):
        self.limit = self.carried + count

    def mend(self):
        self.limit = math.inf


class _Connection(socketserver.BaseRequestHandler):
    def handle(self):
        relay = self.server
        with suppress(OSError), socket.create_connection(relay.target) as server:
            other = {self.request: server, server: self.request}
            while True:
                source = select.select(list(other), [], [])[0][0]
                block = source.recv(2**16)
                if not block or relay.carried >= relay.limit:
                    return
                if source is self.request:
                    relay.carried += len(block)
                other[source].sendall(block)
