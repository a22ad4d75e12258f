"""Finds, for each widget of a new description, the one in the last that it continues."""

from __future__ import annotations

from collections import defaultdict, deque

from ..generated.tables import USER_STATE
from .blueprint import Blueprint


def _kind(widget: Blueprint) -> object:
    """What must be the same for one widget to become another."""
    return widget.key, widget.type


def _outline(widget: Blueprint) -> object:
    return _kind(widget), widget.id, tuple(map(_outline, widget.children))


def _likeness(widget: Blueprint) -> object:
    """What the user may have changed is left out, since the program's copy of it changes too."""
    changing = USER_STATE.get(widget.type or "", ())
    fixed = [entry for entry in widget.properties.items() if entry[0] not in changing]
    return _kind(widget), widget.id, repr(fixed), tuple(map(_likeness, widget.children))


def match(before: Blueprint, after: Blueprint) -> None:
    """Gives each widget of `after` the node that it continues, if there is one.

    A widget with an id is followed anywhere in the tree. The others are followed among their siblings: by position
    while those keep their kinds and order, and otherwise by likeness.
    """
    named = {each.id: each for each in before.walk() if each.id is not None}

    def follow(old: Blueprint | None, wanted: Blueprint) -> None:
        wanted.node = old.node if old else None
        siblings = old.children if old else []
        pairs = _pair(_unnamed(siblings), _unnamed(wanted.children))
        for child in wanted.children:
            earlier = pairs.get(child) if child.id is None else named.get(child.id)
            continues = earlier and earlier.type == child.type and earlier.rows is child.rows
            # No edit moves a widget into a property.
            reachable = child.key is None or (earlier and earlier.key == child.key and earlier in siblings)
            follow(earlier if continues and reachable else None, child)

    follow(before, after)


def _unnamed(widgets: list[Blueprint]) -> list[Blueprint]:
    return [each for each in widgets if each.id is None]


def _pair(before: list[Blueprint], after: list[Blueprint]) -> dict[Blueprint, Blueprint]:
    if list(map(_kind, before)) == list(map(_kind, after)):
        return dict(zip(after, before))
    pairs: dict[Blueprint, Blueprint] = {}
    for key_of in (_likeness, _outline, _kind):
        taken = set(pairs.values())
        candidates: dict[object, deque[Blueprint]] = defaultdict(deque)
        for each in before:
            if each not in taken:
                candidates[key_of(each)].append(each)
        for each in after:
            if candidates and each not in pairs and (alike := candidates.get(key_of(each))):
                pairs[each] = alike.popleft()
    return pairs
