"""Runs the asynchronous client on a thread of its own, behind objects whose methods block."""

from __future__ import annotations

import asyncio
import functools
import threading
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from .events import resolved
from .failure import SnapwireError

Inner = TypeVar("Inner")
Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")

#: Each handler that waits for a user needs a thread, and so does each level of nested custom layouts.
_MOST_THREADS = 1024


class Runner:
    """An event loop, and threads for the program's functions."""

    def __init__(self) -> None:
        self._loop = asyncio.new_event_loop()
        self._pool = ThreadPoolExecutor(_MOST_THREADS, "snapwire-handler")
        #: Held by the handler that is running.
        self._turn = asyncio.Lock()
        self._local = threading.local()
        self._lock = threading.Lock()
        self._is_stopped = False
        self._thread = threading.Thread(target=self._serve, name="snapwire", daemon=True)
        self._thread.start()

    def run(self, work: Coroutine[Any, Any, Result]) -> Result:
        with self._lock:
            if self._is_stopped:
                work.close()
                raise SnapwireError("connection-lost", "This client has been closed.")
            if threading.current_thread() is self._thread:
                work.close()
                raise RuntimeError("A blocking client cannot be used from an async handler. Make that a plain `def`.")
            future = asyncio.run_coroutine_threadsafe(_until_closed(work), self._loop)
        try:
            return future.result()
        finally:
            # Ctrl-C ends the wait, and so should end the work.
            future.cancel()

    def run_plain(self, function: Callable[[], Result]) -> Result:
        """Runs a function on the loop's thread, which alone may touch the client."""

        async def work() -> Result:
            return function()

        return self.run(work())

    def wait(self, work: Callable[[], Coroutine[Any, Any, Result]]) -> Result:
        """Runs work that takes as long as a user likes. A handler that does so lets the others run meanwhile."""

        async def aside() -> Result:
            self._turn.release()
            try:
                return await work()
            finally:
                await self._turn.acquire()

        return self.run(aside() if getattr(self._local, "is_handler", False) else work())

    async def invoke(self, function: Callable[..., object], *arguments: object) -> Any:
        """Runs handlers one at a time, in the order of their events."""
        await self._turn.acquire()
        try:
            result = await self._loop.run_in_executor(self._pool, self._call, True, function, *arguments)
        finally:
            # It is not held if the client closed while the handler was waiting.
            if self._turn.locked():
                self._turn.release()
        return await resolved(result)

    async def answer(self, function: Callable[..., object], *arguments: object) -> Any:
        """Runs a callback at once, since the host is blocked on it, and a handler may be blocked on the host."""
        return await resolved(await self._loop.run_in_executor(self._pool, self._call, False, function, *arguments))

    def stop(self) -> None:
        with self._lock:
            if self._is_stopped:
                return
            self._is_stopped = True
            self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()

    def _call(self, is_handler: bool, function: Callable[..., object], *arguments: object) -> object:
        self._local.is_handler = is_handler
        return function(*arguments)

    def _serve(self) -> None:
        self._loop.run_forever()
        while tasks := asyncio.all_tasks(self._loop):
            # One turn lets those that are ready finish, such as the caller of `wait_closed`.
            self._loop.run_until_complete(asyncio.wait(tasks, timeout=0.1))
            for task in tasks:
                task.cancel()
        self._loop.run_until_complete(asyncio.sleep(0))
        self._pool.shutdown(wait=False)
        self._loop.close()


async def _until_closed(work: Coroutine[Any, Any, Result]) -> Result:
    try:
        return await work
    except asyncio.CancelledError:
        raise SnapwireError("connection-lost", "This client has been closed.") from None


class Face(Generic[Inner]):
    """The blocking side of an asynchronous object."""

    def __init__(self, runner: Runner, inner: Inner) -> None:
        self._runner = runner
        self._inner = inner


def blocking(
    method: Callable[Concatenate[Any, Arguments], Coroutine[Any, Any, Result]],
) -> Callable[Concatenate[Face[Any], Arguments], Result]:
    """A face's method that waits for an async one, with the same parameters and documentation."""

    @functools.wraps(method)
    def call(face: Face[Any], /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        return face._runner.run(method(face._inner, *arguments, **keywords))

    return call


def on_loop(
    method: Callable[Concatenate[Any, Arguments], Result],
) -> Callable[Concatenate[Face[Any], Arguments], Result]:
    """The same for a plain method."""

    @functools.wraps(method)
    def call(face: Face[Any], /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        return face._runner.run_plain(lambda: method(face._inner, *arguments, **keywords))

    return call


class Attribute(Generic[Result]):
    """A face's attribute that reads the one of the same name."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, face: Face[Any], owner: type) -> Result:
        value: Result = self if face is None else getattr(face._inner, self._name)
        return value
