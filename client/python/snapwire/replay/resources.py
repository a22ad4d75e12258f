"""The session's resources as they were sent.

One that is released stays while anything still names it, since the server would refuse that referrer without it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from ..failure import format_path
from ..generated.tables import USER_STATE
from ..widgets.tree import WidgetTree
from ..wire import pack, verbatim

#: Released resources may outweigh the rest by this much, which keeps sweeps rare.
_SLACK_BYTES = 1 << 18
#: Their strings are never ids.
_LABELLING = ("appendHitRegion", "appendAccessibleRegion", "appendLink", "pushDebug")


@dataclass
class Kept:
    resource: dict[str, Any]
    size: int
    #: Of a tree that has been edited. It then stands in for the resource's `root`.
    tree: WidgetTree | None = None

    def edited(self) -> WidgetTree:
        if self.tree is None:
            self.tree = WidgetTree(self.resource.pop("root", None) or {})
        return self.tree

    def current(self) -> dict[str, Any]:
        if self.tree:
            self.resource["root"], self.tree = self.tree.root.describe(), None
        return self.resource


class KeptResources:
    def __init__(self, streams: Callable[[], list[Any]]) -> None:
        """`streams` gives what names resources from outside: the last stream of each surface."""
        self._streams = streams
        self._kept: dict[str, Kept] = {}
        self._released: set[str] = set()
        self._bytes = 0
        self._released_bytes = 0

    def set(self, name: str, resource: dict[str, Any]) -> None:
        # Forgotten first, to keep the order of definition: it decides between fonts of one family.
        self._forget(name)
        self._kept[name] = Kept(resource, len(pack(resource)))
        self._bytes += self._kept[name].size

    def edit(self, name: str, edits: list[dict[str, Any]]) -> None:
        if name in self._kept:
            for edit in edits:
                self._kept[name].edited().apply(edit)

    def enter(self, name: str, widget: str | list[int], key: str, value: object) -> None:
        """Notes a value that a control has come to have in the host, as when its user types."""
        try:
            tree = self._kept[name].edited()
            node = tree.find(widget)
        except LookupError:
            # A signal can come ahead of the reply to the edit that made its widget.
            return
        if key == "length" or key in USER_STATE.get(node.properties.get("type", ""), ()):
            tree.apply({"op": "set", "widget": widget, "properties": {key: verbatim(value)}})

    def drop_entered(self, name: str, path: str) -> bool:
        """Forgets the user's value that an error's path points at.

        A value can outlive what it names, as a stack's page, since the host does not report what edits cause.
        """
        prefix = format_path(["resources", name])
        if name not in self._kept or not path.startswith(prefix):
            return False
        holder: Any = self._kept[name].current()
        try:
            for step in re.findall(r"\w+", path[len(prefix) :]):
                if isinstance(holder, dict) and step in USER_STATE.get(holder.get("type", ""), ()):
                    del holder[step]
                    return True
                holder = holder[int(step) if isinstance(holder, list) else step]
        except (LookupError, TypeError, ValueError):
            pass
        return False

    def release(self, name: str) -> None:
        if name not in self._kept:
            return
        self._released.add(name)
        self._released_bytes += self._kept[name].size
        if self._released_bytes * 2 > self._bytes + _SLACK_BYTES:
            self.sweep()

    def sweep(self) -> tuple[list[tuple[str, Any]], list[str]]:
        """Forgets what nothing needs. It gives the rest, each after all that it names, and the ids to release again."""
        needed = set()
        ordered = []
        roots = [*(name for name in self._kept if name not in self._released), *_names_in(self._streams())]
        # Resources can nest deeper than Python's recursion limit allows.
        stack = [(name, False) for name in reversed(roots)]
        while stack:
            name, is_expanded = stack.pop()
            if is_expanded:
                ordered.append((name, self._kept[name].current()))
            elif name in self._kept and name not in needed:
                needed.add(name)
                resource = self._kept[name].current()
                stack.append((name, True))
                stack.extend((each, False) for each in _names_in([resource.get("commands"), resource.get("root")]))
        for name in self._released - needed:
            self._forget(name)
        self._released_bytes = 0
        # Fonts are named by family, not by id, so they go before everything.
        fonts = [(name, kept.resource) for name, kept in self._kept.items() if kept.resource["type"] == "font"]
        return fonts + [entry for entry in ordered if entry[1]["type"] != "font"], sorted(self._released)

    def _forget(self, name: str) -> None:
        if name in self._kept:
            self._bytes -= self._kept.pop(name).size
        self._released.discard(name)


def _names_in(values: list[Any]) -> Iterator[str]:
    """Any string may be an id. A few too many do no harm, and this needs no table of commands or properties."""
    stack = list(values)
    while stack:
        value = stack.pop()
        if isinstance(value, str):
            yield value
        elif isinstance(value, list) and not (value and value[0] in _LABELLING):
            stack.extend(value)
        elif isinstance(value, dict):
            stack.extend(item for key, item in value.items() if key not in ("id", "type"))
