"""A widget tree that stays in the host."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .. import results, values
from ..connection.session import Session
from ..generated.methods import TreeMethods


class RetainedTree(TreeMethods):
    """Draw it with `append_widget(tree.id)`. An edit costs only what it affects, and survives a reconnect."""

    def __init__(self, session: Session, id: str) -> None:
        self.id = id
        self._session = session

    async def _request(self, method: str, parameter: dict[str, Any]) -> Any:
        return await self._session.request(method, {**parameter, "tree": self.id})

    async def edit(
        self, edits: Sequence[values.Edit], layout: values.EditTreeLayout | None = None
    ) -> results.EditTreeResult:
        """Applies edits, all or none. Given an available size, it lays the tree out and reports what has moved."""
        changes: results.EditTreeResult = await self._request("editTree", {"edits": edits, "layout": layout})
        return changes

    async def layout(
        self, *, width: int | None = None, height: int | None = None, baseline: int | None = None
    ) -> results.LayoutResult:
        """Lays the tree out, and gives every allocation."""
        parameter = {"root": self.id, "width": width, "height": height, "baseline": baseline}
        allocation: results.LayoutResult = await self._session.request("layout", parameter)
        return allocation

    async def measure(
        self, orientation: values.Orientation, for_size: int = -1, widget: values.WidgetRef | None = None
    ) -> results.Measurement:
        """Measures the root, or another of the tree's widgets."""
        parameter = {"root": self.id, "orientation": orientation, "forSize": for_size, "widget": widget}
        measurement: results.Measurement = await self._session.request("measure", parameter)
        return measurement

    async def release(self) -> None:
        await self._session.request("release", {"ids": [self.id]})
