"""The edits that turn a tree into a blueprint which has been matched with it."""

from __future__ import annotations

import bisect
import re
from collections.abc import Callable
from typing import Any

from ..failure import SnapwireError, locate
from ..widgets.tree import Node, WidgetTree
from .blueprint import Blueprint, made_up_id
from .remote_list import RemoteList

#: Starts following a list for the model with an id, and gives its length.
Follow = Callable[[str, RemoteList], int]


def widget_of(blueprint: Blueprint, follow: Follow) -> dict[str, Any]:
    """A blueprint as a widget to send, without the parts that exist already."""
    widget: dict[str, Any] = {} if blueprint.type is None else {"type": blueprint.type, "id": made_up_id()}
    if blueprint.id is not None:
        widget["id"] = blueprint.id
    widget.update(blueprint.properties)
    if blueprint.rows:
        widget["length"] = follow(widget["id"], blueprint.rows)
    for child in blueprint.children:
        if child.node is None and child.key:
            widget[child.key] = widget_of(child, follow)
        elif child.node is None:
            widget.setdefault("children", []).append(widget_of(child, follow))
    return widget


def adopt(blueprint: Blueprint, node: Node) -> None:
    """Gives a blueprint's new parts the nodes that were built from `widget_of`."""
    blueprint.node = node
    for child, built in zip([child for child in blueprint.children if child.node is None], node.children):
        adopt(child, built)


def without_wrapper(error: SnapwireError) -> SnapwireError:
    """The host's root is a bin around the program's, whose place errors name instead."""
    error.path = error.path and re.sub(r"^(resources.*?)?root\.children\[0\]", "root", error.path, flags=re.DOTALL)
    return error


class Patch:
    """It makes its edits in the client's copy as it goes."""

    def __init__(self, model: WidgetTree, is_echo: Callable[[str, str, object], bool], follow: Follow) -> None:
        self.edits: list[dict[str, Any]] = []
        #: The widget that each edit is about.
        self._subjects: list[Blueprint | None] = []
        self._model = model
        self._is_echo = is_echo
        self._follow = follow

    def reach(self, root: Blueprint) -> None:
        self._clear(root)
        self._shape(root, self._model.root)

    def explain(self, error: SnapwireError) -> SnapwireError:
        """Gives an error about an edit the path of its widget in the program's own tree."""
        found = re.fullmatch(r"edits\[(\d+)\](?:\.(?:properties|widget))?\.?(.*)", error.path or "", re.DOTALL)
        subject = found and self._subjects[int(found[1])]
        if not found or not subject:
            return without_wrapper(error)
        error.path = found[2]
        steps = ["layoutChild"] if self.edits[int(found[1])]["op"] == "setLayoutChild" else []
        return locate(error, *subject.path, *steps)

    def _add(self, subject: Blueprint | None, **edit: object) -> None:
        self.edits.append(edit)
        self._subjects.append(subject)
        self._model.apply(edit)

    def _clear(self, root: Blueprint) -> None:
        """Takes out all that goes, so that its ids are free. What changes parents waits at the root meanwhile."""
        kept = {self._model.root}
        for parent in root.walk():
            for child in parent.children:
                if child.node is None:
                    continue
                kept.add(child.node)
                if child.node.parent is not parent.node or child.node.key != child.key:
                    self._add(child, op="move", widget=child.node.reference(), parent=[])
        for node in reversed([node for node in self._model.root.walk() if node not in kept and node.parent in kept]):
            self._add(None, op="remove", widget=node.reference())

    def _shape(self, wanted: Blueprint, node: Node) -> None:
        self._set_properties(wanted, node)
        listed = [child for child in wanted.children if child.key is None]
        in_place = _longest_run(node, listed)
        previous: Node | None = None
        for child in listed:
            if child.node not in in_place:
                others = [each for each in node.children if each is not child.node]
                index = others.index(previous) + 1 if previous else 0
                place = {"parent": node.reference(), "index": index}
                if child.node:
                    self._add(child, op="move", widget=child.node.reference(), **place)
                else:
                    self._add(child, op="insert", widget=widget_of(child, self._follow), **place)
                    adopt(child, node.children[index])
            previous = child.node
        for child in wanted.children:
            if child.node is None:
                properties = {child.key: widget_of(child, self._follow)}
                self._add(wanted, op="set", widget=node.reference(), properties=properties)
                adopt(child, node.children[-1])
            assert child.node
            self._shape(child, child.node)

    def _set_properties(self, wanted: Blueprint, node: Node) -> None:
        before = node.properties
        changes = {}
        for key, value in _changes_between(before, wanted.properties).items():
            # A remote list tells the host of its own length.
            if key in ("id", "type") or (key == "length" and wanted.rows):
                continue
            widget = node.reference()
            if key == "layoutChild":
                if properties := _changes_between(before.get(key, {}), value or {}):
                    self._add(wanted, op="setLayoutChild", widget=widget, properties=properties)
            elif key == "layout" and wanted.type is None:
                self._add(wanted, op="setLayout", widget=widget, layout=value)
            elif isinstance(widget, str) and self._is_echo(widget, key, value):
                self._model.apply({"op": "set", "widget": widget, "properties": {key: value}})
            else:
                changes[key] = value
        if changes:
            self._add(wanted, op="set", widget=node.reference(), properties=changes)


def _changes_between(before: dict[str, Any], after: dict[str, Any]) -> dict[str, Any]:
    """What turns `before` into `after`, with None for a key that has gone."""
    return {key: after.get(key) for key in {**before, **after} if before.get(key) != after.get(key)}


def _longest_run(parent: Node, wanted: list[Blueprint]) -> set[Node]:
    """The most children that are already in order: the longest increasing subsequence of their places."""
    listed = parent.listed()
    places = {child: place for place, child in enumerate(listed)}
    ends: list[int] = []
    earlier: dict[int, int | None] = {}
    for place in [places[each.node] for each in wanted if each.node in places and each.node]:
        length = bisect.bisect_left(ends, place)
        earlier[place] = ends[length - 1] if length else None
        ends[length : length + 1] = [place]
    run = set()
    link = ends[-1] if ends else None
    while link is not None:
        run.add(listed[link])
        link = earlier[link]
    return run
