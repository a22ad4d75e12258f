"""A local copy of a surface."""

from __future__ import annotations

from . import results
from .failure import SnapwireError


class Framebuffer:
    """Kept up to date from the damage of a surface's frames, in `rgba` or `bgra-premultiplied`."""

    def __init__(self) -> None:
        #: In device pixels.
        self.width = self.height = 0
        #: Rows from top to bottom, four bytes a pixel. It is replaced when the size changes.
        self.data = bytearray()

    def apply(self, frame: results.PresentResult | results.ReadSurfaceResult) -> Framebuffer:
        """Makes a frame's copies, and takes its damage in. Give it every frame, in order."""
        if any(len(part.data) != part.rect[2] * part.rect[3] * 4 for part in frame["damage"]):
            message = 'This damage is not raw pixels. Present with the format "rgba" or "bgra-premultiplied".'
            raise SnapwireError("invalid-argument", message, "damage")
        if (frame.width, frame.height) != (self.width, self.height):
            self.width, self.height, self.data = frame.width, frame.height, bytearray(frame.width * frame.height * 4)
        for copy in frame.get("copies") or []:
            self._write(copy.rect, b"".join(self.data[row] for row in self._rows([*copy.from_, *copy.rect[2:]])))
        for part in frame["damage"]:
            self._write(part.rect, part.data)
        return self

    def _rows(self, rect: list[float]) -> list[slice]:
        left, top, columns, rows = map(int, rect)
        starts = [((top + row) * self.width + left) * 4 for row in range(rows)]
        return [slice(start, start + columns * 4) for start in starts]

    def _write(self, rect: list[float], pixels: bytes) -> None:
        stride = int(rect[2]) * 4
        for index, row in enumerate(self._rows(rect)):
            self.data[row] = pixels[index * stride : (index + 1) * stride]
