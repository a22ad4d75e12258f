"""A small Snapwire client, written from docs/protocol.md on the msgpack and websockets packages."""

import asyncio
import base64
import contextlib
import inspect
import itertools
import os

import msgpack
import websockets

REQUEST, REPLY, NOTIFICATION = 0, 1, 2


class SnapwireError(Exception):
    """A refusal or a failure, with a stable `code` and, where the request is at fault, a `path`."""

    def __init__(self, code, message, path=None):
        super().__init__(f"{path}: {message}" if path else message)
        self.code = code
        self.path = path


class Client:
    """One session. Requests take effect in the order in which they are sent."""

    def __init__(self, url, socket):
        self.url = url
        #: Functions, plain or async, that answer the host's requests, by method.
        self.handlers = {}
        self._socket = socket
        self._ids = itertools.count(1)
        self._pending = {}
        self._answering = set()
        self._notifications = asyncio.Queue()
        self._reader = asyncio.create_task(self._read())

    async def call(self, method, **parameter):
        """Sends a request, and gives its result or raises SnapwireError."""
        request_id = next(self._ids)
        reply = self._pending[request_id] = asyncio.get_running_loop().create_future()
        try:
            await self._send([REQUEST, request_id, method, [parameter]])
            return await reply
        finally:
            del self._pending[request_id]

    async def notifications(self):
        """Yields (method, parameter) for each notification, until the connection ends."""
        while (notification := await self._notifications.get()) is not None:
            yield notification

    async def _send(self, message):
        try:
            await self._socket.send(msgpack.packb(message))
        except websockets.ConnectionClosed as closed:
            raise SnapwireError("connection-lost", "The connection has closed.") from closed

    async def _read(self):
        try:
            async for data in self._socket:
                self._receive(*msgpack.unpackb(data))
        except websockets.ConnectionClosed:
            pass
        finally:
            self._notifications.put_nowait(None)
            for reply in self._pending.values():
                if not reply.done():
                    reply.set_exception(SnapwireError("connection-lost", "The connection closed before the reply."))

    def _receive(self, kind, *rest):
        if kind == NOTIFICATION:
            method, [parameter] = rest
            self._notifications.put_nowait((method, parameter))
        elif kind == REQUEST:
            # A handler may call measureChild, whose reply this reader must stay free to receive.
            task = asyncio.create_task(self._answer(*rest))
            self._answering.add(task)
            task.add_done_callback(self._answering.discard)
        else:
            request_id, error, result = rest
            reply = self._pending.get(request_id)
            if reply is None or reply.done():
                return
            if error is None:
                reply.set_result(result)
            else:
                reply.set_exception(SnapwireError(error["code"], error["message"], error.get("path")))

    async def _answer(self, request_id, method, parameters):
        try:
            result = self.handlers[method](*parameters)
            reply = [None, await result if inspect.isawaitable(result) else result]
        except Exception as error:
            reply = [{"code": "callback-failed", "message": repr(error)}, None]
        with contextlib.suppress(SnapwireError):
            await self._send([REPLY, request_id, *reply])


@contextlib.asynccontextmanager
async def connect(url=None, token=None):
    """Opens a session. The defaults come from SNAPWIRE_URL and SNAPWIRE_TOKEN."""
    url = (url or os.environ.get("SNAPWIRE_URL", "http://127.0.0.1:7420")).rstrip("/")
    token = token or os.environ["SNAPWIRE_TOKEN"]
    # The keyword for headers differs between versions of websockets, and the one for subprotocols does not.
    bearer = "bearer." + base64.urlsafe_b64encode(token.encode()).decode().rstrip("=")
    address = url.replace("http", "ws", 1) + "/v1/session"
    async with websockets.connect(address, subprotocols=["snapwire", bearer], max_size=None) as socket:
        client = Client(url, socket)
        # Python indexes a string by code points.
        await client.call("hello", offsets="code-points")
        yield client
