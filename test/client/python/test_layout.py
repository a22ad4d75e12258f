from snapwire import ui
from support import ClientTest


class Stairs:
    """Each child is one step further right than the last."""

    async def measure(self, widget, orientation, for_size):
        total = sum([(await child.measure(orientation)).natural for child in widget.children]) + 100
        return {"minimum": total, "natural": total, "minimum_baseline": -1}

    def allocate(self, widget, width, height, baseline):
        steps = [widget.data["step_size"] * child.layout_child.step_number for child in widget.children]
        return [{"x": x, "y": 0, "width": 10, "height": 10} for x in steps]


def stairs():
    children = [ui.leaf(width=10, height=10, layout_child={"step_number": number}) for number in (1, 2)]
    return ui.custom(children, name="stairs", data={"step_size": 7})


class Layout(ClientTest):
    async def test_builders_divide_properties_between_a_widget_and_its_manager(self):
        box = ui.leaf(width=10, height=10)
        grid = ui.grid(ui.cell(box, 0, 0), None, [False, ui.cell(box, 1, 0)], column_spacing=5, margin=(0, 3))
        allocation = await self.client.layout(ui.row(box, grid, spacing=2))
        self.assertEqual((allocation.width, allocation.children[1].children[1].x), (10 + 2 + 3 + 25 + 3, 15))
        self.assertEqual(
            await self.refusal(self.client.layout(ui.row(spaceing=1))), ("unknown-property", "root.layout.spaceing")
        )

    async def test_a_retained_tree_is_edited(self):
        tree = await self.client.create_tree("row", ui.row(ui.leaf(id="a", width=10), ui.leaf(id="b", width=5)))
        await tree.edit([{"op": "set", "widget": "a", "properties": {"margin_end": 4}}], {})
        self.assertEqual((await tree.layout()).children[1].x, 14)
        self.assertEqual((await tree.get_widget("a")).margin_end, 4)
        self.assertEqual((await tree.measure("horizontal")).natural, 19)

    async def test_a_custom_layout_measures_and_places_its_children(self):
        self.assertEqual((await self.refusal(self.client.layout(stairs())))[0], "callback-failed")
        self.client.define_layout("stairs", Stairs())
        allocation = await self.client.layout(stairs())
        self.assertEqual((allocation.width, [child.x for child in allocation.children]), (120, [7, 14]))
