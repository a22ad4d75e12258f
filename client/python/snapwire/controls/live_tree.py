"""The retained tree of a live surface, which follows a program's descriptions and calls its handlers."""

from __future__ import annotations

import asyncio
import dataclasses
import functools
from collections.abc import Awaitable, Callable, Sequence
from typing import Any

from ..connection.session import Session
from ..events import resolved, run_handler, spawn
from ..failure import SnapwireError
from ..names import camel_case, notified_property
from ..widgets.tree import WidgetTree
from ..wire import to_wire, with_signals
from .blueprint import Blueprint, made_up_id, read_blueprint
from .echoes import Echoes, Report
from .handlers import Handlers, SignalSource, arguments_for, take_handlers
from .matching import match
from .patch import Patch, adopt, widget_of, without_wrapper
from .remote_list import RemoteList, Watcher

#: A toast's button reports its click after the dismissal, so its handlers stay for this many seconds more.
_LINGER = 5


class LiveTree:
    def __init__(
        self, session: Session, root: object, invoke: Callable[..., object], report: Callable[[SnapwireError], None]
    ) -> None:
        """`invoke` runs one of the program's functions, and `report` takes a failure that nobody awaits."""
        self.id = made_up_id()
        self._session = session
        self._invoke = invoke
        self._report = report
        self._loop = asyncio.get_running_loop()
        #: The controls of the blueprint, and while an update is on its way those of the one before, by id.
        self._controls: dict[str, Blueprint] = {}
        #: The handlers of objects that were given to a method, and are not in the tree.
        self._passing: dict[str, Handlers] = {}
        self._echoes = Echoes()
        #: The lists that are being followed, by their model's id.
        self._watchers: dict[tuple[str, RemoteList], Watcher] = {}
        self._last: asyncio.Future[Any] | None = None
        #: An update that is last in line, and its blueprint, which a newer one replaces.
        self._waiting: tuple[list[Blueprint], asyncio.Future[Any]] | None = None
        self._blueprint = read_blueprint(root)
        self._model = WidgetTree(widget_of(self._blueprint, self._follow))
        adopt(self._blueprint, self._model.root)
        self._index(self._blueprint)

    async def define(self) -> None:
        try:
            resources = {self.id: {"type": "tree", "root": self._model.root.describe()}}
            await self.request("define", {"resources": resources})
        except SnapwireError as error:
            raise without_wrapper(error) from None

    def request(self, method: str, given: dict[str, Any]) -> Awaitable[Any]:
        """Makes a request in its turn."""
        parameter = to_wire(given)
        return asyncio.shield(self._in_turn(lambda: self._session.request(method, parameter)))

    async def update(self, root: object) -> None:
        blueprint = read_blueprint(root)
        if self._waiting is None:
            latest = [blueprint]

            def send() -> Awaitable[None]:
                if self._waiting and self._waiting[0] is latest:
                    self._waiting = None
                return self._send(latest[0])

            self._waiting = latest, self._in_turn(send)
        self._waiting[0][0] = blueprint
        await asyncio.shield(self._waiting[1])

    async def set(self, widget: str, properties: dict[str, Any]) -> None:
        edit = {"op": "set", "widget": widget, "properties": properties}
        await self.request("editTree", {"tree": self.id, "edits": [edit]})
        self._echoes.forget(widget, map(camel_case, properties))

    async def call(self, widget: str, method: str, given: Sequence[object]) -> Any:
        """An argument that is built with handlers, such as a toast, keeps them until it is dismissed."""
        arguments = to_wire({"arguments": given}, live=True)["arguments"]
        passing = {}
        for value in arguments:
            if isinstance(value, dict) and (handlers := take_handlers(value)):
                passing[value.setdefault("id", made_up_id())] = handlers
                with_signals(value, ["dismissed"])
        self._passing.update(passing)
        try:
            parameter = {"tree": self.id, "widget": widget, "method": camel_case(method), "arguments": arguments}
            return await self.request("callWidget", parameter)
        except SnapwireError:
            for name in passing:
                self._passing.pop(name, None)
            raise

    def signal(self, signal: Any) -> None:
        widget, name, values = signal.widget, signal.signal, list(signal.arguments)
        if not isinstance(widget, str):
            return
        control = self._controls.get(signal.view if isinstance(signal.view, str) else widget)
        if signal.view is not None:
            handlers = control.cell_handlers.get(widget, {}) if control else {}
        else:
            handlers = control.handlers if control else self._passing.get(widget, {})
        if name == "dismissed" and widget in self._passing:
            self._loop.call_later(_LINGER, self._passing.pop, widget, None)
        if name == "activate" and control and control.type == "GMenu":
            # A menu's plain item has no state, and the source is always in the same place.
            values = [*values, None][:2]
        handling = None
        if handler := handlers.get(name):
            arguments = arguments_for(handler, values, SignalSource(widget, signal.row))
            handling = run_handler(self._invoke, handler, *arguments)
        if signal.row is None and (key := notified_property(name)):
            self._echoes.note(widget, key, Report(values[0], handling))

    async def fetch_rows(self, request: Any) -> dict[str, Any]:
        model = self._controls.get(request.list) if isinstance(request.list, str) else None
        if model is None or model.rows is None:
            raise SnapwireError("unknown-id", "This list was not made with `RemoteList`.")
        # The host may not yet have heard that the list is shorter.
        count = min(request.count, model.rows.length - request.start)
        rows = await resolved(self._invoke(model.rows._fetch_rows, request.start, count)) if count > 0 else []
        return {"rows": [_fields_of(row) for row in rows]}

    async def release(self) -> None:
        def send() -> Awaitable[Any]:
            self.forget()
            return self._session.request("release", {"ids": [self.id]})

        await asyncio.shield(self._in_turn(send))

    def forget(self) -> None:
        """Lets go of the program's lists and functions."""
        self._controls = {}
        self._drop_unused()

    def _in_turn(self, request: Callable[[], Awaitable[Any]]) -> asyncio.Future[Any]:
        """Runs a request once those before it are answered, since each update starts from the outcome of the last."""

        async def run(before: asyncio.Future[Any] | None) -> Any:
            if before and not before.done():
                await asyncio.wait([before])
            return await request()

        self._waiting = None
        self._last = asyncio.ensure_future(run(self._last))
        return self._last

    async def _send(self, blueprint: Blueprint) -> None:
        undo = self._model.checkpoint()
        patch = Patch(self._model, self._echoes.has, self._follow)
        try:
            match(self._blueprint, blueprint)
            patch.reach(blueprint)
            self._index(blueprint)
            if patch.edits:
                await self._session.request("editTree", {"tree": self.id, "edits": patch.edits})
            self._blueprint = blueprint
            for edit in patch.edits:
                if edit["op"] == "set" and isinstance(edit["widget"], str):
                    self._echoes.forget(edit["widget"], edit["properties"])
        except SnapwireError as error:
            raise patch.explain(error) from None
        finally:
            if self._blueprint is not blueprint:
                undo()
            self._controls = {}
            self._index(self._blueprint)
            self._drop_unused()

    def _index(self, blueprint: Blueprint) -> None:
        for each in blueprint.walk():
            if each.node and "id" in each.node.properties:
                self._controls[each.node.properties["id"]] = each

    def _follow(self, widget: str, rows: RemoteList) -> int:
        """A model that is made anew starts from the list as it now is, so it gets none of the earlier changes."""

        async def send(method: str, arguments: list[int]) -> None:
            if self._watchers.get((widget, rows)) is not watcher:
                return
            try:
                parameter = {"tree": self.id, "widget": widget, "method": method, "arguments": arguments}
                await self._session.request("callWidget", parameter)
            except SnapwireError as error:
                if not self._session.closed_by:
                    self._report(error)

        def enqueue(method: str, arguments: list[int]) -> None:
            spawn(self._in_turn(functools.partial(send, method, arguments)))

        def watcher(method: str, arguments: list[int]) -> None:
            if _running_loop() is self._loop:
                enqueue(method, arguments)
            elif not self._loop.is_closed():
                self._loop.call_soon_threadsafe(enqueue, method, arguments)

        if earlier := self._watchers.get((widget, rows)):
            rows._unwatch(earlier)
        self._watchers[widget, rows] = watcher
        return rows._watch(watcher)

    def _drop_unused(self) -> None:
        self._echoes.keep_only(self._controls)
        for widget, rows in list(self._watchers):
            if widget not in self._controls or self._controls[widget].rows is not rows:
                rows._unwatch(self._watchers.pop((widget, rows)))


def _running_loop() -> asyncio.AbstractEventLoop | None:
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None


def _fields_of(row: Any) -> object:
    if dataclasses.is_dataclass(row):
        return {each.name: getattr(row, each.name) for each in dataclasses.fields(row)}
    return row._asdict() if hasattr(row, "_asdict") else row
