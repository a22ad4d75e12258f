"""The tree that a program wants, copied, so that the program may go on changing its own objects."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ..failure import SnapwireError, expected, format_path, quote
from ..generated.tables import USER_STATE
from ..names import notify_signal
from ..widgets.tree import Node, is_inline
from ..wire import to_wire, with_signals, without_none
from .handlers import Handlers, take_handlers
from .remote_list import Length, RemoteList

#: Begins each id that the client makes up, so that a control's signals find their handlers wherever it has moved.
MADE_UP = "~"

Path = tuple[str | int, ...]

_numbers = itertools.count(1)


def made_up_id() -> str:
    return f"{MADE_UP}{next(_numbers)}"


@dataclass(eq=False)
class Blueprint:
    type: str | None
    #: Its place in the program's tree, for errors.
    path: Path
    #: The program's own.
    id: str | None = None
    #: All its other keys, but for those that hold nodes.
    properties: dict[str, Any] = field(default_factory=dict)
    #: Those of `children`, and then those that are the value of a property.
    children: list[Blueprint] = field(default_factory=list)
    #: The parent's property whose value it is.
    key: str | None = None
    handlers: Handlers = field(default_factory=dict)
    #: The handlers of the controls in its cells, by their ids.
    cell_handlers: dict[str, Handlers] = field(default_factory=dict)
    rows: RemoteList | None = None
    #: The node that it is, once it has been matched or made.
    node: Node | None = None

    def walk(self) -> Iterator[Blueprint]:
        yield self
        for child in self.children:
            yield from child.walk()


def read_blueprint(root: object) -> Blueprint:
    """Each control that a user can change is made to report those changes.

    No edit replaces a tree's root, so the program's goes inside a bin that stays.
    """
    return Blueprint(
        "AdwBin", ("root",), children=[_read(to_wire({"root": root}, live=True)["root"], ("root",), set())]
    )


def _read(given: Any, path: Path, ids: set[str], key: str | None = None) -> Blueprint:
    if not isinstance(given, dict):
        raise expected("a widget, a dict", given, format_path(path))
    own = without_none(given)
    for name, kind in (("type", str), ("id", str), ("children", list), ("layoutChild", dict), ("layout", dict)):
        if name in own and not isinstance(own[name], kind):
            raise expected(f"a {kind.__name__}", own[name], format_path([*path, name]))
    blueprint = Blueprint(own.pop("type", None), path, own.pop("id", None), own, key=key, handlers=take_handlers(own))
    if blueprint.id in ids:
        message = f"Another widget of this tree has the id {quote(blueprint.id)}. Rename one."
        raise SnapwireError("duplicate-id", message, format_path([*path, "id"]))
    if blueprint.id is not None:
        ids.add(blueprint.id)
    for index, child in enumerate(own.pop("children", [])):
        blueprint.children.append(_read(child, (*path, "children", index), ids))
    if blueprint.type is None:
        return blueprint
    if blueprint.type == "GtkTextView":
        # A text view's text is its buffer's.
        own.setdefault("buffer", {"type": "GtkTextBuffer"})
    if isinstance(own.get("length"), Length):
        blueprint.rows = own.pop("length").rows
    with_signals(own, [notify_signal(name) for name in USER_STATE.get(blueprint.type, ())])
    for name in list(own):
        if is_inline(name, own[name]):
            blueprint.children.append(_read(own.pop(name), (*path, name), ids, name))
        elif name in ("cell", "columns"):
            _name_cells(own[name], MADE_UP + name, blueprint.cell_handlers)
    return blueprint


def _name_cells(value: object, place: str, found: dict[str, Handlers]) -> None:
    """Gives each control in a cell that has handlers an id, made from its place so that each update repeats it."""
    if isinstance(value, list):
        for index, item in enumerate(value):
            _name_cells(item, f"{place}.{index}", found)
    elif isinstance(value, dict):
        for key, item in value.items():
            _name_cells(item, f"{place}.{key[:1]}", found)
        if handlers := take_handlers(value):
            value["id"] = value.get("id") or f"{place}#{len(found)}"
            found[str(value["id"])] = handlers
