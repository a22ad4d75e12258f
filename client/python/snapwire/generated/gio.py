# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""Menus: `Gio.Menu(items=…, on_activate=…)`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..record import OpenRecord
from ..widgets.building import control
from . import control_options

if TYPE_CHECKING:
    from typing_extensions import Unpack


def Menu(**properties: Unpack[control_options.GMenu]) -> OpenRecord:
    return control("GMenu", (), properties)
