import inspect
import queue
import threading
import time
import unittest

import snapwire
from snapwire import Gtk, RemoteList, blocking, errors, field, ui
from support import CLEAR, QUICKLY, RED, click_on, disturb, fill


class Twice:
    request_mode = "constant-size"

    def measure(self, widget, orientation, for_size):
        size = 2 * widget.children[0].measure(orientation).natural
        return {"minimum": size, "natural": size}


class Blocking(unittest.TestCase):
    def setUp(self):
        self.client = blocking.connect(reconnect=QUICKLY)
        self.addCleanup(self.client.close)

    def test_a_script_draws_and_leaves_no_thread(self):
        before = set(threading.enumerate())
        with snapwire.connect() as client:
            image = client.render(width=2, height=1, commands=fill("red"), format="rgba")
        self.assertEqual(image.data, RED + CLEAR)
        self.assertRaises(errors.ConnectionLost, client.ping)
        with self.assertRaises(errors.Unauthorized), snapwire.connect(token="wrong"):
            pass
        self.assertEqual(set(threading.enumerate()) - before, set())

    def test_each_public_member_has_its_blocking_form(self):
        surface = self.client.create_surface(1, 1)
        tree, entrance = self.client.create_tree("tree", {}), self.client.open_entrance(print)
        for face in (self.client, surface, surface.create_layer("layer", []), tree, entrance):
            for name in (name for name in dir(face._inner) if not name.startswith("_")):
                self.assertFalse(inspect.iscoroutinefunction(getattr(face, name)), name)

    def test_handlers_may_block_on_the_client(self):
        names, seen = ["one"], queue.Queue()
        rows = RemoteList.of([{"name": name} for name in names])

        def add():
            rows.reset(0)
            surface.update(view("Added"))
            seen.put(surface.get("rows").length)

        def view(label):
            table = Gtk.ListView(model=rows.model(id="rows"), cell=Gtk.Label(label=field("name")))
            return Gtk.Box(Gtk.Button(label=label, on_clicked=add), table)

        surface = self.client.create_surface(200, 100, root=view("Add"))
        self.client.on("reconnect", lambda: seen.put(click_on(surface.read_accessibility(), "Added") and "back"))
        surface.send_input(click_on(surface.read_accessibility(), "Add"))
        self.assertEqual(seen.get(timeout=20), 0)
        disturb("kill-hosts")
        self.assertEqual(seen.get(timeout=60), "back")

    def test_custom_layouts_nest(self):
        self.client.define_layout("twice", Twice())
        root = ui.custom(ui.custom(ui.custom(ui.leaf(width=5), name="twice"), name="twice"), name="twice")
        self.assertEqual(self.client.measure(root, "horizontal").natural, 40)

    def test_a_handler_can_end_the_wait_of_the_main_thread(self):
        surface = self.client.create_surface(1, 1)
        self.assertRaises(TimeoutError, surface.next, "input", 0.01)
        surface.on("input", lambda event: (time.sleep(0.2), self.client.close()))
        surface.send_input([{"type": "key-down", "key": "Escape"}])
        self.assertEqual(next(self.client.notifications())[1].key, "Escape")
        self.client.wait_closed()
        self.assertFalse(self.client.connected)
