"""Sends one file over tus, from wherever the server says that it stopped."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from http import HTTPStatus
from typing import IO, Any

from tusclient.client import TusClient
from tusclient.exceptions import TusCommunicationError

from infra.sync.api import Api, ApiError, refusal
from infra.sync.retries import retrying, within

UPLOADS = "/mobile/v1/uploads/"
CHUNK_BYTES = 4 * 2**20
SILENCE_S = 180.0  # a chunk takes this long at 0.2 Mbit/s
_EXPIRED = (HTTPStatus.NOT_FOUND, HTTPStatus.GONE)
# The server may still be storing the bytes of the request that broke.
_OVERTAKEN = (HTTPStatus.CONFLICT, HTTPStatus.LOCKED)

Progress = Callable[[int, int], None]  # bytes that the server has, of how many


@dataclass
class Transfer:
    api: Api
    file: IO[bytes]
    metadata: dict[str, str]
    url: str | None  # of an unfinished upload
    _uploader: Any = None
    _may_begin_again: bool = True

    def run(self, progress: Progress) -> None:
        """Each chunk has its own retries, so a connection may drop any number of times."""
        size, offset = self.file.seek(0, os.SEEK_END), -1
        while offset < size:
            offset = retrying(
                partial(self._move_on, offset), lambda error: error.may_pass or error.status in _OVERTAKEN
            )
            progress(offset, size)

    def _move_on(self, offset: int) -> int:
        """Connecting again is no progress, or a server that takes no bytes would be tried for ever."""
        reached = self._step()
        return self._step() if reached == offset else reached

    def _step(self) -> int:
        try:
            return self._advance()
        except ApiError as error:
            self._uploader = None  # the next one asks the server for its offset
            if not (error.status in _EXPIRED and self.url and self._may_begin_again):
                raise
        self.url, self._may_begin_again = None, False
        return self._step()

    def _advance(self) -> int:
        try:
            if uploader := self._uploader:
                stop = min(uploader.offset + CHUNK_BYTES, uploader.get_file_size())
                within(SILENCE_S, lambda: uploader.upload(stop))
            else:
                self._uploader = within(SILENCE_S, self._connect)
                self.url = self._uploader.url
        except TusCommunicationError as error:
            if error.status_code:
                raise refusal(error.status_code, error.response_content) from error
            raise self.api.unreachable() from error
        except TimeoutError as error:
            raise self.api.unreachable() from error
        return int(self._uploader.offset)

    def _connect(self) -> Any:
        client = TusClient(self.api.url + UPLOADS, headers=self.api.headers)
        uploader = client.uploader(
            file_stream=self.file, url=self.url, metadata=self.metadata, chunk_size=CHUNK_BYTES
        )
        if not self.url:
            uploader.set_url(uploader.create_url())
        return uploader
