"""Turns a program's values into plain data with the wire's keys, and that into bytes."""

from __future__ import annotations

import decimal
import enum
import numbers
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import msgpack

from .failure import SnapwireError, expected, locate
from .generated.tables import VERBATIM_ARGUMENTS
from .names import camel_case, handled_signal
from .record import Record

_SCALARS = frozenset([str, int, float, bool, bytes, type(None)])


class Encodable:
    """An object of ours that stands for plain data."""

    #: Whether a live tree keeps the object, and encodes it only when it is sent.
    _is_late_bound = False

    def _encode(self, live: bool) -> Any:
        raise NotImplementedError


def to_wire(value: object, *, live: bool = False) -> Any:
    """A deep copy, with keys in camelCase. With `live`, handlers and remote lists stay in it."""
    return _guarded(_convert, value, live)


def verbatim(value: object) -> Any:
    """A deep copy of the program's own data, whose keys are not ours to respell."""
    return _guarded(_copy, value, False)


def _guarded(convert: Callable[[Any, bool], Any], value: object, live: bool) -> Any:
    try:
        return convert(value, live)
    except RecursionError:
        raise SnapwireError("invalid-argument", "This value contains itself, or is too deep.") from None


def _convert(value: Any, live: bool) -> Any:
    if type(value) in _SCALARS:
        return value
    if isinstance(value, (list, tuple)):
        return _each(value, _convert, live)
    if isinstance(value, Encodable):
        return value if live and value._is_late_bound else value._encode(live)
    if not isinstance(value, Mapping):
        return _other(value, _convert, live)
    fields: dict[str, Any] = {}
    signals = []
    for name, item in value.items():
        key = camel_case(_key(name))
        try:
            signal = handled_signal(key) if "type" in value else None
            if signal is None:
                fields[key] = _BY_KEY.get(key, _convert)(item, live)
            elif callable(item):
                signals.append(signal)
                if live:
                    fields[key] = item
            elif item:
                raise expected("a function", item)
        except SnapwireError as error:
            raise locate(error, key) from None
    return with_signals(fields, signals)


def with_signals(control: dict[str, Any], signals: list[str]) -> dict[str, Any]:
    """Adds to a control's `on`. One that is not a list of names is left for the host to refuse."""
    on = control.get("on") or []
    if signals and isinstance(on, list) and all(isinstance(name, str) for name in on):
        control["on"] = list(dict.fromkeys(on + signals))
    return control


def _copy(value: Any, live: bool) -> Any:
    if type(value) in _SCALARS:
        return value
    return _by_id(value, live, _copy) if isinstance(value, Mapping) else _other(value, _copy, live)


def _by_id(value: Any, live: bool, convert: Callable[[Any, bool], Any] = _convert) -> Any:
    if not isinstance(value, Mapping):
        return convert(value, live)
    fields = {}
    for key, item in value.items():
        _key(key)
        try:
            fields[key] = convert(item, live)
        except SnapwireError as error:
            raise locate(error, key) from None
    return fields


def _command(command: Any, live: bool) -> Any:
    if not (isinstance(command, (list, tuple)) and command and isinstance(command[0], str)):
        return _convert(command, live)
    place = VERBATIM_ARGUMENTS.get(command[0])
    converted = _each(command, _convert, False)
    if place is not None and place < len(command):
        converted[place] = _copy(command[place], False)
    return converted


def _stream(commands: Any, live: bool) -> Any:
    is_listed = isinstance(commands, Iterable) and not isinstance(commands, (str, bytes, Mapping))
    return _each(commands, _command, live) if is_listed else _convert(commands, live)


def encode_command(command: list[Any]) -> Any:
    return _guarded(_command, command, False)


#: The keys under which other keys are ids, or the program's own.
_BY_KEY: dict[str, Callable[[Any, bool], Any]] = {
    "resources": _by_id,
    "setters": _by_id,
    "data": _copy,
    "rows": _copy,
    "commands": _stream,
}


def _each(items: Iterable[Any], convert: Callable[[Any, bool], Any], live: bool) -> list[Any]:
    converted: list[Any] = []
    try:
        for item in items:
            converted.append(item if type(item) in _SCALARS else convert(item, live))
    except SnapwireError as error:
        raise locate(error, len(converted)) from None
    return converted


def _key(name: object) -> str:
    if not isinstance(name, str):
        raise expected("a string as a key", name)
    return name


def _other(value: Any, convert: Callable[[Any, bool], Any], live: bool) -> Any:
    if isinstance(value, enum.Enum):
        return convert(value.value, live)
    if isinstance(value, str):
        return str(value)
    if isinstance(value, (bytes, bytearray, memoryview)):
        return bytes(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, (numbers.Real, decimal.Decimal)):
        return float(value)
    if isinstance(value, Iterable):
        return _each(value, convert, live)
    raise expected("a number, a string, bytes, a list or a dict", value)


def pack(value: object) -> bytes:
    try:
        packed: bytes = msgpack.packb(value)
    except (OverflowError, RecursionError, TypeError, ValueError) as cause:
        raise SnapwireError("invalid-argument", f"This cannot be sent as MessagePack: {cause}.") from None
    return packed


def unpack(packed: bytes) -> Any:
    return msgpack.unpackb(packed, object_hook=Record)


def without_none(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value is not None}
