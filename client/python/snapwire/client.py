"""A session on a server, for asyncio."""

from __future__ import annotations

import asyncio
from collections import deque
from collections.abc import AsyncGenerator, Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, get_args

from . import results, values
from .connection.options import Options
from .connection.session import Session
from .entrance import Entrance, Welcome
from .events import Emitter, resolved
from .failure import SnapwireError, expected, quote
from .generated.methods import ClientEvent, ClientMethods
from .generated.tables import NOTIFICATION_EVENTS
from .names import camel_case
from .surface import Surface, SurfaceOptions
from .widgets.custom_layouts import CALLBACKS, CustomLayout, CustomLayouts
from .widgets.retained_tree import RetainedTree

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: `notifications` is at most this far behind.
_BACKLOG = 1024


def _call(function: Callable[..., object], *arguments: object) -> object:
    return function(*arguments)


class Client(Emitter[ClientEvent], ClientMethods):
    """`snapwire.connect` makes one. Requests take effect in the order in which their coroutines start."""

    def __init__(
        self, options: Options, invoke: Callable[..., object] = _call, answer: Callable[..., object] = _call
    ) -> None:
        """`invoke` runs the program's handlers, and `answer` those of its functions that the host is blocked on."""
        super().__init__(get_args(ClientEvent))
        #: Functions, plain or async, that answer the host's requests, by method.
        self.handlers: dict[str, Callable[[Any], object]] = {}
        self._invoke = invoke
        self._answer = answer
        self._session = Session(options, self._notified, self._asked, self._changed)
        self._layouts = CustomLayouts(self._session, answer)
        self._surfaces: dict[str, Surface] = {}
        self._entrances: dict[str, Entrance] = {}
        self._backlog: deque[tuple[str, Any]] = deque(maxlen=_BACKLOG)
        self._has_news = asyncio.Event()
        self._closed = asyncio.Event()
        self._failure: SnapwireError | None = None

    @property
    def url(self) -> str:
        """The server's root, as an `http` or `https` URL with no slash at its end."""
        return self._session.options.root

    @property
    def info(self) -> results.HelloResult:
        """What the server said of itself when the session last opened: its GTK, renderer, sandbox and limits."""
        return self._session.info

    @property
    def connected(self) -> bool:
        """False while the client is reconnecting, and once it is closed."""
        return self._session.online

    async def call(self, method: str, parameter: Mapping[str, object] | None = None, /, **fields: object) -> Any:
        """Calls any method of the protocol. What it defines or creates is replayed like the rest."""
        return await self._request(camel_case(method), {**(parameter or {}), **fields})

    async def measure_text(
        self, content: str | None = None, /, **query: Unpack[values.MeasureTextOptions]
    ) -> results.TextMetrics:
        """Measures a text as it would be painted, in logical pixels."""
        metrics: results.TextMetrics = await self._request("measureText", {"text": content, **query})
        return metrics

    async def measure_texts(
        self, batch: Sequence[values.TextQuery | str], /, **defaults: Unpack[values.MeasureTextOptions]
    ) -> list[results.TextMetrics]:
        """Measures a batch of texts in one request."""
        texts = [{"text": each} if isinstance(each, str) else each for each in batch]
        return list((await self._request("measureText", {**defaults, "texts": texts})).texts)

    async def release(self, ids: str | Sequence[str]) -> None:
        """Frees resources, all or none."""
        await self._request("release", {"ids": [ids] if isinstance(ids, str) else ids})

    async def create_tree(self, id: str, root: values.Widget) -> RetainedTree:
        """Defines a widget tree that stays in the host, where an edit costs only what it affects."""
        await self.define({id: {"type": "tree", "root": root}})
        return RetainedTree(self._session, id)

    def define_layout(self, name: str, layout: CustomLayout) -> None:
        """Supplies the callbacks of each widget whose layout is `custom`, with this `name`."""
        self._layouts.by_name[name] = layout

    async def create_surface(self, width: float, height: float, **options: Unpack[SurfaceOptions]) -> Surface:
        """Makes a surface, which keeps its picture and can be shown in a browser. With a `root`, it holds controls."""
        surface = Surface(self._session, self._surfaces, {"width": width, "height": height, **options})
        await surface._create(self._invoke)
        return surface

    async def open_entrance(self, welcome: Welcome, *, id: str | None = None, secret: str | None = None) -> Entrance:
        """Opens one link at which each visitor gets the surface that `welcome` makes. It goes when they leave.

        The same `id` and `secret`, of at least 16 characters, give the same link in a later run.
        """
        if not callable(welcome):
            raise expected("a function that makes a visitor's surface", welcome, "welcome")
        entrance = Entrance(self._session, self._entrances, welcome, self._invoke, id)
        await entrance._open(secret)
        return entrance

    async def notifications(self) -> AsyncGenerator[tuple[str, Any], None]:
        """Yields each notification's method and parameter until the client closes, from the 1,024 latest on."""
        while self._backlog or not self._closed.is_set():
            if self._backlog:
                yield self._backlog.popleft()
            else:
                self._has_news.clear()
                await self._has_news.wait()

    async def wait_closed(self) -> None:
        """Serves until the client is closed. It raises the reason, if that was not `close`."""
        await self._closed.wait()
        if self._failure:
            raise self._failure

    async def close(self) -> None:
        """Lets the requests that were already made finish, and ends the session. The server frees all that it held."""
        await asyncio.shield(self._session.close())

    async def _request(self, method: str, parameter: dict[str, Any]) -> Any:
        return await self._session.request(method, parameter)

    def _notified(self, method: str, event: Any) -> None:
        self._backlog.append((method, event))
        self._has_news.set()
        if method not in NOTIFICATION_EVENTS:
            return
        self._emit(NOTIFICATION_EVENTS[method], event)
        surface = self._surfaces.get(event["surface"]) if "surface" in event else self._showing(event.get("tree"))
        if subject := surface or self._entrances.get(event.get("entrance")):
            subject._notified(method, event)

    def _showing(self, tree: str | None) -> Surface | None:
        return next((each for each in self._surfaces.values() if each._tree and each._tree.id == tree), None)

    async def _asked(self, method: str, parameter: Any) -> Any:
        # The program's own handler is for the trees that it defined itself.
        if method == "fetchRows" and (surface := self._showing(parameter.tree)):
            return await surface._live().fetch_rows(parameter)
        for name, handler in list(self.handlers.items()):
            if camel_case(name) == method:
                return await resolved(self._answer(handler, parameter))
        if method in CALLBACKS:
            return await self._layouts.answer(method, parameter)
        raise SnapwireError("unknown-method", f"This client has no handler for {quote(method)}.")

    def _changed(self, event: ClientEvent, *details: Any) -> None:
        """Passes on what the session says of itself."""
        self._emit(event, *details)
        subjects: list[Surface | Entrance] = [*self._surfaces.values(), *self._entrances.values()]
        if event == "disconnect":
            for subject in subjects:
                subject._disconnected()
        elif event == "reconnect":
            for entrance in self._entrances.values():
                entrance._reconnected()
        elif event == "close" and (reason := self._session.closed_by):
            for subject in subjects:
                subject._closed(reason)
            self._finish(reason)
            self._failure = details[0]
            self._closed.set()
            self._has_news.set()
