"""The server that unit.test.ts has started, and the ways to disturb it."""

import asyncio
import logging
import os
import unittest
import urllib.request

import snapwire

RED, GREEN, BLUE, CLEAR = (bytes.fromhex(each) for each in ("ff0000ff", "00ff00ff", "0000ffff", "00000000"))
QUICKLY = snapwire.Reconnect(first_delay=0.01, max_delay=0.1)


def disturb(action):
    """Does one of the `disturbances` in unit.test.ts, to the server or to the relay in front of it."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    opener.open(f"{os.environ['TEST_CONTROL_URL']}/{action}", b"").close()


def fill(color, width=1, height=1):
    return snapwire.Snapshot().append_color(color, (0, 0, width, height))


def nodes(root):
    return [root, *(node for child in root.children for node in nodes(child))]


def click_on(root, name):
    x, y, width, height = next(node for node in nodes(root) if node.name == name).rect
    return [{"type": kind, "x": x + width / 2, "y": y + height / 2} for kind in ("pointer-down", "pointer-up")]


class ClientTest(unittest.IsolatedAsyncioTestCase):
    """Each test has a session of its own, and fails if anything is logged as an error."""

    async def asyncSetUp(self):
        asyncio.get_running_loop().set_debug(False)
        self.logged = []
        handler = logging.Handler(logging.ERROR)
        handler.emit = lambda record: self.logged.append(handler.format(record))
        logging.root.addHandler(handler)
        self.addCleanup(lambda: self.assertEqual(self.logged, []))
        self.addCleanup(logging.root.removeHandler, handler)
        self.addCleanup(disturb, "heal")
        self.client = await self.connect()

    async def connect(self, **options):
        client = await snapwire.connect(**{"reconnect": QUICKLY, **options})
        self.addAsyncCleanup(client.close)
        return client

    async def pixels(self, commands, width=1, **scene):
        return (await self.client.render(width=width, height=1, commands=commands, format="rgba", **scene)).data

    async def refusal(self, work):
        with self.assertRaises(snapwire.SnapwireError) as caught:
            await work
        return caught.exception.code, caught.exception.path

    async def until(self, condition):
        for _ in range(1000):
            if await snapwire.events.resolved(condition()):
                return
            await asyncio.sleep(0.02)
        self.fail("The condition never held.")

    async def survive(self, action):
        back = asyncio.ensure_future(self.client.next("reconnect", 60))
        await asyncio.sleep(0)
        disturb(action)
        await back

    async def click(self, surface, name):
        await surface.send_input(click_on(await surface.read_accessibility(), name))

    async def shows(self, surface, name):
        async def is_shown():
            return name in [node.name for node in nodes(await surface.read_accessibility())]

        await self.until(is_shown)
