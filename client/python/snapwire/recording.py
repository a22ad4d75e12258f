"""The recording under the generated methods of `Snapshot` and `Cairo`."""

from __future__ import annotations

from typing import Any, TypeVar

from .failure import SnapwireError, locate
from .wire import Encodable, encode_command

Self = TypeVar("Self", bound="Recording")


class Recording(Encodable):
    def __init__(self) -> None:
        self._calls: list[list[Any]] = []

    def _add(self: Self, *call: object) -> Self:
        """Arguments are copied, as GtkSnapshot copies them, so that a caller can reuse one rect in a loop."""
        while call[-1] is None:
            call = call[:-1]
        try:
            self._calls.append(encode_command(list(call)))
        except SnapwireError as error:
            raise locate(error, str(call[0])) from None
        return self

    def _encode(self, live: bool) -> list[list[Any]]:
        return list(self._calls)
