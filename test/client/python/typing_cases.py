"""For mypy alone. It fails on an `ignore` that is not needed, so each marks a mistake that the types catch."""

import snapwire
from snapwire import Gtk, RemoteList, Snapshot, field, ui


def script() -> bytes:
    with snapwire.connect() as client:
        commands = Snapshot().append_layout({"text": "Hi", "line_height": 2}, "red")
        commands.append_linear_gradient((0, 0, 1, 1), (0, 0), (1, 0), [(0, "red"), (1, "blue")])
        commands.push_blend("multipy")  # type: ignore[arg-type]
        client.render(format="gif")  # type: ignore[arg-type]
        client.measure_text("Hi", font="Sans").widht  # type: ignore[attr-defined]
        table = Gtk.ListView(model=RemoteList.of([]), cell=Gtk.Label(label=field("name")))
        surface = client.create_surface(9, 9, root=Gtk.Box(table, None, [ui.label("Hi", font="Sans")], spacing=6))
        surface.update(Gtk.Button(lable="Save"))  # type: ignore[call-arg]
        surface.update(Gtk.Box(orientation="up"))  # type: ignore[arg-type]
        surface.on("inptu", print)  # type: ignore[arg-type]
        return client.render(commands=commands).data


async def program(event: snapwire.results.InputEvent) -> float:
    async with snapwire.connect() as client:
        allocation = await client.layout(ui.row(ui.leaf(width=1), spacing=2))
        return event.x if event.type == "pointer-down" else allocation.children[0].x
