"""The base of all errors, and the paths that they carry."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar


class SnapwireError(Exception):
    """A refusal or a failure, with a stable `code` and, where the input is at fault, the `path` to the place.

    Each code has a subclass in `snapwire.errors`. A path spells keys as the wire does, in camelCase.
    """

    _by_code: ClassVar[dict[str, type[SnapwireError]]] = {}
    code: str

    def __init__(self, code: str, message: str, path: str | None = None) -> None:
        super().__init__(code, message, path)
        self.code = code
        self.message = message
        self.path = path

    def __new__(cls, code: str, *_: Any, **__: Any) -> SnapwireError:
        # As OSError does, it becomes the subclass that its code stands for.
        return super().__new__(cls._by_code.get(code, cls) if cls is SnapwireError else cls)

    def __init_subclass__(cls) -> None:
        if "code" in vars(cls):
            cls._by_code.setdefault(cls.code, cls)

    def __str__(self) -> str:
        return f"{self.path}: {self.message}" if self.path else self.message


def from_wire(error: Mapping[str, Any]) -> SnapwireError:
    return SnapwireError(error["code"], error["message"], error.get("path"))


def quote(value: object) -> str:
    """A user's value as a message shows it: short, and on one line."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:60]}…"


def expected(what: str, value: object, path: str | None = None) -> SnapwireError:
    return SnapwireError("invalid-argument", f"Expected {what}, but got {quote(value)}.", path)


def format_path(steps: Iterable[str | int]) -> str:
    """`("commands", 3, "radius")` is `commands[3].radius`."""

    def spell(step: str | int) -> str:
        if isinstance(step, str) and re.fullmatch(r"[\w-]{1,64}", step, re.ASCII):
            return f".{step}"
        return f"[{json.dumps(step, ensure_ascii=False)}]"

    return "".join(map(spell, steps)).removeprefix(".")


def locate(error: SnapwireError, *steps: str | int) -> SnapwireError:
    """Puts steps in front of an error's path."""
    rest = error.path or ""
    error.path = format_path(steps) + (rest if rest[:1] in ("", "[") else f".{rest}")
    return error
