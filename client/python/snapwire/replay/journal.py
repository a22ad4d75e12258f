"""All that the server holds for this client, as of the last reply. A new session is made from this."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ..connection.channel import Channel, pack_request
from ..names import notified_property
from ..wire import without_none
from .resources import KeptResources


@dataclass
class KeptSurface:
    creation: dict[str, Any]
    commands: list[Any] | None = None
    #: The client has had no frame since the replay, so it cannot know what the replayed one looked like.
    unseen: bool = False
    #: The parameter of each `shareSurface`, by its path.
    links: dict[str, Any] = field(default_factory=dict)
    #: By method, the parameter that restores its hints, its page and its window.
    settings: dict[str, Any] = field(default_factory=dict)


class Journal:
    def __init__(self, offsets: str) -> None:
        self.offsets = offsets
        self.surfaces: dict[str, KeptSurface] = {}
        self.entrances: dict[str, Any] = {}
        self.resources = KeptResources(lambda: [kept.commands or [] for kept in self.surfaces.values()])

    def prepare(self, method: str, parameter: dict[str, Any], channel: Channel) -> None:
        """Runs just before a request is sent."""
        surface = parameter.get("surface")
        kept = self.surfaces.get(surface) if method == "present" and isinstance(surface, str) else None
        if kept and kept.unseen:
            # Resizing makes the next frame's damage whole, even when the size stays.
            channel.send(pack_request("resizeSurface", {"id": surface}), lambda *_: None)
            kept.unseen = False

    def record(self, method: str, parameter: dict[str, Any], result: Any) -> None:
        """Notes a request that has succeeded. The parameter is the journal's to keep."""
        given = without_none(parameter)
        if method in ("define", "present"):
            for name, resource in without_none(given.get("resources", {})).items():
                self.resources.set(name, resource)
        match method:
            case "hello":
                self.offsets = result["offsets"]
            case "release":
                for name in given.get("ids", []):
                    self.resources.release(name)
            case "editTree":
                self.resources.edit(given["tree"], given.get("edits", []))
            case "callWidget" if given["method"] == "itemsChanged":
                self.resources.enter(given["tree"], given.get("widget", []), "length", result)
            case "createSurface":
                self.surfaces[given["id"]] = KeptSurface(given)
            case "destroySurface":
                self.surfaces.pop(given["id"], None)
            case "openEntrance":
                self.entrances[given["id"]] = given
            case "closeEntrance":
                self.entrances.pop(given["id"], None)
            case _ if kept := self.surfaces.get(given.get("surface") or given.get("id") or ""):
                _record_on_surface(kept, method, given, result)

    def notified(self, method: str, parameter: Any) -> None:
        if method == "signal":
            key = notified_property(parameter["signal"])
            if key and parameter.get("row") is None:
                self.resources.enter(parameter["tree"], parameter["widget"], key, parameter["arguments"][0])
        elif method == "input" and parameter["type"] == "close" and parameter["source"] == 0:
            if kept := self.surfaces.get(parameter["surface"]):
                kept.settings.pop("openWindow", None)


def _record_on_surface(kept: KeptSurface, method: str, given: dict[str, Any], result: Any) -> None:
    match method:
        case "present":
            kept.commands = given.get("commands", kept.commands)
        case "resizeSurface" | "styleSurface":
            kept.creation.update((key, value) for key, value in given.items() if key != "surface")
        case "shareSurface":
            kept.links[result["path"]] = given
        case "unshareSurface" if "path" in given:
            kept.links.pop(given["path"], None)
        case "unshareSurface":
            kept.links.clear()
        case "setPage":
            kept.settings[method] = {**kept.settings.get(method, {}), **given}
        case "closeWindow":
            kept.settings.pop("openWindow", None)
        case "setInputHints" | "openWindow":
            kept.settings[method] = given
