"""Listeners, and the running of a program's functions, plain or async."""

from __future__ import annotations

import asyncio
import inspect
import logging
from collections.abc import Awaitable, Callable
from typing import Any, Generic, TypeVar

from .failure import SnapwireError, expected

log = logging.getLogger("snapwire")

Name = TypeVar("Name", bound=str)
Listener = Callable[..., object]

#: The event loop holds its tasks only weakly.
_running: set[asyncio.Future[Any]] = set()


def spawn(work: Awaitable[Any]) -> asyncio.Future[Any]:
    """Lets work go on by itself, and logs its failure."""

    def finish(task: asyncio.Future[Any]) -> None:
        _running.discard(task)
        if not task.cancelled() and task.exception():
            log.error("A handler failed.", exc_info=task.exception())

    task = asyncio.ensure_future(work)
    _running.add(task)
    task.add_done_callback(finish)
    return task


def run_handler(function: Listener, *values: object) -> asyncio.Future[Any] | None:
    """Calls a function now, and gives its task if it is async. A failure is logged."""
    try:
        result = function(*values)
    except Exception:
        log.exception("A handler failed.")
        return None
    return spawn(result) if inspect.isawaitable(result) else None


async def resolved(value: Any) -> Any:
    """What a function that may be async has returned."""
    return await value if inspect.isawaitable(value) else value


class Emitter(Generic[Name]):
    def __init__(self, names: tuple[Name, ...]) -> None:
        self._listeners: dict[Name, list[Listener]] = {name: [] for name in names}
        self._awaited: set[asyncio.Future[Any]] = set()
        self._end: SnapwireError | None = None

    def on(self, name: Name, listener: Listener) -> Callable[[], None]:
        """Calls a function, plain or async, on each such event, until the function that this returns is called."""
        if name not in self._listeners:
            raise expected(f"one of the events {', '.join(self._listeners)}", name, "name")
        listeners = self._listeners[name]
        listeners.append(listener)

        def stop() -> None:
            if listener in listeners:
                listeners.remove(listener)

        return stop

    async def next(self, name: Name, timeout: float | None = None) -> Any:
        """Waits for the next such event. It raises TimeoutError after `timeout` seconds."""
        event: asyncio.Future[Any] = asyncio.get_running_loop().create_future()

        def take(detail: object = None) -> None:
            if not event.done():
                event.set_result(detail)

        stop = self.on(name, take)
        self._awaited.add(event)
        try:
            if self._end:
                raise self._end
            return await asyncio.wait_for(event, timeout)
        except asyncio.TimeoutError:
            # Before Python 3.11, asyncio has a class of its own.
            raise TimeoutError(f"No {name!r} event came within {timeout} s.") from None
        finally:
            stop()
            self._awaited.discard(event)

    def _emit(self, name: Name, *details: object) -> None:
        for listener in list(self._listeners[name]):
            run_handler(listener, *details)

    def _report(self, name: Name, error: BaseException, *details: object) -> None:
        """Emits an error, or logs it if nothing listens."""
        if self._listeners[name]:
            self._emit(name, error, *details)
        else:
            log.error("%s", error, exc_info=error)

    def _finish(self, reason: SnapwireError) -> None:
        """No event will come any more, so nothing may wait for one."""
        self._end = reason
        for event in self._awaited:
            if not event.done():
                event.set_exception(reason)
