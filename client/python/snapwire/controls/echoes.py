"""The values that users have lately given to controls.

A program that describes a control with one of them is repeating the user, who may have typed more since, so that value
is not sent back.
"""

from __future__ import annotations

import asyncio
from collections.abc import Container, Iterable
from dataclasses import dataclass
from typing import Any


@dataclass
class Report:
    value: object
    #: The handler, if it did not finish at once.
    handling: asyncio.Future[Any] | None = None

    @property
    def is_handled(self) -> bool:
        return self.handling is None or self.handling.done()


class Echoes:
    def __init__(self) -> None:
        #: By widget and property: the latest report, after any whose handlers are still running.
        self._reports: dict[tuple[str, str], list[Report]] = {}

    def note(self, widget: str, key: str, report: Report) -> None:
        running = [each for each in self._reports.get((widget, key), []) if not each.is_handled]
        self._reports[widget, key] = [*running, report]

    def has(self, widget: str, key: str, value: object) -> bool:
        reports = self._reports.get((widget, key), [])
        return any((each is reports[-1] or not each.is_handled) and each.value == value for each in reports)

    def forget(self, widget: str, keys: Iterable[str]) -> None:
        for key in keys:
            self._reports.pop((widget, key), None)

    def keep_only(self, widgets: Container[str]) -> None:
        self._reports = {place: reports for place, reports in self._reports.items() if place[0] in widgets}
