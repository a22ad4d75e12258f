import asyncio
import os
import socket
import ssl

import snapwire
from snapwire import Gtk, Reconnect, Snapshot, errors, ui
from support import BLUE, RED, ClientTest, disturb, fill


class Connecting(ClientTest):
    async def test_a_wrong_token_is_the_servers_own_error(self):
        with self.assertRaisesRegex(errors.Unauthorized, "token"):
            await snapwire.connect(token="wrong")

    async def test_a_bad_address_or_option_is_named(self):
        with socket.socket() as unused:
            unused.bind(("127.0.0.1", 0))
            with self.assertRaisesRegex(errors.ConnectionLost, "Could not connect"):
                await snapwire.connect(f"http://127.0.0.1:{unused.getsockname()[1]}")
        for options, path in [({"url": "7420"}, "url"), ({"token": "a\nb"}, "token"), ({"heartbeat": 0}, "heartbeat")]:
            with self.assertRaisesRegex(errors.InvalidArgument, f"^{path}: "):
                snapwire.connect(**options)

    async def test_something_else_at_the_address_is_a_lost_connection(self):
        for answer, cause in [(b"HTTP/1.1 502 Bad\r\n\r\nno", "502"), (b"SSH-2.0\r\n", "HTTP"), (b"", "in time")]:

            async def serve(reader, writer):
                await reader.readuntil(b"\r\n\r\n")
                writer.write(answer)
                if not answer:
                    await reader.read()
                writer.close()

            async with await asyncio.start_server(serve, "127.0.0.1") as server:
                with self.assertRaisesRegex(errors.ConnectionLost, cause):
                    await snapwire.connect(f"ws://127.0.0.1:{server.sockets[0].getsockname()[1]}", timeout=1)

    async def test_tls_trusts_only_what_it_is_told_to(self):
        url = os.environ["TEST_TLS_URL"]
        with self.assertRaisesRegex(errors.ConnectionLost, "certificate"):
            await snapwire.connect(url)
        client = await self.connect(url=url, ssl=ssl.create_default_context(cafile=os.environ["TEST_TLS_CERT"]))
        self.assertEqual((await client.render(commands=fill("red"), format="rgba")).data, RED)

    async def test_closing_finishes_what_was_asked_and_ends_all_waiting(self):
        drawing = asyncio.ensure_future(self.pixels(fill("red")))
        waiting = asyncio.ensure_future(self.refusal(self.client.next("input")))
        await asyncio.sleep(0)
        await self.client.close()
        self.assertEqual((await drawing, await waiting), (RED, ("connection-lost", None)))
        self.assertEqual(await self.refusal(self.client.ping()), ("connection-lost", None))

    async def test_a_cancelled_request_is_still_replayed(self):
        defining = asyncio.ensure_future(self.client.define({"dot": fill("red").to_node()}))
        await asyncio.sleep(0)
        defining.cancel()
        await self.client.hello()
        await self.survive("drop")
        self.assertEqual(await self.pixels([["appendNode", "dot"]]), RED)


class Replay(ClientTest):
    async def test_resources_trees_surfaces_and_offsets_come_back(self):
        client = self.client
        await client.define({"inner": fill("red").to_node()})
        await client.define({"outer": Snapshot().append_node("inner").to_node(), "gone": fill("red").to_node()})
        await client.define({"inner": fill("blue").to_node()})
        await client.release("gone")
        tree = await client.create_tree("row", ui.row(ui.leaf(id="a", width=10), ui.leaf(id="b", width=5)))
        await tree.edit([{"op": "move", "widget": "a", "parent": [], "index": 1}])
        surface = await client.create_surface(1, 1, format="rgba")
        await surface.present(Snapshot().append_node("outer"))
        await surface.resize(width=2)
        for action in ("kill-hosts", "drop"):
            await self.survive(action)
            self.assertEqual((await surface.present()).damage[0].data, BLUE + bytes(4))
            self.assertEqual([child.id for child in (await tree.layout()).children], ["b", "a"])
            self.assertEqual((await client.measure_text("😀")).lines[0].end, 1)
            self.assertEqual((await self.refusal(self.pixels([["appendNode", "gone"]])))[0], "unknown-id")

    async def test_a_released_resource_is_kept_only_while_another_names_it(self):
        await self.client.define({"inner": fill("red").to_node(), "outer": Snapshot().append_node("inner").to_node()})
        await self.client.release("inner")
        for number in range(40):
            texture = {"type": "texture", "format": "rgba", "width": 128, "height": 128, "data": bytes(65536)}
            await self.client.define({f"t{number}": texture})
            await self.client.release(f"t{number}")
        self.assertLess(self.client._session._journal.resources._bytes, 10 * 65536)
        self.client.on("replay_error", self.fail)
        await self.survive("kill-hosts")
        await self.client.define({"inner": fill("blue").to_node()})
        self.assertEqual(await self.pixels([["appendNode", "outer"]]), BLUE)

    async def test_what_the_user_entered_comes_back_with_its_handlers(self):
        got = []
        root = Gtk.Box(Gtk.Entry(id="name"), Gtk.CheckButton(id="ok", label="OK", on_notify_active=got.append))
        surface = await self.client.create_surface(300, 60, root=root)
        await surface.call("name", "grab_focus")
        await surface.send_input([{"type": "text", "text": "Ada"}])
        await self.click(surface, "OK")
        await self.until(lambda: got)
        await self.survive("kill-hosts")
        self.assertEqual(((await surface.get("name")).text, (await surface.get("ok")).active), ("Ada", True))
        await self.click(surface, "OK")
        await self.until(lambda: got == [True, False])

    async def test_a_request_whose_reply_was_lost_is_sent_again(self):
        disturb("mute")
        creating = asyncio.ensure_future(self.client.create_surface(1, 1, id="once"))
        await asyncio.sleep(0.1)
        disturb("heal")
        disturb("drop")
        self.assertEqual((await creating).id, "once")

    async def test_a_restart_loses_no_request_and_reports_what_the_new_server_refuses(self):
        self.addCleanup(disturb, "restart")
        wide = {"type": "texture", "format": "rgba", "width": 32, "height": 1, "data": bytes(128)}
        await self.client.define({"wide": wide, "dot": fill("red").to_node()})
        refused = []
        self.client.on("replay_error", refused.append)
        restarting = asyncio.ensure_future(asyncio.to_thread(disturb, "restart-smaller"))
        while not (restarting.done() and refused):
            drawn = await asyncio.gather(*(self.pixels([["appendNode", "dot"]]) for _ in range(20)))
            self.assertEqual(drawn, [RED] * 20)
        self.assertEqual([(error.code, "wide" in error.path) for error in refused], [("limit-exceeded", True)])

    async def test_a_silent_server_is_taken_for_dead(self):
        self.client = await self.connect(heartbeat=0.25)
        await self.survive("freeze")
        disturb("drop")
        self.assertEqual(await self.pixels(fill("red")), RED)

    async def test_a_request_waits_only_so_long_for_the_connection(self):
        self.client = await self.connect(reconnect=Reconnect(first_delay=0.01, max_delay=0.05, wait=0.2))
        disturb("refuse")
        disturb("drop")
        self.assertEqual(await self.refusal(self.pixels(fill("red"))), ("connection-lost", None))
        await self.survive("heal")

    async def test_without_reconnect_the_client_closes(self):
        client = await self.connect(reconnect=False)
        disturb("drop")
        self.assertEqual(await self.refusal(client.wait_closed()), ("connection-lost", None))
