"""One link at which each visitor gets a surface of their own."""

from __future__ import annotations

import asyncio
import contextlib
import itertools
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, Literal

from . import results
from .connection.session import Session
from .events import Emitter, resolved, run_handler, spawn
from .failure import SnapwireError, expected
from .surface import Surface, random_secret

_FAILED = "This application could not be opened. Try again later."

_numbers = itertools.count(1)


class TurnAway(Exception):
    """Raise it from an entrance's function to refuse a visitor. Their page shows the message, as plain text."""


class Visitor:
    """A person at an entrance, as their page was when it first came."""

    def __init__(self, arrival: results.VisitorEvent, invoke: Callable[..., object]) -> None:
        #: The same after a reload, a reconnection or a restart of the server.
        self.id = arrival.visitor
        self.width = arrival.width
        self.height = arrival.height
        self.scale = arrival.scale
        self.color_scheme = arrival.color_scheme
        self.language = arrival.language
        #: Their name, from a proxy that signs people in.
        self.user = arrival.user
        self.has_left = False
        self._invoke = invoke
        self._loop = asyncio.get_running_loop()
        self._farewells: list[Callable[[], object]] = []

    def on_leave(self, function: Callable[[], object]) -> None:
        """Calls a function once they have left, to stop timers and release resources. Any thread may call this."""
        self._farewells.append(function)
        if self.has_left:
            self._loop.call_soon_threadsafe(self._leave)

    def _leave(self) -> None:
        self.has_left = True
        while self._farewells:
            run_handler(self._invoke, self._farewells.pop(0))


Welcome = Callable[[Visitor], Surface | Awaitable[Surface]]


@dataclass
class Stay:
    visitor: Visitor
    #: Their surface, or the message that turns them away.
    outcome: asyncio.Future[Surface | str]
    is_admitted: bool = False
    #: Their page was open when the session was lost, and has not come back yet.
    is_absent: bool = False
    grace: asyncio.TimerHandle | None = None


class Entrance(Emitter[Literal["error"]]):
    """`Client.open_entrance` makes one. Its `error` event has an exception, and the visitor that it concerns."""

    def __init__(
        self,
        session: Session,
        entrances: dict[str, Entrance],
        welcome: Welcome,
        invoke: Callable[..., object],
        id: str | None,
    ) -> None:
        super().__init__(("error",))
        self.id = id or f"entrance-{next(_numbers)}"
        #: The link. It outlives reconnects.
        self.url = ""
        self._session = session
        self._entrances = entrances
        self._welcome = welcome
        self._invoke = invoke
        self._stays: dict[str, Stay] = {}

    @property
    def visitors(self) -> list[Visitor]:
        """Those who have a page open, or had one within the period of grace."""
        return [stay.visitor for stay in list(self._stays.values())]

    async def close(self) -> None:
        """Closes the link, and destroys each visitor's surface."""
        if self._entrances.get(self.id) is self:
            del self._entrances[self.id]
        await self._session.request("closeEntrance", {"id": self.id})
        await asyncio.gather(*map(self._leave, list(self._stays)))

    async def _open(self, secret: str | None) -> None:
        if self.id in self._entrances:
            raise SnapwireError("duplicate-id", f"An entrance already has the id {self.id!r}.", "id")
        # It listens first, as a page that is waiting for this link can be in the same packet as the reply.
        self._entrances[self.id] = self
        try:
            parameter = {"id": self.id, "secret": random_secret() if secret is None else secret}
            self.url = self._session.options.root + (await self._session.request("openEntrance", parameter)).path
        except BaseException:
            del self._entrances[self.id]
            raise

    def _notified(self, method: str, event: Any) -> None:
        if method == "visitor":
            self._arrive(event)
        elif method == "visitorLeft":
            self._leave(event.visitor)

    def _arrive(self, arrival: results.VisitorEvent) -> None:
        if arrival.visitor not in self._stays:
            visitor = Visitor(arrival, self._invoke)
            self._stays[visitor.id] = Stay(visitor, spawn(self._make(visitor)))
        stay = self._stays[arrival.visitor]
        _mark(stay, is_absent=False)
        spawn(self._admit(stay, arrival))

    async def _make(self, visitor: Visitor) -> Surface | str:
        try:
            surface = await resolved(self._welcome(visitor))
            if not isinstance(surface, Surface):
                raise expected("a surface from the entrance's function", surface)
            return surface
        except TurnAway as refusal:
            return str(refusal)[:512] or _FAILED
        except Exception as error:
            self._report("error", error, visitor)
            return _FAILED

    async def _admit(self, stay: Stay, arrival: results.VisitorEvent) -> None:
        name = stay.visitor.id
        outcome = await stay.outcome
        if self._stays.get(name) is not stay:
            return
        if isinstance(outcome, Surface):
            try:
                await self._session.request("admit", {"visitor": name, "surface": outcome.id})
                stay.is_admitted = True
                return
            except SnapwireError as error:
                if error.path == "visitor" or error.code == "connection-lost":
                    return
                if error.code == "unknown-id" and stay.is_admitted:
                    # The program has destroyed the surface, as on signing out. The page starts afresh.
                    await self._leave(name)
                    return self._arrive(arrival)
                self._report("error", error, stay.visitor)
                outcome = _FAILED
        self._leave(name)
        with contextlib.suppress(SnapwireError):
            await self._session.request("turnAway", {"visitor": name, "message": outcome})

    def _leave(self, name: str) -> asyncio.Future[None]:
        stay = self._stays.pop(name, None)
        if stay:
            _mark(stay, is_absent=False)
            stay.visitor._leave()
        return spawn(_destroy_surface(stay))

    def _disconnected(self) -> None:
        for stay in self._stays.values():
            _mark(stay, is_absent=True)

    def _reconnected(self) -> None:
        """A new session cannot report that a visitor of the old one has left, so their grace runs here."""
        seconds = self._session.info.limits.visitor_grace_ms / 1000
        for name, stay in self._stays.items():
            if stay.is_absent:
                stay.grace = asyncio.get_running_loop().call_later(seconds, self._leave, name)

    def _closed(self, reason: SnapwireError) -> None:
        self._finish(reason)
        for name in list(self._stays):
            self._leave(name)


def _mark(stay: Stay, is_absent: bool) -> None:
    stay.is_absent = is_absent
    if stay.grace:
        stay.grace.cancel()


async def _destroy_surface(stay: Stay | None) -> None:
    if stay and isinstance(surface := await stay.outcome, Surface):
        # It may be gone already, or the client closed.
        with contextlib.suppress(SnapwireError):
            await surface.destroy()
