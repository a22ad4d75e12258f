import asyncio
import collections
import dataclasses
import random

from snapwire import Adw, Gio, Gtk, RemoteList, field, ui
from support import ClientTest


def column(*children):
    return Gtk.Box(children, id="top", orientation="vertical")


def outline(widget):
    return [widget.get("label"), widget.get("spacing", 0), [outline(child) for child in widget.get("children", [])]]


class Controls(ClientTest):
    async def live(self, root):
        return await self.client.create_surface(400, 300, root=root)

    async def test_handlers_get_as_many_arguments_as_they_take(self):
        got = []
        surface = await self.live(
            column(
                Gtk.Button(label="A", on_clicked=lambda kept="mine": got.append(kept)),
                Gtk.Button(id="b", label="B", on_clicked=lambda source: got.append(source.widget)),
                Gtk.CheckButton(label="C", on_notify_active=got.append),
                {"type": "GtkCheckButton", "label": "D", "on_notify_active": lambda: got.append("none")},
            )
        )
        for name in "ABCD":
            await self.click(surface, name)
        await self.until(lambda: len(got) == 4)
        self.assertEqual(got, ["mine", "b", True, "none"])

    async def test_a_failing_handler_is_logged_and_the_session_goes_on(self):
        surface = await self.live(Gtk.Button(id="go", label="Go", on_clicked=lambda: 1 / 0))
        await self.click(surface, "Go")
        await self.until(lambda: self.logged)
        self.assertIn("ZeroDivisionError", self.logged.pop())
        self.assertEqual((await surface.get("go")).label, "Go")

    async def test_an_update_that_repeats_the_user_does_not_undo_later_typing(self):
        async def typed(text):
            await asyncio.sleep(0.05)
            await surface.update(form(text))

        def form(text):
            return column(Gtk.Entry(id="name", text=text, on_notify_text=typed), Gtk.Label(label=f"Hi {text}"))

        surface = await self.live(form(""))
        await surface.call("name", "grab_focus")
        for letter in "abcdef":
            await surface.send_input([{"type": "text", "text": letter}])
            await asyncio.sleep(0.02)
        await self.shows(surface, "Hi abcdef")
        self.assertEqual((await surface.get("name")).text, "abcdef")
        await surface.set("name", text=None)
        self.assertEqual((await surface.get("name")).text, "")

    async def test_random_updates_reach_the_tree_that_was_described(self):
        chance = random.Random(7)

        def grow(names, depth):
            name = names.pop() if names and chance.random() < 0.5 else None
            if depth == 0 or chance.random() < 0.4:
                return Gtk.Label(id=name, label=chance.choice("xyz"))
            children = [grow(names, depth - 1) for _ in range(chance.randrange(5))]
            return Gtk.Box(children, id=name, spacing=chance.randrange(3))

        surface = await self.live(column())
        for round in range(60):
            names = chance.sample("abcdefgh", 8)
            root = column(grow(names, 3) for _ in range(3))
            if round % 7 == 3:
                refused = self.refusal(surface.update(column(root["children"], Gtk.Label(lable="x"))))
                self.assertEqual(await refused, ("unknown-property", "root.children[3].lable"))
            await surface.update(root)
            if round % 29 == 28:
                await self.survive("kill-hosts")
            self.assertEqual(outline(await surface.get("top")), outline(root))

    async def test_updates_that_pile_up_end_at_the_last(self):
        surface = await self.live(column())
        await asyncio.gather(*(surface.update(column(Gtk.Label(id="n", label=str(n)))) for n in range(200)))
        self.assertEqual((await surface.get("n")).label, "199")

    async def test_a_faulty_tree_is_refused_with_its_place(self):
        for root, refusal in [
            (column(Gtk.Label(xalign=7)), ("invalid-argument", "root.children[0].xalign")),
            (column(Gtk.Label(id="top")), ("duplicate-id", "root.children[0].id")),
            (Gtk.Button(on_clicked="save"), ("invalid-argument", "root.onClicked")),
            ({"children": [7]}, ("invalid-argument", "root.children[0]")),
        ]:
            self.assertEqual(await self.refusal(self.live(root)), refusal)

    async def test_a_mock_up_with_handlers_and_a_list_needs_no_surface(self):
        view = Gtk.ListView(model=RemoteList(3, None), cell=Gtk.Label(label=field("name")))
        allocation = await self.client.layout(ui.row(Gtk.Button(width_request=90, on_clicked=print), view))
        self.assertEqual(allocation.children[1].x, 90)

    async def test_menus_and_toasts_report(self):
        got = []
        menu = Gio.Menu(items=[{"label": "Save", "action": "save", "accel": "<Control>s"}], on_activate=got.append)
        surface = await self.live(Adw.ToastOverlay(Gtk.MenuButton(label="File", menu_model=menu), id="toasts"))
        await surface.send_input([{"type": "key-down", "key": "s", "modifiers": ["control"]}])
        toast = Adw.Toast(title="Saved", timeout=1, on_dismissed=lambda: got.append("dismissed"))
        await surface.call("toasts", "add_toast", toast)
        await self.until(lambda: got == ["save", "dismissed"])

    async def test_a_remote_list_serves_rows_and_follows_changes(self):
        Job = dataclasses.make_dataclass("Job", ["job_name"])
        jobs = [
            Job("first"),
            collections.namedtuple("Row", "job_name")("second"),
            *({"job_name": n} for n in range(9999)),
        ]
        rows, clicked = RemoteList.of(jobs), []
        cell = Gtk.Button(label=field("job_name"), on_clicked=lambda source: clicked.append(source.row))
        surface = await self.live(Gtk.ScrolledWindow(Gtk.ListView(model=rows.model(id="rows"), cell=cell)))
        await self.shows(surface, "second")
        jobs.insert(0, Job("new"))
        rows.insert(0)
        self.assertEqual((await surface.get("rows")).length, 10_002)
        jobs[1].job_name = "changed"
        await asyncio.to_thread(rows.change, 1)
        await self.shows(surface, "changed")
        await self.survive("kill-hosts")
        self.assertEqual((await surface.get("rows")).length, 10_002)
        await self.shows(surface, "second")
        await self.click(surface, "second")
        await self.until(lambda: clicked == [2])
        await surface.destroy()
        self.assertEqual(rows._watchers, [])

    async def test_a_list_that_cannot_give_its_rows_is_the_surfaces_error(self):
        surface = await self.live(column())
        failure = asyncio.ensure_future(surface.next("error", 20))
        surface.on("error", lambda error: None)
        view = Gtk.ListView(model=RemoteList(9, lambda start, count: 1 / 0), cell=Gtk.Label(label=field("a")))
        await surface.update(Gtk.ScrolledWindow(view))
        self.assertIn("ZeroDivisionError", (await failure).message)
