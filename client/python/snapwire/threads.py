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

#: A custom layout's callback waits for those of the layouts inside it, so each level of a tree may need a thread.
_MOST_CALLBACKS = 1024


class Runner:
    """An event loop, a thread for the program's handlers, and threads for the callbacks that the host waits for."""

    def __init__(self) -> None:
        self._loop = asyncio.new_event_loop()
        self._handlers = ThreadPoolExecutor(1, "snapwire-handlers")
        self._callbacks = ThreadPoolExecutor(_MOST_CALLBACKS, "snapwire-callbacks")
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

    def invoke(self, function: Callable[..., object], *arguments: object) -> Coroutine[Any, Any, Any]:
        """Handlers run one at a time, in the order of their events."""
        return _result_of(self._loop.run_in_executor(self._handlers, function, *arguments))

    def answer(self, function: Callable[..., object], *arguments: object) -> Coroutine[Any, Any, Any]:
        return _result_of(self._loop.run_in_executor(self._callbacks, function, *arguments))

    def stop(self) -> None:
        with self._lock:
            if self._is_stopped:
                return
            self._is_stopped = True
            self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()

    def _serve(self) -> None:
        self._loop.run_forever()
        while tasks := asyncio.all_tasks(self._loop):
            # One turn lets those that are ready finish, such as the caller of `wait_closed`.
            self._loop.run_until_complete(asyncio.wait(tasks, timeout=0.1))
            for task in tasks:
                task.cancel()
        self._loop.run_until_complete(asyncio.sleep(0))
        self._handlers.shutdown(wait=False)
        self._callbacks.shutdown(wait=False)
        self._loop.close()


async def _result_of(running: asyncio.Future[Any]) -> Any:
    return await resolved(await asyncio.shield(running))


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
    method: Callable[Concatenate[Any, Arguments], Coroutine[Any, Any, Result]]
) -> Callable[Concatenate[Face[Any], Arguments], Result]:
    """A face's method that waits for an async one, with the same parameters and documentation."""

    @functools.wraps(method)
    def call(face: Face[Any], /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        return face._runner.run(method(face._inner, *arguments, **keywords))

    return call


def on_loop(
    method: Callable[Concatenate[Any, Arguments], Result]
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
