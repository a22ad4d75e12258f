"""A control's functions, and the arguments that they get."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..names import handled_signal

Handler = Callable[..., object]
Handlers = dict[str, Handler]


@dataclass(frozen=True)
class SignalSource:
    """What a handler gets after the signal's arguments, if it requires one more."""

    #: The control's id.
    widget: str
    #: For a control in a cell, the position of its row.
    row: int | None


def take_handlers(control: dict[str, Any]) -> Handlers:
    """Takes a control's functions out of it, by their signals."""
    keys = [key for key, value in control.items() if callable(value)]
    return {handled_signal(key) or key: control.pop(key) for key in keys}


def arguments_for(handler: Handler, values: list[Any], source: SignalSource) -> list[Any]:
    """As many of a signal's values as the handler takes. The source never displaces a default, as in `job=job`."""
    try:
        parameters = inspect.signature(handler).parameters.values()
    except ValueError:
        return values
    positional = [each for each in parameters if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)]
    if sum(each.default is each.empty for each in positional) > len(values):
        return [*values, source]
    return values if any(each.kind is each.VAR_POSITIONAL for each in parameters) else values[: len(positional)]
