"""A client for Snapwire: drawing, text, layout, documents and live GTK controls, over WebSocket.

Start with `connect`.
"""

from . import blocking, errors, results, ui, values
from .client import Client
from .connecting import connect
from .connection.options import Reconnect
from .controls.handlers import SignalSource
from .controls.remote_list import RemoteList, field
from .entrance import Entrance, TurnAway, Visitor
from .failure import SnapwireError
from .framebuffer import Framebuffer
from .generated import adw as Adw
from .generated import gio as Gio
from .generated import gtk as Gtk
from .generated.cairo import Cairo
from .layer import Layer
from .record import Record
from .snapshot import Snapshot
from .surface import Surface
from .widgets.custom_layouts import CustomChild, CustomLayout, CustomWidget
from .widgets.retained_tree import RetainedTree

__all__ = [
    "Adw",
    "Cairo",
    "Client",
    "CustomChild",
    "CustomLayout",
    "CustomWidget",
    "Entrance",
    "Framebuffer",
    "Gio",
    "Gtk",
    "Layer",
    "Reconnect",
    "Record",
    "RemoteList",
    "RetainedTree",
    "SignalSource",
    "Snapshot",
    "SnapwireError",
    "Surface",
    "TurnAway",
    "Visitor",
    "blocking",
    "connect",
    "errors",
    "field",
    "results",
    "ui",
    "values",
]
