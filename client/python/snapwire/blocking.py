"""The client for scripts: the same methods, without `await`.

Handlers run one at a time, in order, on other threads, and may call any of these methods. While one waits in `next`
or `request_files`, the others go on.
"""

from __future__ import annotations

import contextlib
import dataclasses
import functools
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Generic, Literal

from . import client, entrance, layer, results, surface, values
from .connection.options import ConnectOptions, Options
from .events import Emitter, Listener, Name
from .failure import SnapwireError, expected
from .generated.blocking_methods import ClientMethods, SurfaceMethods, TreeMethods
from .generated.methods import ClientEvent
from .threads import Attribute, Face, Runner, blocking, on_loop
from .widgets import custom_layouts, retained_tree

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Client", "CustomChild", "Entrance", "Layer", "RetainedTree", "Surface", "connect"]


def connect(url: str | None = None, token: str | None = None, **options: Unpack[ConnectOptions]) -> Client:
    """Opens a session without a `with`, as in a notebook. Close it when you are done."""
    return Client(Options(url, token, **options))


class _Events(Face[Any], Generic[Name]):
    _inner: Emitter[Name]

    def on(self, name: Name, listener: Listener) -> Callable[[], None]:
        """Calls a function on each such event, until the function that this returns is called."""
        return self._inner.on(name, functools.partial(self._runner.invoke, listener))

    def next(self, name: Name, timeout: float | None = None) -> Any:
        """Waits for the next such event, for at most `timeout` seconds."""
        return self._runner.wait(lambda: self._inner.next(name, timeout))


class Layer(Face[layer.Layer]):
    id = Attribute[str]()
    x = Attribute[float]()
    y = Attribute[float]()
    transform = Attribute[str]()
    opacity = Attribute[float]()
    draw = on_loop(layer.Layer.draw)
    place = on_loop(layer.Layer.place)
    release = blocking(layer.Layer.release)


class RetainedTree(TreeMethods):
    id = Attribute[str]()
    edit = blocking(retained_tree.RetainedTree.edit)
    layout = blocking(retained_tree.RetainedTree.layout)
    measure = blocking(retained_tree.RetainedTree.measure)
    release = blocking(retained_tree.RetainedTree.release)


class CustomChild(Face[custom_layouts.CustomChild]):
    id = Attribute[str | None]()
    layout_child = Attribute[Any]()
    measure = blocking(custom_layouts.CustomChild.measure)


class Surface(_Events[surface.SurfaceEvent], SurfaceMethods):
    _inner: surface.Surface

    id = Attribute[str]()
    width = Attribute[float]()
    height = Attribute[float]()
    scale = Attribute[float]()
    viewers = Attribute[int]()
    present = blocking(surface.Surface.present)
    ready = blocking(surface.Surface.ready)
    update = blocking(surface.Surface.update)
    get = blocking(surface.Surface.get)
    set = blocking(surface.Surface.set)
    call = blocking(surface.Surface.call)
    set_style = blocking(surface.Surface.set_style)
    read_accessibility = blocking(surface.Surface.read_accessibility)
    resize = blocking(surface.Surface.resize)
    read = blocking(surface.Surface.read)
    hit_test = blocking(surface.Surface.hit_test)
    share = blocking(surface.Surface.share)
    unshare = blocking(surface.Surface.unshare)
    offer_download = blocking(surface.Surface.offer_download)
    destroy = blocking(surface.Surface.destroy)

    def request_files(self, **options: Unpack[values.RequestFilesOptions]) -> list[results.ChosenFile]:
        """Opens a viewer's file chooser. It gives no files if they cancel or leave, or if the connection is lost."""
        return self._runner.wait(lambda: self._inner.request_files(**options))

    def create_layer(self, id: str, content: values.Stream) -> Layer:
        """Makes a node to draw with `append_node(id)`. It and its changes travel with this surface's next frame."""
        return Layer(self._runner, self._runner.run_plain(lambda: self._inner.create_layer(id, content)))


class Entrance(_Events[Literal["error"]]):
    id = Attribute[str]()
    url = Attribute[str]()
    visitors = Attribute[list[entrance.Visitor]]()
    close = blocking(entrance.Entrance.close)


class Client(_Events[ClientEvent], ClientMethods):
    """`with snapwire.connect() as client` gives one."""

    _inner: client.Client

    url = Attribute[str]()
    info = Attribute[results.HelloResult]()
    connected = Attribute[bool]()
    handlers = Attribute[dict[str, Callable[[Any], object]]]()
    call = blocking(client.Client.call)
    measure_text = blocking(client.Client.measure_text)
    measure_texts = blocking(client.Client.measure_texts)
    release = blocking(client.Client.release)
    define_layout = on_loop(client.Client.define_layout)
    wait_closed = blocking(client.Client.wait_closed)

    def __init__(self, options: Options) -> None:
        runner = Runner()
        try:
            super().__init__(runner, runner.run_plain(lambda: client.Client(options, runner.invoke, self._answer)))
            runner.run(self._inner._session.open())
        except BaseException:
            runner.stop()
            raise

    def create_tree(self, id: str, root: values.Widget) -> RetainedTree:
        """Defines a widget tree that stays in the host, where an edit costs only what it affects."""
        return RetainedTree(self._runner, self._runner.run(self._inner.create_tree(id, root)))

    def create_surface(self, width: float, height: float, **options: Unpack[surface.SurfaceOptions]) -> Surface:
        """Makes a surface, which keeps its picture and can be shown in a browser. With a `root`, it holds controls."""
        return Surface(self._runner, self._runner.run(self._inner.create_surface(width, height, **options)))

    def open_entrance(
        self, welcome: Callable[[entrance.Visitor], Surface], *, id: str | None = None, secret: str | None = None
    ) -> Entrance:
        """Opens one link at which each visitor gets the surface that `welcome` makes. It goes when they leave."""
        if not callable(welcome):
            raise expected("a function that makes a visitor's surface", welcome, "welcome")

        async def make(visitor: entrance.Visitor) -> Any:
            made = await self._runner.invoke(welcome, visitor)
            return made._inner if isinstance(made, Surface) else made

        return Entrance(self._runner, self._runner.run(self._inner.open_entrance(make, id=id, secret=secret)))

    def notifications(self) -> Iterator[tuple[str, Any]]:
        """Yields each notification's method and parameter until the client closes, from the 1,024 latest on."""

        async def take() -> tuple[str, Any] | None:
            async with contextlib.aclosing(self._inner.notifications()) as stream:
                return await anext(stream, None)

        with contextlib.suppress(SnapwireError):
            while notification := self._runner.run(take()):
                yield notification

    def close(self) -> None:
        """Lets the requests that were already made finish, and ends the session. The server frees all that it held."""
        try:
            with contextlib.suppress(SnapwireError):
                self._runner.run(self._inner.close())
        finally:
            self._runner.stop()

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _answer(self, function: Callable[..., object], subject: Any, *rest: object) -> object:
        if isinstance(subject, custom_layouts.CustomWidget):
            children = [CustomChild(self._runner, child) for child in subject.children]
            subject = dataclasses.replace(subject, children=children)
        return self._runner.answer(function, subject, *rest)
