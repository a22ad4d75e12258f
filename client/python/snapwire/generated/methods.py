# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""The protocol's methods, on the object that each is about."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Union

from .. import results, values


ClientEvent = Literal[
    "input",
    "surface_failed",
    "viewers",
    "files_chosen",
    "shortcut",
    "visitor",
    "visitor_left",
    "signal",
    "rows_failed",
    "disconnect",
    "reconnect",
    "replay_error",
    "close",
]


class SurfaceMethods:
    async def _request(self, method: str, parameter: dict[str, Any]) -> Any:
        raise NotImplementedError

    async def open_window(self, *, title: str | None = None) -> None:
        """Shows a surface in a native window on the operator's display, or changes the title of the one that shows
        it.
        """
        parameter: dict[str, Any] = {"title": title}
        await self._request("openWindow", parameter)

    async def close_window(self) -> None:
        """Closes a surface's native window, if it has one."""
        parameter: dict[str, Any] = {}
        await self._request("closeWindow", parameter)

    async def send_input(self, events: Sequence[values.SentInput], *, source: int | None = None) -> None:
        """Does what a user would. A live surface answers once it has handled and drawn the events. Any other
        reports them as `input`.

        `source`: Tells several users apart. Viewers have the positive numbers.
        """
        parameter: dict[str, Any] = {"events": events, "source": source}
        await self._request("sendInput", parameter)

    async def set_input_hints(
        self,
        *,
        cursor: values.SetInputHintsCursor | None = None,
        caret: Sequence[float] | None = None,
        input_purpose: values.SetInputHintsInputPurpose | None = None,
        selection: str | None = None,
    ) -> None:
        """Sets the cursor, the caret and the selection of a surface's viewers and window. What is left out is
        reset.

        `cursor`: The pointer's shape.

        `caret`: Where text is being entered: it places an input method, and raises an on-screen keyboard.

        `input_purpose`: Chooses the on-screen keyboard.

        `selection`: What Copy and Cut put on the clipboard.
        """
        parameter: dict[str, Any] = {
            "cursor": cursor,
            "caret": caret,
            "inputPurpose": input_purpose,
            "selection": selection,
        }
        await self._request("setInputHints", parameter)

    async def set_page(
        self,
        *,
        title: str | None = None,
        shortcuts: Sequence[values.SetPageShortcut] | None = None,
        browser_zoom: bool | None = None,
    ) -> None:
        """Sets the title, the shortcuts and the zoom of every page that shows a surface, now or later. What is
        left out stays.

        `title`: Of the browser's tab.

        `shortcuts`: Keys that the browser is not to act on.

        `browser_zoom`: Whether Ctrl+wheel and a pinch zoom the page, and are not input. It starts as true on a
        live surface.
        """
        parameter: dict[str, Any] = {"title": title, "shortcuts": shortcuts, "browserZoom": browser_zoom}
        await self._request("setPage", parameter)

    async def open_url(self, url: str, *, source: int | None = None) -> None:
        """Opens a URL in a new tab of one viewer's browser. Unless they have just pressed something, their page
        asks first.

        `source`: The viewer. The default is the last one to arrive, or to press anything.
        """
        parameter: dict[str, Any] = {"source": source, "url": url}
        await self._request("openUrl", parameter)


class TreeMethods:
    async def _request(self, method: str, parameter: dict[str, Any]) -> Any:
        raise NotImplementedError

    async def get_widget(self, widget: values.WidgetRef) -> results.GetWidgetResult:
        """Gives a widget of a retained tree as it now is, with its children."""
        parameter: dict[str, Any] = {"widget": widget}
        result: results.GetWidgetResult = await self._request("getWidget", parameter)
        return result

    async def get_layout_child(self, widget: values.WidgetRef) -> results.GetLayoutChildResult:
        """Gives a child's layout properties, with GTK's defaults."""
        parameter: dict[str, Any] = {"widget": widget}
        result: results.GetLayoutChildResult = await self._request("getLayoutChild", parameter)
        return result

    async def get_layout_manager(self, widget: values.WidgetRef) -> results.GetLayoutManagerResult:
        """Gives a widget's manager with GTK's defaults, or nil for a leaf, and its request mode."""
        parameter: dict[str, Any] = {"widget": widget}
        result: results.GetLayoutManagerResult = await self._request("getLayoutManager", parameter)
        return result

    async def get_layout_widget(self, layout: str) -> results.GetLayoutWidgetResult:
        """Finds the widget whose manager has an id."""
        parameter: dict[str, Any] = {"layout": layout}
        result: results.GetLayoutWidgetResult = await self._request("getLayoutWidget", parameter)
        return result

    async def call_widget(
        self,
        widget: values.WidgetRef,
        method: str,
        *,
        arguments: Sequence[Any] | None = None,
    ) -> results.CallWidgetResult:
        """Calls one of the methods that a control's class lists, and gives what it returns."""
        parameter: dict[str, Any] = {"widget": widget, "method": method, "arguments": arguments}
        result: results.CallWidgetResult = await self._request("callWidget", parameter)
        return result


class ClientMethods:
    async def _request(self, method: str, parameter: dict[str, Any]) -> Any:
        raise NotImplementedError

    async def hello(
        self,
        *,
        offsets: Literal["utf-16", "utf-8", "code-points"] | None = None,
    ) -> results.HelloResult:
        """Tells what this server is, and chooses how offsets into text are counted. It is optional."""
        parameter: dict[str, Any] = {"offsets": offsets}
        result: results.HelloResult = await self._request("hello", parameter)
        return result

    async def render(
        self,
        *,
        width: float | None = None,
        height: float | None = None,
        scale: float | None = None,
        resources: Mapping[str, values.Resource] | None = None,
        commands: values.Stream | None = None,
        pages: Sequence[values.Page] | None = None,
        metadata: values.RenderMetadata | None = None,
        format: values.RenderFormat | None = None,
        quality: int | None = None,
    ) -> results.RenderResult:
        """Draws a scene.

        `width`: In logical pixels; without it, the width of the content.

        `height`: In logical pixels; without it, the height of the content.

        `scale`: Device pixels for each logical pixel.

        `resources`: They last for this request, and hide the session's.

        `pages`: For `pdf`, in place of a size and `commands`.

        `metadata`: For `pdf`; other formats leave it out.

        `quality`: For `jpeg` and `webp`; 90 by default, and 100 is lossless in `webp`.
        """
        parameter: dict[str, Any] = {
            "width": width,
            "height": height,
            "scale": scale,
            "resources": resources,
            "commands": commands,
            "pages": pages,
            "metadata": metadata,
            "format": format,
            "quality": quality,
        }
        result: results.RenderResult = await self._request("render", parameter)
        return result

    async def define(self, resources: Mapping[str, values.Resource]) -> results.DefineResult:
        """Defines resources for the rest of the session, all or none. The result describes each, by id."""
        parameter: dict[str, Any] = {"resources": resources}
        result: results.DefineResult = await self._request("define", parameter)
        return result

    async def measure(
        self,
        root: Union[values.Widget, str],
        orientation: Literal["horizontal", "vertical"],
        *,
        for_size: int | None = None,
        widget: values.WidgetRef | None = None,
        resources: Mapping[str, values.Resource] | None = None,
    ) -> results.MeasureResult:
        """Measures a widget tree in one orientation.

        `for_size`: The size in the other orientation, or -1 for any.

        `widget`: Measures this widget of the tree, in place of its root.

        `resources`: They last for this request, and hide the session's.
        """
        parameter: dict[str, Any] = {
            "root": root,
            "orientation": orientation,
            "forSize": for_size,
            "widget": widget,
            "resources": resources,
        }
        result: results.MeasureResult = await self._request("measure", parameter)
        return result

    async def layout(
        self,
        root: Union[values.Widget, str],
        *,
        width: int | None = None,
        height: int | None = None,
        baseline: int | None = None,
        resources: Mapping[str, values.Resource] | None = None,
    ) -> results.LayoutResult:
        """Lays out a widget tree, and gives every allocation.

        `width`: Without it, the natural width. One below the minimum is raised to it.

        `height`: Without it, the natural height. One below the minimum is raised to it.

        `baseline`: From the top, for a root that aligns to a baseline.

        `resources`: They last for this request, and hide the session's.
        """
        parameter: dict[str, Any] = {
            "root": root,
            "width": width,
            "height": height,
            "baseline": baseline,
            "resources": resources,
        }
        result: results.LayoutResult = await self._request("layout", parameter)
        return result

    async def ping(self) -> None:
        """Is answered at once, ahead of other requests: a heartbeat for a client that cannot send WebSocket pings."""
        parameter: dict[str, Any] = {}
        await self._request("ping", parameter)
