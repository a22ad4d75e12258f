import asyncio
import fractions
import pickle

import snapwire
from snapwire import Cairo, Framebuffer, Snapshot, errors, ui
from support import BLUE, CLEAR, GREEN, RED, ClientTest, fill


class Drawing(ClientTest):
    async def test_pushes_are_context_managers(self):
        snapshot = Snapshot()
        with snapshot.save():
            snapshot.translate((1, 0))
            with snapshot.push_mask("alpha"):
                snapshot.append_color("black", (0, 0, 1, 1)).pop()
                snapshot.append_color("blue", (-9, 0, 99, 1))
        with self.assertRaises(ZeroDivisionError), snapshot.push_opacity(0.5):
            snapshot.append_color("lime", (0, 0, 3, 1)).translate((1 / 0, 0))
        snapshot.push_clip((0, 0, 1, 1)).append_color("red", (0, 0, 3, 1)).pop()
        self.assertEqual(await self.pixels(snapshot, 3), RED + BLUE + CLEAR)
        with self.assertRaises(errors.UnbalancedStream), snapshot.translate((1, 1)):
            pass

    async def test_arguments_are_copied_and_may_be_any_number_or_sequence(self):
        rect, snapshot = [0, 0, 1, 1], Snapshot()
        for rect[0] in (0, fractions.Fraction(4, 2)):
            snapshot.append_color((each for each in (1, 0, 0, 1)), rect)
        self.assertEqual(await self.pixels(snapshot, 3), RED + CLEAR + RED)

    async def test_our_keys_are_respelt_and_the_programs_own_are_not(self):
        resources = {"my_node": Snapshot().append_stroke("M 0 0.5 H 1", {"line_width": 1}, "lime").to_node()}
        self.assertEqual(await self.pixels([["appendNode", "my_node"]], resources=resources), GREEN)
        self.assertEqual(list(await self.client.define(resources)), ["my_node"])
        shaded = Snapshot().push_gl_shader("waves", (0, 0, 1, 1), {"u_time": 1})
        self.assertEqual(Snapshot().append(shaded.commands).commands[0][3], {"u_time": 1})

    async def test_cairo_calls_are_recorded(self):
        calls = Cairo().set_source_rgb(0, 0, 1).rectangle(1, 0, 1, 1).fill()
        self.assertEqual(await self.pixels(Snapshot().append_cairo((0, 0, 2, 1), calls), 2), CLEAR + BLUE)

    async def test_a_refusal_has_its_class_code_and_path(self):
        with self.assertRaises(errors.InvalidArgument) as caught:
            await self.client.render(commands=Snapshot().push_blur(-1).pop())
        copy = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((type(copy), copy.code), (errors.InvalidArgument, "invalid-argument"))
        self.assertEqual(copy.path, "commands[0].radius")
        self.assertEqual(await self.pixels(fill("red")), RED)

    async def test_what_cannot_be_sent_is_refused_with_its_place(self):
        circle = []
        circle.append(circle)
        for commands, path in [
            ([["appendColor", object(), []]], "commands[0][1]"),
            ([["appendLayout", {1: 2}, "red"]], "commands[0][1]"),
            ([["appendLayout", {"text": "\ud800"}, "red"]], None),
            ([["rotate", 10**30]], None),
            (circle, None),
        ]:
            self.assertEqual(await self.refusal(self.client.render(commands=commands)), ("invalid-argument", path))
        huge = {"big": {"type": "texture", "data": bytes(int(self.client.info.limits.message_bytes))}}
        self.assertEqual(await self.refusal(self.client.define(huge)), ("limit-exceeded", None))
        self.assertEqual(len((await self.client.render(width=1000, height=1000, format="rgba")).data), 4_000_000)

    async def test_a_results_fields_are_attributes(self):
        size = await self.client.measure(ui.leaf(width=7), "horizontal")
        self.assertEqual((size.natural, size.minimum_baseline, size["minimumBaseline"]), (7, -1, -1))
        self.assertIsNone((await self.client.render(width=1, height=1)).pages)
        with self.assertRaisesRegex(AttributeError, "natural"):
            size.natrual

    async def test_offsets_count_code_points(self):
        self.assertEqual((await self.client.measure_text("a😀b")).lines[0].end, 3)
        wide, narrow = await self.client.measure_texts(["mm", {"text": "m"}], font="DejaVu Sans Mono 20px")
        self.assertAlmostEqual(wide.width, 2 * narrow.width, 1)

    async def test_warnings_come_with_a_result(self):
        image = await self.client.render(commands=Snapshot().append_layout({"text": "a", "font": "Absent 9"}, "red"))
        self.assertEqual([warning.code for warning in image.warnings], ["font-substituted"])

    async def test_a_document_flows_over_pages(self):
        root = ui.column(ui.label(f"Line {number}", height=40) for number in range(5))
        document = await self.client.render(format="pdf", pages=[{"width": 200, "height": 80, "root": root}])
        self.assertEqual((document.data[:5], document.pages), (b"%PDF-", 3))

    async def test_requests_take_effect_in_order_past_the_pipelining_limit(self):
        def step(color):
            return self.client.define({"dot": fill(color).to_node()}), self.pixels([["appendNode", "dot"]])

        results = await asyncio.gather(*(each for color in ["red", "blue"] * 300 for each in step(color)))
        self.assertEqual(results[1::2], [RED, BLUE] * 300)

    async def test_layers_and_a_framebuffer_follow_frames(self):
        surface = await self.client.create_surface(3, 1, format="rgba", credits=1)
        puck = surface.create_layer("puck", fill("red"))
        screen = Framebuffer().apply(
            await surface.present(Snapshot().append_node("puck").append_hit_region("t", (0, 0, 1, 1)))
        )
        puck.place(x=2)
        self.assertEqual((await self.refusal(surface.present([["nothing"]])))[0], "unknown-command")
        frames = [asyncio.ensure_future(surface.present()) for _ in range(3)]
        await surface.ready()
        self.assertTrue(all(frame.done() for frame in frames))
        self.assertEqual(screen.apply(frames[0].result()).data, CLEAR + CLEAR + RED)
        self.assertEqual([hit.tag for hit in await surface.hit_test(0.5, 0.5)], ["t"])
        moved = snapwire.Record(
            width=3, height=1, damage=[], copies=[snapwire.Record({"rect": [0, 0, 2, 1], "from": [1, 0]})]
        )
        self.assertEqual(screen.apply(moved).data, CLEAR + RED + RED)
        await surface.destroy()
        self.assertEqual((await self.refusal(self.pixels([["appendNode", "puck"]])))[0], "unknown-id")
