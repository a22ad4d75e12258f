"""What the builders of plain widgets and of controls share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Union

from ..failure import expected
from ..generated.tables import WIDGET_KEYS
from ..names import camel_case
from ..record import OpenRecord, Record

#: Widgets, in lists or generators of any depth. None and False are skipped, so `shown and label(…)` works.
Children = Union[Mapping[str, object], bool, None, Iterable["Children"]]


def flatten(children: object) -> list[Any]:
    if isinstance(children, Mapping):
        return [children]
    if not children:
        return []
    if isinstance(children, (str, bytes)) or not isinstance(children, Iterable):
        raise expected("a widget as a child. Properties are keyword arguments", children, "children")
    return [widget for child in children for widget in flatten(child)]


def _own_keys(properties: Mapping[str, Any]) -> OpenRecord:
    keys = OpenRecord()
    margin = properties.get("margin")
    if margin is not None:
        sides = margin if isinstance(margin, (list, tuple)) else (margin, margin)
        if len(sides) != 2:
            raise expected("a number, or (vertical, horizontal)", margin, "margin")
        keys.update(marginTop=sides[0], marginBottom=sides[0], marginStart=sides[1], marginEnd=sides[1])
    keys.update((camel_case(key), value) for key, value in properties.items() if value is not None and key != "margin")
    return keys


def divide(properties: Mapping[str, Any]) -> tuple[OpenRecord, Record]:
    """Divides flat properties into the widget's and the rest. A misspelt one lands in the rest, and is refused."""
    own = _own_keys(properties)
    return own, Record({key: own.pop(key) for key in list(own) if key not in WIDGET_KEYS})


def container(manager: str, children: object, properties: Mapping[str, Any]) -> OpenRecord:
    own, rest = divide(properties)
    listed = flatten([children, rest.pop("children", None)])
    return OpenRecord(own, layout=Record(type=manager, **rest), children=listed)


def control(name: str, children: object, properties: Mapping[str, Any]) -> OpenRecord:
    built = OpenRecord(type=name, **_own_keys(properties))
    if listed := flatten([children, built.pop("children", None)]):
        built["children"] = listed
    return built
