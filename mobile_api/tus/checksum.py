"""The Upload-Checksum header: an algorithm's name, and the digest of one request's body in base64."""

import base64
import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.http import JsonResponse

from server.core.errors import Problem

ALGORITHMS = ("sha1", "sha256", "sha512", "md5")


class MismatchError(Exception):
    """The body is not the one that its checksum describes."""


@dataclass(frozen=True)
class Checksum:
    algorithm: str
    digest: bytes


def parse_checksum(header: str) -> Checksum:
    algorithm, _, encoded = header.partition(" ")
    if algorithm not in ALGORITHMS:
        raise Problem(400, f"Upload-Checksum must name one of {', '.join(ALGORITHMS)}.")
    try:
        digest = base64.b64decode(encoded, validate=True)
    except ValueError:
        digest = b""
    if not digest:
        raise Problem(400, "Upload-Checksum must give the digest in base64, after the algorithm and a space.")
    return Checksum(algorithm, digest)


def verified(blocks: Iterable[bytes], checksum: Checksum) -> Iterator[bytes]:
    """Passes the blocks on, and raises after the last unless they match. A body that broke off does not."""
    running = hashlib.new(checksum.algorithm, usedforsecurity=False)
    for block in blocks:
        running.update(block)
        yield block
    if running.digest() != checksum.digest:
        raise MismatchError


def mismatch_problem() -> JsonResponse:
    """460 is tus's own status, so HTTP has no title for it."""
    status, title = 460, "Checksum Mismatch"
    detail = "The chunk does not match Upload-Checksum, so none of it was kept. Send it again."
    document = {"type": "about:blank", "title": title, "status": status, "detail": detail}
    return JsonResponse(document, status=status, reason=title, content_type="application/problem+json")
