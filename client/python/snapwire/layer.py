"""A node that moves and fades without being sent again."""

from __future__ import annotations

from collections.abc import Awaitable, Callable

from . import values
from .snapshot import Snapshot


class Layer:
    """Two nodes: the content, as `ID/content`, and a small one around it that places it."""

    def __init__(
        self,
        id: str,
        stage: Callable[[str, values.Resource], None],
        release: Callable[[list[str]], Awaitable[None]],
    ) -> None:
        self.id = id
        self.x = self.y = 0.0
        self.transform = ""
        self.opacity = 1.0
        self._stage = stage
        self._release = release

    def draw(self, content: values.Stream) -> None:
        """Replaces the content, from the next frame."""
        self._stage(f"{self.id}/content", Snapshot().append(content).to_node())

    def place(
        self,
        *,
        x: float | None = None,
        y: float | None = None,
        transform: str | None = None,
        opacity: float | None = None,
    ) -> None:
        """Moves, transforms or fades the layer, from the next frame. What is left out stays as it is."""
        self.x = self.x if x is None else x
        self.y = self.y if y is None else y
        self.transform = self.transform if transform is None else transform
        self.opacity = self.opacity if opacity is None else opacity
        wrapper = Snapshot().translate((self.x, self.y))
        if self.transform:
            wrapper.transform(self.transform)
        if self.opacity == 1:
            wrapper.append_node(f"{self.id}/content")
        else:
            wrapper.push_opacity(self.opacity).append_node(f"{self.id}/content").pop()
        self._stage(self.id, wrapper.to_node())

    async def release(self) -> None:
        """Frees both nodes. Take the layer out of the surface's stream first."""
        await self._release([self.id, f"{self.id}/content"])
