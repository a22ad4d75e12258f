"""Python's spelling of names, and the wire's."""

import functools
import re


@functools.lru_cache(maxsize=4096)
def camel_case(name: str) -> str:
    """`line_width` is `lineWidth`, and `from_` is `from`. A name in the wire's spelling stays as it is."""
    return "from" if name == "from_" else re.sub(r"(?<=[a-z0-9])_([a-z])", lambda found: found[1].upper(), name)


def _kebab_case(name: str) -> str:
    return re.sub(r"[A-Z]", lambda found: f"-{found[0].lower()}", name).lstrip("-")


def notify_signal(key: str) -> str:
    """The signal that reports a property: `notify::visible-child-name`."""
    return f"notify::{_kebab_case(key)}"


def notified_property(signal: str) -> str | None:
    """The property that a signal reports, if it is a `notify::`."""
    name = signal.removeprefix("notify::")
    return None if name == signal else camel_case(name.replace("-", "_"))


@functools.lru_cache(maxsize=4096)
def handled_signal(key: str) -> str | None:
    """`onClicked` handles `clicked`, and `onNotifyText` handles `notify::text`."""
    found = re.fullmatch(r"on(Notify)?([A-Z].*)", key)
    if found is None:
        return None
    return notify_signal(found[2]) if found[1] else _kebab_case(found[2])
