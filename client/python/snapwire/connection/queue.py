"""Keeps every request until it is answered, and sends them in order over whichever channel is up."""

from __future__ import annotations

import asyncio
import functools
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..failure import SnapwireError
from .channel import FATAL_TO_HOST, Channel, PackedRequest, Settle

#: How often a request is tried when the host or the connection dies each time that it runs.
_TRIES = 3
_QUEUED_BYTES = 512 * 2**20
_QUEUED_REQUESTS = 100_000


@dataclass
class Credits:
    """A share of the requests in flight. One that finds none left waits, and so does all that is behind it."""

    available: int


@dataclass(eq=False)
class QueuedRequest:
    packed: PackedRequest
    settle: Settle
    #: Runs just before each sending.
    prepare: Callable[[Channel], None]
    credits: Credits | None
    deaths: int = 0


class RequestQueue:
    def __init__(self) -> None:
        self.empty = asyncio.Event()
        self.empty.set()
        self._unsent: deque[QueuedRequest] = deque()
        self._sent: list[QueuedRequest] = []
        #: Those that a draining server has refused. They did not run.
        self._refused: set[QueuedRequest] = set()
        self._bytes = 0
        self._channel: Channel | None = None
        self._window = 0

    def add(self, request: QueuedRequest) -> None:
        if self._bytes > _QUEUED_BYTES or len(self._unsent) >= _QUEUED_REQUESTS:
            message = "Too many requests are waiting to be sent. Await some before making more."
            raise SnapwireError("too-many-requests", message)
        self._bytes += len(request.packed.message)
        self._unsent.append(request)
        self.empty.clear()
        self._pump()

    def attach(self, channel: Channel, window: int) -> None:
        """Starts sending, with at most `window` requests unanswered."""
        self._channel = channel
        self._window = window
        self._pump()

    def detach(self, reason: SnapwireError) -> None:
        """Takes back what was in flight. Only the oldest can have been running, so only it counts a failed try."""
        self._channel = None
        sent, self._sent = self._sent, []
        for request in sent:
            if request.credits:
                request.credits.available += 1
        self._unsent.extendleft(reversed(sent))
        if sent and sent[0] not in self._refused:
            sent[0].deaths += 1
            if reason.code in ("timeout", "out-of-memory") or sent[0].deaths >= _TRIES:
                self._finish(self._unsent.popleft(), reason, None)
        self._refused.clear()

    def reject(self, reason: SnapwireError) -> None:
        """Fails all that is not in flight."""
        while self._unsent:
            self._finish(self._unsent.popleft(), reason, None)

    def _pump(self) -> None:
        channel = self._channel
        while self._unsent and channel and not channel.ended and not self._refused and len(self._sent) < self._window:
            request = self._unsent[0]
            if request.credits:
                if request.credits.available == 0:
                    return
                request.credits.available -= 1
            self._sent.append(self._unsent.popleft())
            request.prepare(channel)
            channel.send(request.packed, functools.partial(self._answered, channel, request))

    def _answered(self, channel: Channel, request: QueuedRequest, error: SnapwireError | None, result: Any) -> None:
        if channel.ended:
            return
        if error and error.code in FATAL_TO_HOST:
            return channel.end(error)
        if error and error.code == "shutting-down":
            self._refused.add(request)
        else:
            if request.credits:
                request.credits.available += 1
            self._sent.remove(request)
            self._finish(request, error, result)
        if not self._refused:
            self._pump()
        elif len(self._refused) == len(self._sent):
            channel.end(SnapwireError("shutting-down", "The server is shutting down."))

    def _finish(self, request: QueuedRequest, error: SnapwireError | None, result: Any) -> None:
        self._bytes -= len(request.packed.message)
        request.settle(error, result)
        if not self._sent and not self._unsent:
            self.empty.set()
