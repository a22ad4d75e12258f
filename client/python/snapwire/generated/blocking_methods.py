# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""The same methods, for scripts."""

from typing import Any

from ..threads import Face, blocking
from . import methods


class SurfaceMethods(Face[Any]):
    open_window = blocking(methods.SurfaceMethods.open_window)
    close_window = blocking(methods.SurfaceMethods.close_window)
    send_input = blocking(methods.SurfaceMethods.send_input)
    set_input_hints = blocking(methods.SurfaceMethods.set_input_hints)
    set_page = blocking(methods.SurfaceMethods.set_page)
    open_url = blocking(methods.SurfaceMethods.open_url)


class TreeMethods(Face[Any]):
    get_widget = blocking(methods.TreeMethods.get_widget)
    get_layout_child = blocking(methods.TreeMethods.get_layout_child)
    get_layout_manager = blocking(methods.TreeMethods.get_layout_manager)
    get_layout_widget = blocking(methods.TreeMethods.get_layout_widget)
    call_widget = blocking(methods.TreeMethods.call_widget)


class ClientMethods(Face[Any]):
    hello = blocking(methods.ClientMethods.hello)
    render = blocking(methods.ClientMethods.render)
    define = blocking(methods.ClientMethods.define)
    measure = blocking(methods.ClientMethods.measure)
    layout = blocking(methods.ClientMethods.layout)
    ping = blocking(methods.ClientMethods.ping)
