"""One logical session, which survives reconnects by replaying its state."""

from __future__ import annotations

import asyncio
import functools
import random
import time
from collections.abc import Awaitable, Callable
from typing import Any

from .. import results
from ..events import spawn
from ..failure import SnapwireError
from ..replay.journal import Journal
from ..replay.replayer import Replayer
from ..wire import to_wire
from .channel import Channel, pack_request, settle_future
from .options import Options, Reconnect
from .queue import Credits, QueuedRequest, RequestQueue
from .socket import unreachable

_MOST_IN_FLIGHT = 256
#: A session that lasts this many seconds starts the backoff afresh.
_STEADY = 2
#: Retrying cannot fix these.
_PERMANENT = ("unauthorized", "forbidden-origin", "forbidden-host")


class Session:
    info: results.HelloResult

    def __init__(
        self,
        options: Options,
        notified: Callable[[str, Any], None],
        asked: Callable[[str, Any], Awaitable[Any]],
        emit: Callable[..., None],
    ) -> None:
        self.options = options
        self.online = False
        self.closed_by: SnapwireError | None = None
        self._notified = notified
        self._asked = asked
        self._emit = emit
        self._channel: Channel | None = None
        self._closing: asyncio.Future[None] | None = None
        self._reconnecting: asyncio.Future[None] | None = None
        self._failures = 0
        self._queue = RequestQueue()
        self._journal = Journal(options.offsets)
        self._replayer = Replayer(self._journal, functools.partial(emit, "replay_error"))

    async def open(self) -> None:
        """Opens a session, brings it to the state of the last one, and lets the waiting requests go."""
        channel = self._channel = Channel(self.options, self._note, self._asked)
        try:
            try:
                await asyncio.wait_for(self._greet(channel), self.options.timeout)
            except asyncio.TimeoutError:
                raise unreachable(self.options.root, "it did not open a session in time") from None
            await self._replayer.replay(channel, self.info.limits.message_bytes)
            if channel.ended:
                raise channel.ended
        except BaseException:
            channel.end(SnapwireError("connection-lost", "The session could not be opened."))
            raise
        channel.on_end = functools.partial(self._lost, time.monotonic())
        self.online = True
        # Half is left for what bypasses the queue: what a callback or `prepare` sends.
        self._queue.attach(channel, max(1, min(_MOST_IN_FLIGHT, int(self.info.limits.pipelined_requests - 1) // 2)))

    def request(self, method: str, given: object, credits: Credits | None = None) -> asyncio.Future[Any]:
        """Copies and queues a request now. It still runs if the future is cancelled."""
        parameter = to_wire(given)
        packed = pack_request(method, parameter)
        reply = asyncio.get_running_loop().create_future()
        if method == "measureChild" and self._channel:
            # It belongs to a callback that the host is blocked on, so it can neither be queued nor be retried.
            self._channel.send(packed, functools.partial(settle_future, reply))
            return reply
        if self.closed_by:
            raise SnapwireError(self.closed_by.code, self.closed_by.message)
        size, most = len(packed.message), self.info.limits.message_bytes
        if size > most:
            message = f"This message has {size:,} bytes, but the limit messageBytes is {most:,.0f}."
            raise SnapwireError("limit-exceeded", message)

        def settle(error: SnapwireError | None, result: object) -> None:
            if error is None:
                self._journal.record(method, parameter, result)
            settle_future(reply, error, result)

        prepare = functools.partial(self._journal.prepare, method, parameter)
        self._queue.add(QueuedRequest(packed, settle, prepare, credits))
        return reply

    def close(self, reason: SnapwireError | None = None) -> asyncio.Future[None]:
        if self._closing is None:
            self.closed_by = reason or SnapwireError("connection-lost", "This client has been closed.")
            self._closing = spawn(self._close(self.closed_by, reason))
        return self._closing

    async def _greet(self, channel: Channel) -> None:
        await channel.open()
        self.info = await channel.call("hello", {"offsets": self._journal.offsets})

    async def _close(self, error: SnapwireError, reason: SnapwireError | None) -> None:
        if self._reconnecting:
            self._reconnecting.cancel()
        if not self.online:
            self._queue.reject(error)
        await self._queue.empty.wait()
        self.online = False
        if self._channel:
            await self._channel.close(error)
        self._emit("close", reason)

    def _note(self, method: str, parameter: Any) -> None:
        self._journal.notified(method, parameter)
        self._notified(method, parameter)

    def _lost(self, since: float, reason: SnapwireError) -> None:
        if time.monotonic() - since > _STEADY:
            self._failures = 0
        self.online = False
        self._queue.detach(reason)
        if self.closed_by:
            return self._queue.reject(reason)
        self._emit("disconnect", reason)
        if self.options.reconnect:
            self._reconnecting = spawn(self._reconnect(self.options.reconnect, reason))
        else:
            self.close(reason)

    async def _reconnect(self, policy: Reconnect, reason: SnapwireError) -> None:
        async def give_up() -> None:
            while True:
                await asyncio.sleep(policy.wait)
                message = f"The connection has not come back after {policy.wait} s. {reason.message}"
                self._queue.reject(SnapwireError("connection-lost", message))

        patience = spawn(give_up())
        try:
            while not self.closed_by:
                delay = min(policy.max_delay, policy.first_delay * 2 ** min(self._failures, 64))
                self._failures += 1
                # Random, so that the clients of a restarted server do not all come back at the same moment.
                await asyncio.sleep(delay * random.uniform(0.5, 1))
                try:
                    await self.open()
                    return self._emit("reconnect")
                except SnapwireError as error:
                    reason = error
                    if error.code in _PERMANENT:
                        self.close(error)
        finally:
            patience.cancel()
