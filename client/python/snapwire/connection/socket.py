"""A WebSocket, on the sans-I/O layer of `websockets`.

That layer is the same from version 10 on. Unlike the others, it gives the body of a refused handshake, shows each part
of a large message as a sign of life, and sends without awaiting, which keeps requests in order.
"""

from __future__ import annotations

import asyncio
import json
from collections.abc import Callable
from typing import Any, cast

import websockets.client
from websockets.frames import Frame, Opcode
from websockets.http11 import Response
from websockets.uri import parse_uri

from ..failure import SnapwireError, from_wire
from .options import Options

_CLOSING_SECONDS = 2
_GOING_AWAY = 1001


def unreachable(root: str, cause: object) -> SnapwireError:
    message = f"Could not connect to {root}: {cause}. Check the address, and that the server is running."
    return SnapwireError("connection-lost", message)


class Socket(asyncio.Protocol):
    def __init__(
        self, options: Options, receive: Callable[[bytes], None], closed: Callable[[SnapwireError], None]
    ) -> None:
        #: Heartbeats since the server last showed a sign of life.
        self.silent_beats = 0
        self._options = options
        self._receive = receive
        self._closed = closed
        self._uri = parse_uri(f"ws{options.root.removeprefix('http')}/v1/session")
        # Version 11 renamed it.
        protocol: Any = vars(websockets.client).get("ClientProtocol") or vars(websockets.client)["ClientConnection"]
        self._protocol = protocol(self._uri, max_size=None)
        self._transport: asyncio.Transport | None = None
        self._fragments: list[bytes] = []
        self._settled = asyncio.Event()
        self._gone = asyncio.Event()

    async def open(self) -> None:
        """Returns once the handshake has succeeded, or `closed` has been called."""
        context = (self._options.ssl or True) if self._uri.secure else None
        try:
            loop = asyncio.get_running_loop()
            await loop.create_connection(lambda: self, self._uri.host, self._uri.port, ssl=context)
        except (OSError, UnicodeError) as cause:
            return self._closed(unreachable(self._options.root, cause))
        await self._settled.wait()

    @property
    def unsent_bytes(self) -> int:
        return self._transport.get_write_buffer_size() if self._transport else 0

    def send(self, message: bytes) -> None:
        if self._is_open:
            self._protocol.send_binary(message)
            self._flush()

    def ping(self) -> None:
        if self._is_open:
            self._protocol.send_ping(b"")
            self._flush()

    async def close(self) -> None:
        """Does the closing handshake if it can."""
        try:
            if self._is_open:
                self._protocol.send_close(1000)
                self._flush()
                await asyncio.wait_for(self._gone.wait(), _CLOSING_SECONDS)
        except asyncio.TimeoutError:
            pass
        finally:
            self.drop()

    def drop(self) -> None:
        """Closes at once, as the peer may be dead."""
        transport, self._transport = self._transport, None
        if transport:
            transport.abort()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        request = self._protocol.connect()
        if self._options.token:
            request.headers["Authorization"] = f"Bearer {self._options.token}"
        self._protocol.send_request(request)
        self._flush()

    def data_received(self, data: bytes) -> None:
        self.silent_beats = 0
        is_readable = self._feed(data)
        if not is_readable and not self._settled.is_set():
            self._fail(unreachable(self._options.root, "its answer is not the HTTP of a WebSocket server"))

    def connection_lost(self, exc: Exception | None) -> None:
        transport, self._transport = self._transport, None
        if transport:
            # Python 3.10 takes a TLS transport for leaked unless this is called.
            transport.close()
        self._gone.set()
        close = self._protocol.close_rcvd
        if not self._settled.is_set():
            # A refusal with no Content-Length ends with its connection.
            self._feed(None)
            self._fail(unreachable(self._options.root, exc or "it closed the connection"))
        elif close and close.code == _GOING_AWAY:
            self._fail(SnapwireError("shutting-down", "The server is shutting down."))
        else:
            self._fail(SnapwireError("connection-lost", f"The connection closed{f': {close}' if close else ''}."))

    @property
    def _is_open(self) -> bool:
        return self._transport is not None and self._protocol.state.name == "OPEN"

    def _feed(self, data: bytes | None) -> bool:
        """Takes bytes, or their end, and says whether they made sense."""
        is_readable = True
        try:
            if data is None:
                self._protocol.receive_eof()
            else:
                self._protocol.receive_data(data)
        except Exception:
            # Version 10 raises on a malformed handshake, and on the end of a refused one.
            is_readable = False
        self._flush()
        self._take_events()
        return is_readable and self._protocol.handshake_exc is None

    def _take_events(self) -> None:
        for event in self._protocol.events_received():
            if isinstance(event, Response):
                if self._protocol.handshake_exc:
                    self._fail(self._refusal(event))
                self._settled.set()
            elif isinstance(event, Frame) and event.opcode in (Opcode.BINARY, Opcode.TEXT, Opcode.CONT):
                self._fragments.append(event.data)
                if event.fin:
                    parts, self._fragments = self._fragments, []
                    self._receive(parts[0] if len(parts) == 1 else b"".join(parts))

    def _flush(self) -> None:
        for data in self._protocol.data_to_send():
            if self._transport is None or self._transport.is_closing():
                return
            if data:
                self._transport.write(data)
            elif self._settled.is_set():
                self._transport.close()

    def _fail(self, reason: SnapwireError) -> None:
        self._closed(reason)
        self._settled.set()

    def _refusal(self, response: Response) -> SnapwireError:
        """The server's own error, or the status alone if a proxy answered."""
        try:
            return from_wire(json.loads(response.body or b"")["error"])
        except (KeyError, TypeError, ValueError):
            return unreachable(self._options.root, f"it answered with HTTP status {response.status_code}")
