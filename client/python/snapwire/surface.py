"""A picture that stays on the server. Each frame costs, and sends back, only what it changes."""

from __future__ import annotations

import asyncio
import contextlib
import itertools
import secrets
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypedDict, get_args

from . import results, values
from .connection.queue import Credits
from .connection.session import Session
from .controls.blueprint import MADE_UP, made_up_id
from .controls.live_tree import LiveTree
from .events import Emitter, spawn
from .failure import SnapwireError, expected, from_wire
from .generated.methods import SurfaceMethods
from .layer import Layer
from .record import OpenRecord, Record
from .wire import to_wire

if TYPE_CHECKING:
    from typing_extensions import Unpack

SurfaceEvent = Literal["input", "viewers", "signal", "shortcut", "error"]

#: A sender this far ahead is not awaiting anything, and would fill the memory.
_MOST_WAITING_FRAMES = 1024

_numbers = itertools.count(1)


class SurfaceOptions(TypedDict, total=False):
    #: The default is `surface-1`, `surface-2` and so on.
    id: str
    #: Device pixels for each logical pixel. The default is 1.
    scale: float
    #: Of each frame's damage. The default is `png`; `none` is for a surface that only viewers look at.
    format: values.PresentFormat
    #: How many frames may be on their way at once. The default is 2.
    credits: int
    #: Makes it live: it shows these controls, and draws them itself. A string is the id of a retained tree.
    root: values.Widget | str
    #: For a live surface: a style sheet over the theme.
    css: str
    color_scheme: Literal["light", "dark"]
    #: It takes the size and the scale of each page or window as that opens or is resized.
    fit_viewer: bool


class Surface(Emitter[SurfaceEvent], SurfaceMethods):
    """`Client.create_surface` makes one."""

    def __init__(self, session: Session, surfaces: dict[str, Surface], given: Mapping[str, Any]) -> None:
        super().__init__(get_args(SurfaceEvent))
        self._creation = dict(given)
        self.id: str = given.get("id") or f"surface-{next(_numbers)}"
        #: In logical pixels.
        self.width: float = given["width"]
        self.height: float = given["height"]
        self.scale: float = given.get("scale") or 1
        #: The number of pages that show the surface now.
        self.viewers = 0
        self._session = session
        self._surfaces = surfaces
        self._format = self._creation.pop("format", None)
        self._fits_viewer = self._creation.pop("fit_viewer", False)
        self._most_frames = self._creation.pop("credits", 2)
        if not (isinstance(self._most_frames, int) and self._most_frames >= 1):
            raise expected("at least 1 credit", self._most_frames, "credits")
        self._credits = Credits(self._most_frames)
        self._frames: set[asyncio.Future[Any]] = set()
        self._staged: dict[str, values.Resource] = {}
        #: The newest definition of each layer's nodes, until the server has it.
        self._unconfirmed: dict[str, values.Resource] = {}
        self._layers: dict[str, Layer] = {}
        self._sources: set[int] = set()
        self._file_requests: dict[str, asyncio.Future[list[results.ChosenFile]]] = {}
        #: Those that the session has accepted. It sends the others again after a reconnect.
        self._open_choosers: set[str] = set()
        self._tree: LiveTree | None = None

    async def present(
        self,
        commands: values.Stream | None = None,
        *,
        resources: Mapping[str, values.Resource] | None = None,
        format: values.PresentFormat | None = None,
        quality: int | None = None,
    ) -> results.PresentResult:
        """Draws a frame, with any resources and all changes to layers, together or not at all.

        Without commands it redraws the last ones. A frame that finds no credit waits, and so do later requests.
        """
        if len(self._frames) >= self._most_frames + _MOST_WAITING_FRAMES:
            message = "Frames are being presented faster than they are drawn. Await `surface.ready()` before each."
            raise SnapwireError("too-many-requests", message)
        staged = self._staged
        parameter: dict[str, Any] = {"surface": self.id, "commands": commands, "quality": quality}
        parameter.update(format=format or self._format, resources={**staged, **(resources or {})})
        frame = self._session.request("present", parameter, self._credits)
        self._staged = {}
        self._frames.add(frame)
        is_drawn = False
        try:
            result: results.PresentResult = await frame
            is_drawn = True
            return result
        finally:
            self._frames.discard(frame)
            for name in [name for name in staged if self._unconfirmed.get(name) is staged[name]]:
                if is_drawn:
                    del self._unconfirmed[name]
                else:
                    self._staged[name] = staged[name]

    async def ready(self) -> None:
        """Returns when a credit is free: a loop that awaits this keeps the server busy, and never runs ahead of it."""
        # A frame that was just handed to `create_task` has not been counted yet.
        await asyncio.sleep(0)
        while len(self._frames) >= self._most_frames:
            await asyncio.wait(self._frames, return_when=asyncio.FIRST_COMPLETED)

    def create_layer(self, id: str, content: values.Stream) -> Layer:
        """Makes a node to draw with `append_node(id)`. It and its changes travel with this surface's next frame."""

        def stage(name: str, resource: values.Resource) -> None:
            self._staged[name] = self._unconfirmed[name] = resource

        async def release(names: list[str]) -> None:
            if self._layers.get(id) is not layer:
                return
            del self._layers[id]
            for name in names:
                self._staged.pop(name, None)
                self._unconfirmed.pop(name, None)
            try:
                await self._session.request("release", {"ids": names})
            except SnapwireError as error:
                # No frame has carried the layer yet.
                if error.code != "unknown-id":
                    raise

        layer = Layer(id, stage, release)
        layer.draw(content)
        layer.place()
        self._layers[id] = layer
        return layer

    async def update(self, root: values.Widget) -> None:
        """Makes a live surface's controls those of `root`, by sending only what differs from the last.

        The focus, the caret, the scroll position and what the user has entered all stay. Updates that pile up are
        merged into the last.
        """
        await self._live().update(root)

    async def get(self, widget: str) -> OpenRecord:
        """A control as it now is, with what the user has entered."""
        tree = self._live()
        control: OpenRecord = await tree.request("getWidget", {"tree": tree.id, "widget": widget})
        return control

    async def set(self, widget: str, /, **properties: object) -> None:
        """Sets properties whatever `update` last gave them, as to clear a field. None puts one back to its default."""
        await self._live().set(widget, properties)

    async def call(self, widget: str, method: str, *arguments: object) -> Any:
        """Calls one of a control's methods, such as `grab_focus`, `present` or `add_toast`."""
        return await self._live().call(widget, method, arguments)

    async def set_style(self, *, css: str | None = None, color_scheme: Literal["light", "dark"] | None = None) -> None:
        """Changes a live surface's style sheet or its colour scheme."""
        await self._session.request("styleSurface", {"id": self.id, "css": css, "colorScheme": color_scheme})

    async def read_accessibility(self) -> results.AccessibleNode:
        """What a screen reader would be told of its controls and hit regions: roles, names, states and places."""
        root: results.AccessibleNode = _without_made_up_ids(await self._request("readAccessibility", {}))[0]
        return root

    async def resize(self, width: float | None = None, height: float | None = None, scale: float | None = None) -> None:
        """Changes the size or the scale. The next frame's damage is the whole surface."""
        await self._session.request("resizeSurface", {"id": self.id, "width": width, "height": height, "scale": scale})
        self.width, self.height, self.scale = width or self.width, height or self.height, scale or self.scale

    async def read(self, **options: Unpack[values.ReadSurfaceOptions]) -> results.ReadSurfaceResult:
        """The whole picture as one rect of damage, or what has changed `since` a frame."""
        frame: results.ReadSurfaceResult = await self._request("readSurface", dict(options))
        return frame

    async def hit_test(self, x: float, y: float) -> list[results.Hit]:
        """The tagged regions under a point of the last frame, topmost first."""
        found: results.HitTestResult = await self._request("hitTest", {"x": x, "y": y})
        return found.hits

    async def share(self, *, secret: str | None = None, **options: Unpack[values.ShareSurfaceOptions]) -> str:
        """Gives the URL of a page that shows the surface live. It opens this surface alone, and outlives reconnects.

        The same `secret`, of at least 16 characters, gives the same link in a later run. The default is random.
        """
        parameter: dict[str, Any] = dict(options, secret=random_secret() if secret is None else secret)
        return f"{self._session.options.root}{(await self._request('shareSurface', parameter)).path}"

    async def unshare(self, link: str | None = None) -> None:
        """Closes one link that `share` gave, or all of them."""
        await self._request("unshareSurface", {"path": link and link.removeprefix(self._session.options.root)})

    async def offer_download(self, name: str, content: bytes | str, *, source: int | None = None) -> None:
        """Sends a file to the viewer who last pressed anything, or to `source`. A string is saved as UTF-8."""
        data = content.encode(errors="replace") if isinstance(content, str) else content
        await self._request("offerDownload", {"name": name, "data": data, "source": source})

    async def request_files(self, **options: Unpack[values.RequestFilesOptions]) -> list[results.ChosenFile]:
        """Opens a viewer's file chooser. It gives no files if they cancel or leave, or if the connection is lost."""
        name = made_up_id()
        self._file_requests[name] = asyncio.get_running_loop().create_future()
        try:
            await self._request("requestFiles", dict(options, id=name))
            self._open_choosers.add(name)
            return await self._file_requests[name]
        finally:
            del self._file_requests[name]
            self._open_choosers.discard(name)

    async def destroy(self) -> None:
        """Frees the surface and its layers, and closes its links and its window."""
        try:
            await (self._tree or self._session).request("destroySurface", {"id": self.id})
        finally:
            await self._stop()
        for layer in list(self._layers.values()):
            await layer.release()

    async def _create(self, invoke: Callable[..., object]) -> None:
        if self.id in self._surfaces:
            raise SnapwireError("duplicate-id", f"A surface already has the id {self.id!r}.", "id")
        creation = {**self._creation, "id": self.id}
        if not isinstance(creation.get("root"), str | None):
            self._tree = LiveTree(self._session, creation["root"], invoke, lambda error: self._report("error", error))
            creation["root"] = self._tree.id
        # Controls emit signals as soon as they are shown.
        self._surfaces[self.id] = self
        try:
            creation = to_wire(creation)
            if self._tree:
                await self._tree.define()
            await self._session.request("createSurface", creation)
        except BaseException:
            with contextlib.suppress(SnapwireError):
                await self._stop()
            raise

    async def _request(self, method: str, parameter: dict[str, Any]) -> Any:
        return await (self._tree or self._session).request(method, {**parameter, "surface": self.id})

    def _live(self) -> LiveTree:
        if self._tree is None:
            message = "This surface has no controls of its own. Give `create_surface` a widget as its `root`."
            raise SnapwireError("invalid-argument", message)
        return self._tree

    async def _stop(self) -> None:
        if self._surfaces.get(self.id) is not self:
            return
        del self._surfaces[self.id]
        self._finish(SnapwireError("unknown-id", f"The surface {self.id!r} has been destroyed."))
        if self._tree:
            await self._tree.release()

    def _notified(self, method: str, event: Any) -> None:
        match method:
            case "input":
                if event.type == "close":
                    self._sources.discard(event.source)
                elif event.source != 0:
                    self._sources.add(event.source)
                if event.type == "resize" and self._fits_viewer:
                    spawn(self._fit(event))
                self._emit("input", event)
            case "signal":
                self._emit("signal", event)
                if self._tree:
                    self._tree.signal(event)
            case "shortcut":
                self._emit("shortcut", event)
            case "filesChosen":
                self._choose(event.request, event.files)
            case "viewers" if event.count != self.viewers:
                self.viewers = event.count
                self._emit("viewers", event.count)
            case "surfaceFailed" | "rowsFailed":
                self._report("error", from_wire(event))

    def _choose(self, request: str, files: list[results.ChosenFile]) -> None:
        if request in self._file_requests and not self._file_requests[request].done():
            self._file_requests[request].set_result(files)

    def _finish(self, reason: SnapwireError) -> None:
        super()._finish(reason)
        for request in self._file_requests:
            self._choose(request, [])

    async def _fit(self, viewport: Any) -> None:
        # A viewport is a stranger's word, and may be past the limits. The surface then keeps its size.
        with contextlib.suppress(SnapwireError):
            await self.resize(viewport.width, viewport.height, viewport.scale)

    def _disconnected(self) -> None:
        """Viewers come back under new numbers, and the lost session can no longer say that the old ones are gone."""
        for source in sorted(self._sources):
            self._notified("input", Record(surface=self.id, type="close", source=source, hits=[]))
        self._notified("viewers", Record(count=0))
        for request in self._open_choosers:
            self._choose(request, [])

    def _closed(self, reason: SnapwireError) -> None:
        self._finish(reason)
        if self._tree:
            self._tree.forget()


def _without_made_up_ids(node: Any) -> list[Any]:
    """A container is in the host's answer only for its id, so one that the program did not name gives way."""
    node["children"] = [kept for child in node.children for kept in _without_made_up_ids(child)]
    if node.widget is not None and not node.widget.startswith(MADE_UP):
        return [node]
    node.pop("widget", None)
    return list(node.children) if node.role == "generic" and "focused" not in node.states else [node]


def random_secret() -> str:
    return secrets.token_hex(24)
