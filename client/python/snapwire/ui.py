"""Builders of plain widgets. Children come first, and then the widget's properties and its manager's, side by side."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .failure import expected
from .record import OpenRecord
from .values import LayoutChild, Orientation, Widget
from .widgets.building import Children, container, divide

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .generated import widget_options as options


def leaf(**properties: Unpack[options.Leaf]) -> OpenRecord:
    """A `size`, a `texture`, a `node` or `paintable`, or only a `style`."""
    own, rest = divide(properties)
    return OpenRecord(own, **rest)


def label(content: str | None = None, /, **properties: Unpack[options.Label]) -> OpenRecord:
    """Plain text, or `markup=`. Properties are the widget's and the text's; `width` and `font` are the text's."""
    if not isinstance(content, str) and (content is not None or "markup" not in properties):
        raise expected("a string to show, or markup=", content, "content")
    own, text = divide(properties)
    text.update({key: own.pop(key) for key in ("width", "font") if key in own})
    if content is not None:
        text["text"] = content
    return OpenRecord(own, text=text)


def spacer(orientation: Orientation = "horizontal") -> OpenRecord:
    """Empty space that grows along a row or a column."""
    return OpenRecord(hexpand=True) if orientation == "horizontal" else OpenRecord(vexpand=True)


def bin(*widgets: Children, **properties: Unpack[options.Bin]) -> OpenRecord:
    """Stacks children on top of each other, each over the whole widget."""
    return container("bin", widgets, properties)


def row(*widgets: Children, **properties: Unpack[options.Box]) -> OpenRecord:
    """A box, horizontal unless told otherwise."""
    return container("box", widgets, properties)


def column(*widgets: Children, **properties: Unpack[options.Box]) -> OpenRecord:
    """A box, vertical unless told otherwise."""
    return container("box", widgets, {"orientation": "vertical", **properties})


def wrap(*widgets: Children, **properties: Unpack[options.Wrap]) -> OpenRecord:
    """Puts children in a line, and starts another when that is full."""
    return container("wrap", widgets, properties)


def center(
    start: Widget | None = None,
    center: Widget | None = None,
    end: Widget | None = None,
    **properties: Unpack[options.Center],
) -> OpenRecord:
    """Keeps one child in the middle, with one at each end."""
    places = {"start": start, "center": center, "end": end}
    children = [placed(child, {"position": position}) for position, child in places.items() if child is not None]
    return container("center", children, properties)


def clamp(*widgets: Children, **properties: Unpack[options.Clamp]) -> OpenRecord:
    """Lets children grow only up to a size, and centres them past it."""
    return container("clamp", widgets, properties)


def constrained(*widgets: Children, **properties: Unpack[options.Constraint]) -> OpenRecord:
    """Places children, by their ids, with constraints and lines of the Visual Format Language."""
    return container("constraint", widgets, properties)


def custom(*widgets: Children, **properties: Unpack[options.Custom]) -> OpenRecord:
    """Places children with the callbacks that the client has under `name`."""
    return container("custom", widgets, properties)


def fixed(*widgets: Children, **properties: Unpack[options.Fixed]) -> OpenRecord:
    """Places each child where `at` or its `transform` says."""
    return container("fixed", widgets, properties)


def grid(*widgets: Children, **properties: Unpack[options.Grid]) -> OpenRecord:
    """Places each child where `cell` says."""
    return container("grid", widgets, properties)


def overlay(*widgets: Children, **properties: Unpack[options.Overlay]) -> OpenRecord:
    """Takes its size from the first child, and puts the others over it by their alignment."""
    return container("overlay", widgets, properties)


def placed(child: Widget, layout_child: LayoutChild) -> OpenRecord:
    """A copy of a child with layout properties for its parent's manager."""
    copy = OpenRecord(child)
    earlier = copy.pop("layout_child", None) or copy.get("layoutChild") or {}
    return OpenRecord(copy, layoutChild={**earlier, **layout_child})


def cell(child: Widget, column: int, row: int, column_span: int = 1, row_span: int = 1) -> OpenRecord:
    """A child of a `grid`, with the arguments of `gtk_grid_attach`."""
    return placed(child, {"column": column, "row": row, "columnSpan": column_span, "rowSpan": row_span})


def at(child: Widget, x: float, y: float) -> OpenRecord:
    """A child of a `fixed`."""
    return placed(child, {"transform": f"translate({x}, {y})"})
