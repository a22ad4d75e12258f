"""MessagePack-RPC over one socket, which is one session on the server. It ends with the socket, or with the host."""

from __future__ import annotations

import asyncio
import itertools
from collections.abc import Awaitable, Callable
from typing import Any, NamedTuple

from ..events import spawn
from ..failure import SnapwireError, from_wire
from ..wire import pack, to_wire, unpack
from .options import Options
from .socket import Socket

REQUEST, REPLY, NOTIFICATION = 0, 1, 2
#: A reply with one of these means that the session's host is gone.
FATAL_TO_HOST = ("host-crashed", "timeout", "out-of-memory")
_MISSED_BEATS = 3

Settle = Callable[[SnapwireError | None, Any], None]

_ids = itertools.count(1)


class PackedRequest(NamedTuple):
    """A request, packed once so that it can be sent again on another channel."""

    id: int
    message: bytes


def pack_request(method: str, parameter: object) -> PackedRequest:
    request_id = next(_ids) % 2**31
    return PackedRequest(request_id, pack([REQUEST, request_id, method, [parameter]]))


def settle_future(reply: asyncio.Future[Any], error: SnapwireError | None, result: object) -> None:
    if reply.done():
        return
    if error:
        # Many requests may fail for one reason, and each caller adds to its own traceback.
        reply.set_exception(SnapwireError(error.code, error.message, error.path))
    else:
        reply.set_result(result)


class Channel:
    def __init__(
        self, options: Options, notified: Callable[[str, Any], None], asked: Callable[[str, Any], Awaitable[Any]]
    ) -> None:
        self.ended: SnapwireError | None = None
        #: Called once, after every unanswered request has been settled with the same error.
        self.on_end: Callable[[SnapwireError], None] | None = None
        self._notified = notified
        self._asked = asked
        self._interval = options.heartbeat
        self._socket = Socket(options, self._receive, self.end)
        self._waiting: dict[int, Settle] = {}
        self._heartbeat: asyncio.TimerHandle | None = None

    async def open(self) -> None:
        await self._socket.open()
        if self.ended:
            self._socket.drop()
            raise self.ended
        self._schedule_beat()

    def send(self, request: PackedRequest, settle: Settle) -> None:
        if self.ended:
            return settle(self.ended, None)
        self._waiting[request.id] = settle
        self._socket.send(request.message)

    async def call(self, method: str, parameter: object) -> Any:
        reply = asyncio.get_running_loop().create_future()
        self.send(pack_request(method, parameter), lambda error, result: settle_future(reply, error, result))
        return await reply

    async def close(self, reason: SnapwireError) -> None:
        self.on_end = None
        await self._socket.close()
        self.end(reason)

    def end(self, reason: SnapwireError) -> None:
        if self.ended:
            return
        self.ended = reason
        if self._heartbeat:
            self._heartbeat.cancel()
        self._socket.drop()
        waiting, self._waiting = self._waiting, {}
        for settle in waiting.values():
            settle(reason, None)
        if self.on_end:
            self.on_end(reason)

    def _schedule_beat(self) -> None:
        self._heartbeat = asyncio.get_running_loop().call_later(self._interval, self._beat, self._socket.unsent_bytes)

    def _beat(self, unsent_before: int) -> None:
        # Beats are counted rather than timed, so that a client which was itself asleep does not blame the server.
        socket = self._socket
        socket.silent_beats = 1 if socket.unsent_bytes < unsent_before else socket.silent_beats + 1
        if socket.silent_beats > _MISSED_BEATS:
            return self.end(SnapwireError("connection-lost", "The server has stopped answering heartbeats."))
        socket.ping()
        self._schedule_beat()

    def _receive(self, packed: bytes) -> None:
        if self.ended:
            return
        try:
            message = unpack(packed)
        except ValueError:
            message = None
        match message:
            case [1, int() | None as request_id, None | {"code": _, "message": _} as error, result]:
                if request_id in self._waiting:
                    self._waiting.pop(request_id)(error and from_wire(error), result)
            case [0, request_id, str(method), [parameter]]:
                spawn(self._answer(request_id, method, parameter))
            case [2, "hostLost", [error]]:
                # Requests already on their way would reach the new, empty host ahead of any replay.
                self.end(from_wire(error))
            case [2, str(method), [parameter]]:
                self._notified(method, parameter)
            case _:
                self.end(SnapwireError("invalid-message", "The server sent something that is not MessagePack-RPC."))

    async def _answer(self, request_id: int, method: str, parameter: object) -> None:
        try:
            reply = pack([REPLY, request_id, None, to_wire(await self._asked(method, parameter))])
        except Exception as error:
            message = str(error) if isinstance(error, SnapwireError) else repr(error)
            reply = pack([REPLY, request_id, {"code": "callback-failed", "message": message}, None])
        self._socket.send(reply)
