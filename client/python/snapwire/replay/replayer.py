"""Brings a new session to the state in a journal. What the server refuses is reported, and tried again next time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ..connection.channel import FATAL_TO_HOST, Channel
from ..failure import SnapwireError
from ..wire import pack
from .journal import Journal

#: Small enough that no batch of images comes near the time limit of one request.
_BATCH_BYTES = 2**21
#: A step that has ended this many hosts is left out, or the session would never come back.
_MOST_DEATHS = 2
#: These say nothing about what was being replayed, so the whole replay is tried again.
_PASSING = ("shutting-down", "host-unavailable", "server-full")

Batch = list[tuple[str, Any]]


class Replayer:
    def __init__(self, journal: Journal, report: Callable[[SnapwireError], None]) -> None:
        self._journal = journal
        self._report = report
        self._deaths: dict[str, list[SnapwireError]] = {}

    async def replay(self, channel: Channel, message_bytes: float) -> None:
        async def restore(method: str, parameter: object, subject: str) -> bool:
            error = await self._attempt(channel, method, parameter, subject)
            if error:
                self._report(error)
            return error is None

        resources, released = self._journal.resources.sweep()
        for batch in _batches(resources, min(_BATCH_BYTES, message_bytes / 2)):
            await self._define(channel, batch)
        for name, kept in self._journal.surfaces.items():
            if not await restore("createSurface", kept.creation, name):
                continue
            if kept.commands is not None:
                await restore("present", {"surface": name, "commands": kept.commands, "format": "none"}, name)
            kept.unseen = True
            for method, parameter in [*kept.settings.items(), *(("shareSurface", it) for it in kept.links.values())]:
                await restore(method, parameter, name)
        for name, entrance in self._journal.entrances.items():
            await restore("openEntrance", entrance, name)
        # One that was refused above is not there to release, so each goes by itself.
        for name in released:
            await self._attempt(channel, "release", {"ids": [name]}, name)
        self._deaths.clear()

    async def _define(self, channel: Channel, batch: Batch) -> None:
        """A batch is all or nothing, so one that is refused is halved until the faulty resource is isolated."""
        first = batch[0][0]
        error = await self._attempt(channel, "define", {"resources": dict(batch)}, f"{len(batch)} from {first}")
        if error is None:
            return
        if len(batch) > 1:
            await self._define(channel, batch[: len(batch) // 2])
            await self._define(channel, batch[len(batch) // 2 :])
        elif self._journal.resources.drop_entered(first, error.path or ""):
            await self._define(channel, batch)
        else:
            self._report(error)

    async def _attempt(self, channel: Channel, method: str, parameter: object, subject: str) -> SnapwireError | None:
        """Gives the refusal, if there is one, and raises if the session cannot go on."""
        step = f"{method} {subject}"
        deaths = self._deaths.get(step, [])
        if len(deaths) >= _MOST_DEATHS:
            return deaths[0]
        try:
            await channel.call(method, parameter)
        except SnapwireError as error:
            if error.code in FATAL_TO_HOST:
                self._deaths[step] = [*deaths, error]
            elif not channel.ended and error.code not in _PASSING:
                return error
            raise
        return None


def _batches(resources: Batch, most_bytes: float) -> Iterator[Batch]:
    batch: Batch = []
    total = 0
    for entry in resources:
        size = len(pack(entry))
        if batch and total + size > most_bytes:
            yield batch
            batch, total = [], 0
        batch.append(entry)
        total += size
    if batch:
        yield batch
