"""The client's copy of a widget tree, which follows edits as the host does. It validates nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ..generated.tables import TEMPLATE_PROPERTIES, WIDGET_PROPERTIES
from ..wire import without_none


def is_inline(key: str, value: object) -> bool:
    """Whether a control's property is a widget or an object written inline, which is then a node of the tree."""
    if not isinstance(value, dict) or key in TEMPLATE_PROPERTIES:
        return False
    return key in WIDGET_PROPERTIES or isinstance(value.get("type"), str)


@dataclass(eq=False)
class Node:
    #: Replaced, and never changed in place.
    properties: dict[str, Any]
    parent: Node | None
    #: The parent's property whose value it is, if it was written there.
    key: str | None = None
    #: Those of `children` come first, and then those that are the value of a property.
    children: list[Node] = field(default_factory=list)

    def listed(self) -> list[Node]:
        return [child for child in self.children if child.key is None]

    def walk(self) -> Iterator[Node]:
        """This node and all that it holds, parents first."""
        yield self
        for child in self.children:
            yield from child.walk()

    def reference(self) -> str | list[int]:
        """Its id, or else the child indices that lead to it."""
        name: str | None = self.properties.get("id")
        return self._indices() if name is None else name

    def describe(self) -> dict[str, Any]:
        widget = {**self.properties, **{child.key: child.describe() for child in self.children if child.key}}
        listed = [child.describe() for child in self.listed()]
        return {**widget, "children": listed} if listed else widget

    def _indices(self) -> list[int]:
        return [*self.parent._indices(), self.parent.children.index(self)] if self.parent else []


class WidgetTree:
    def __init__(self, root: dict[str, Any]) -> None:
        self._named: dict[str, Node] = {}
        self.root = self._build(root, None)

    def find(self, widget: str | list[int] | None) -> Node:
        if isinstance(widget, str):
            return self._named[widget]
        node = self.root
        for index in widget or []:
            node = node.children[int(index)]
        return node

    def checkpoint(self) -> Callable[[], None]:
        """Gives the function that puts the tree back as it now is."""
        named = dict(self._named)
        saved = [(node, node.properties, node.parent, node.key, list(node.children)) for node in self.root.walk()]

        def restore() -> None:
            self._named = named
            for node, properties, parent, key, children in saved:
                node.properties, node.parent, node.key, node.children = properties, parent, key, children

        return restore

    def apply(self, edit: dict[str, Any]) -> None:
        if edit["op"] == "insert":
            parent = self.find(edit.get("parent"))
            return _attach(self._build(edit.get("widget") or {}, parent), parent, edit.get("index"))
        node = self.find(edit.get("widget"))
        changes = edit.get("properties") or {}
        match edit["op"]:
            case "move":
                self._move(node, edit)
            case "remove":
                self._remove(node)
            case "set":
                self._set(node, self._replace_inline(node, changes) if "type" in node.properties else changes)
            case "setLayoutChild":
                self._set(node, {"layoutChild": without_none({**node.properties.get("layoutChild", {}), **changes})})
            case "setLayout":
                if (edit.get("layout") or {}).get("type") != node.properties.get("layout", {}).get("type"):
                    for child in node.children:
                        self._set(child, {"layoutChild": None})
                self._set(node, {"layout": edit.get("layout")})

    def _build(self, widget: dict[str, Any], parent: Node | None, key: str | None = None) -> Node:
        own = without_none(widget)
        listed = own.pop("children", [])
        inline = [name for name, value in own.items() if "type" in own and is_inline(name, value)]
        node = Node(own, parent, key)
        if "id" in own:
            self._named[own["id"]] = node
        node.children = [self._build(child, node) for child in listed]
        node.children += [self._build(own.pop(name), node, name) for name in inline]
        return node

    def _set(self, node: Node, changes: dict[str, Any]) -> None:
        node.properties = without_none({**node.properties, **changes})

    def _replace_inline(self, node: Node, changes: dict[str, Any]) -> dict[str, Any]:
        for child in [child for child in node.children if child.key in changes]:
            self._remove(child)
        inline = [key for key, value in changes.items() if is_inline(key, value)]
        node.children.extend(self._build(changes[key], node, key) for key in inline)
        return {**changes, **dict.fromkeys(inline)}

    def _remove(self, node: Node) -> None:
        _detach(node)
        for each in node.walk():
            self._named.pop(each.properties.get("id", ""), None)

    def _move(self, node: Node, edit: dict[str, Any]) -> None:
        parent = self.find(edit.get("parent"))
        kept = node.properties if _kind(_detach(node)) == _kind(parent) else {}
        node.key = None
        _attach(node, parent, edit.get("index"))
        given = without_none(edit)
        self._set(node, {key: given.get(key, kept.get(key)) for key in ("layoutChild", "slot")})


def _kind(node: Node) -> object:
    return node.properties.get("type") or node.properties.get("layout", {}).get("type")


def _attach(node: Node, parent: Node, index: int | None) -> None:
    parent.children.insert(len(parent.listed()) if index is None else int(index), node)
    node.parent = parent


def _detach(node: Node) -> Node:
    assert node.parent, "The host refuses to move or remove a root."
    node.parent.children.remove(node)
    return node.parent
