"""Records a stream of commands, with GtkSnapshot's methods."""

from __future__ import annotations

from typing import Any

from . import values
from .failure import SnapwireError
from .generated.commands import SnapshotMethods
from .wire import to_wire


class Snapshot(SnapshotMethods):
    """Each method returns the snapshot, so calls chain. Each push, and `save`, is also a context manager:

        with snapshot.push_rounded_clip((0, 0, 64, 64, 12)):
            snapshot.append_color("teal", (0, 0, 64, 64))

    In a push of two layers, call `pop` between them. If the block raises, all of it is taken out again.
    """

    def __init__(self) -> None:
        super().__init__()
        self._scopes: list[int] = []

    @property
    def commands(self) -> list[list[Any]]:
        """The stream so far, as it travels."""
        return list(self._calls)

    def append(self, stream: values.Stream) -> Snapshot:
        """Adds the commands of another snapshot, or commands written as lists, as if they had been called here."""
        self._calls.extend(to_wire({"commands": stream})["commands"])
        return self

    def to_node(self) -> values.NodeResource:
        """What has been drawn so far, as a resource for `append_node`."""
        return {"type": "node", "commands": self.commands}

    def to_paintable(self, size: tuple[float, float] | None = None) -> values.PaintableResource:
        """What has been drawn so far, as a resource for `append_paintable`. Its size defaults to the content's."""
        paintable: values.PaintableResource = {"type": "paintable", "commands": self.commands}
        if size:
            paintable["width"], paintable["height"] = size
        return paintable

    def __enter__(self) -> Snapshot:
        last = len(self._calls) - 1
        opens = last >= 0 and (self._calls[last][0] == "save" or self._calls[last][0].startswith("push"))
        if not opens or last in self._scopes[-1:]:
            raise SnapwireError("unbalanced-stream", "`with` takes the result of a push, or of `save`.")
        self._scopes.append(last)
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        start = self._scopes.pop()
        if error_type:
            del self._calls[start:]
        else:
            self._add("restore" if self._calls[start][0] == "save" else "pop")
