"""Answers the host's callbacks with the layouts that were defined, by name."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from .. import results, values
from ..connection.session import Session
from ..events import resolved
from ..failure import SnapwireError, quote
from ..record import OpenRecord

CALLBACKS = ("customRequestMode", "customMeasure", "customAllocate")

Child = TypeVar("Child")


class CustomChild:
    """A visible child of a custom layout. It can be measured only while the callback that was given it runs."""

    def __init__(self, session: Session, call: Any, index: int, turn: asyncio.Lock) -> None:
        self.id: str | None = call.children[index].id
        self.layout_child: OpenRecord = call.children[index].layout_child
        self._session = session
        self._place = {"callback": call.callback, "child": index}
        self._turn = turn
        known = (each for each in getattr(call, "measured", None) or () if each.child == index)
        self._known: dict[tuple[str, int], results.Measurement] = {
            (each.orientation, each.for_size): each.measurement for each in known
        }

    async def measure(self, orientation: values.Orientation, for_size: int = -1) -> results.Measurement:
        if (orientation, for_size) in self._known:
            return self._known[orientation, for_size]
        # Measuring a child may start another callback, so the host takes one measurement at a time from each.
        async with self._turn:
            parameter = {**self._place, "orientation": orientation, "forSize": for_size}
            measurement: results.Measurement = await self._session.request("measureChild", parameter)
        return measurement


@dataclass(frozen=True)
class CustomWidget(Generic[Child]):
    """The widget that a custom layout manages."""

    id: str | None
    #: The layout's `data`.
    data: Any
    direction: str
    children: list[Child]


class CustomLayout(Protocol):
    """GtkCustomLayout's callbacks. Each may be async, and must answer within the limit `callbackMs`.

    It may also have a `request_mode`: a nick, or a method that takes the widget. The default is `constant-size`.
    """

    def measure(self, widget: CustomWidget[Any], orientation: values.Orientation, for_size: int, /) -> object:
        """Gives `{"minimum": …, "natural": …}`."""

    def allocate(self, widget: CustomWidget[Any], width: int, height: int, baseline: int, /) -> object:
        """Gives `{"x": …, "y": …, "width": …, "height": …}` for each child, in order."""


class CustomLayouts:
    def __init__(self, session: Session, invoke: Callable[..., object]) -> None:
        self.by_name: dict[str, CustomLayout] = {}
        self._session = session
        self._invoke = invoke

    async def answer(self, method: str, call: Any) -> Any:
        layout = self.by_name.get(call.name)
        if layout is None:
            raise SnapwireError("unknown-id", f"This client has no layout {quote(call.name)}. Call define_layout.")
        turn = asyncio.Lock()
        children = [CustomChild(self._session, call, index, turn) for index in range(len(call.children))]
        widget = CustomWidget(call.widget, call.data, call.direction, children)
        if method == "customMeasure":
            answer = self._invoke(layout.measure, widget, call.orientation, call.for_size)
        elif method == "customAllocate":
            answer = self._invoke(layout.allocate, widget, call.width, call.height, call.baseline)
        else:
            mode = getattr(layout, "request_mode", "constant-size")
            answer = self._invoke(mode, widget) if callable(mode) else mode
        try:
            return await resolved(answer)
        finally:
            async with turn:
                pass
