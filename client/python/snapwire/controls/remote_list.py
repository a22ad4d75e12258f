"""Rows that stay with the program, for a list, grid or column view."""

from __future__ import annotations

import threading
from collections.abc import Awaitable, Callable, Iterable, Sequence
from typing import Any, Literal

from ..failure import expected
from ..generated.tables import MOST_ROWS
from ..record import OpenRecord
from ..values import Field
from ..wire import Encodable, to_wire, without_none

#: Takes a first row and a count. A row is a dict, a dataclass or a named tuple.
FetchRows = Callable[[int, int], Iterable[object] | Awaitable[Iterable[object]]]
#: Takes a method of the host's list, and its arguments.
Watcher = Callable[[str, list[int]], None]


def _check_range(name: str, value: int, most: int) -> None:
    if not (isinstance(value, int) and 0 <= value <= most):
        raise expected(f"a whole number from 0 to {most}", value, name)


class RemoteList(Encodable):
    """The host fetches only the rows near those in sight. One list can serve any number of surfaces.

    Change your data first, and then tell the list. Those methods do not wait, and any thread may call them.
    """

    def __init__(self, length: int, fetch_rows: FetchRows) -> None:
        _check_range("length", length, MOST_ROWS)
        self._length = length
        self._fetch_rows = fetch_rows
        self._watchers: list[Watcher] = []
        self._lock = threading.RLock()

    @classmethod
    def of(cls, rows: Sequence[object]) -> RemoteList:
        """A list over a sequence, which it reads as it is at the time."""
        return cls(len(rows), lambda start, count: rows[start : start + count])

    @property
    def length(self) -> int:
        return self._length

    def insert(self, position: int, count: int = 1) -> None:
        """Rows were added. The selection and the scroll position stay with the rows that they were on."""
        with self._lock:
            _check_range("position", position, self._length)
            _check_range("count", count, MOST_ROWS - self._length)
            self._tell(self._length + count, "itemsChanged", position, 0, count)

    def remove(self, position: int, count: int = 1) -> None:
        with self._lock:
            self._check_rows(position, count)
            self._tell(self._length - count, "itemsChanged", position, count, 0)

    def change(self, position: int, count: int = 1) -> None:
        """The same rows have new values. They show the old ones until those arrive."""
        with self._lock:
            self._check_rows(position, count)
            self._tell(self._length, "rowsChanged", position, count)

    def reset(self, length: int | None = None) -> None:
        """All the rows are others, as after sorting or filtering. It clears the selection."""
        with self._lock:
            length = self._length if length is None else length
            _check_range("length", length, MOST_ROWS)
            self._tell(length, "itemsChanged", 0, self._length, length)

    def model(
        self,
        *,
        id: str | None = None,
        selection_mode: Literal["none", "single", "multiple"] | None = None,
        selection: Sequence[Sequence[int]] | None = None,
        on_notify_selection: Callable[..., object] | None = None,
    ) -> OpenRecord:
        """The list as one view's `model`, with that view's selection. Where the defaults serve, the list will do."""
        given = dict(id=id, selectionMode=selection_mode, selection=selection, onNotifySelection=on_notify_selection)
        return OpenRecord(without_none(given), type="RemoteList", length=Length(self))

    def _encode(self, live: bool) -> Any:
        return to_wire(self.model(), live=live)

    def _watch(self, watcher: Watcher) -> int:
        """Gives the length that the watcher's first change starts from."""
        with self._lock:
            self._watchers.append(watcher)
            return self._length

    def _unwatch(self, watcher: Watcher) -> None:
        with self._lock:
            self._watchers.remove(watcher)

    def _check_rows(self, position: int, count: int) -> None:
        _check_range("position", position, self._length)
        _check_range("count", count, self._length - position)

    def _tell(self, length: int, method: str, *arguments: int) -> None:
        self._length = length
        for watcher in list(self._watchers):
            watcher(method, list(arguments))


class Length(Encodable):
    """Stands for a list's length in its model, and so tells a live tree which list that is."""

    _is_late_bound = True

    def __init__(self, rows: RemoteList) -> None:
        self.rows = rows

    def _encode(self, live: bool) -> int:
        return self.rows.length


def field(name: str) -> Field:
    """In a cell, stands for a value of each row."""
    return {"field": name}
