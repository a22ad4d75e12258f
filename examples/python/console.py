"""An operations console. Each visitor to the link that it prints gets their own filter, form and dialog."""

import asyncio
import random
from collections import Counter

from snapwire import Adw, Gtk, RemoteList, Snapshot, connect, field

COLORS = {"queued": "#9a9996", "running": "#3584e4", "done": "#26a269", "failed": "#e01b24"}
jobs = [{"name": f"job-{number:04}", "state": random.choice(list(COLORS)), "workers": 1} for number in range(5000)]
desks = set()


def chart():
    counts, bars = Counter(job["state"] for job in jobs), Snapshot()
    for index, (state, color) in enumerate(COLORS.items()):
        with bars.save():
            bars.translate((0, 44 * index)).append_color(color, (0, 22, 260 * counts[state] / max(counts.values()), 14))
            bars.append_layout({"text": f"{state}: {counts[state]}", "font": "Cantarell 14px"}, "#77767b")
    return {"chart": bars.to_paintable((260, 170))}


class Desk:
    def __init__(self):
        self.query, self.name, self.doomed, self.shown = "", "", None, list(jobs)
        self.rows = RemoteList.of(self.shown)

    def view(self):
        taken = any(job["name"] == self.name.strip() for job in jobs)
        columns = [{"title": key.title(), "expand": True, "cell": Gtk.Inscription(text=field(key))} for key in jobs[0]]
        columns.append({"cell": Gtk.Button(label="Cancel", css_classes=["flat"], on_clicked=self.ask)})
        search = Gtk.SearchEntry(accessible={"label": "Filter"}, on_notify_text=self.filter)
        table = Gtk.ScrolledWindow(Gtk.ColumnView(model=self.rows, columns=columns), vexpand=True)
        count = Gtk.Label(label=f"{len(self.shown)} of {len(jobs)} jobs", xalign=0)
        form = [
            Gtk.Entry(id="name", placeholder_text="New job", accessible={"label": "Name"}, on_notify_text=self.rename),
            Gtk.Label(label="That name is taken.", css_classes=["error"], xalign=0, visible=taken),
            Gtk.SpinButton(id="workers", adjustment=Gtk.Adjustment(lower=1, upper=64, value=1, step_increment=1)),
            Gtk.Button(label="Add job", sensitive=bool(self.name.strip()) and not taken, on_clicked=self.add),
        ]
        responses = [{"id": "keep", "label": "Keep"}, {"id": "stop", "label": "Stop it", "appearance": "destructive"}]
        heading = f"Cancel {self.doomed['name']}?" if self.doomed else ""
        dialog = Adw.MessageDialog(id="confirm", heading=heading, responses=responses, on_response=self.answer)
        left = Gtk.Box(search, table, count, orientation="vertical", spacing=12, hexpand=True)
        right = Gtk.Box(form, {"paintable": "chart", "margin_top": 12}, orientation="vertical", spacing=12)
        return Gtk.Box(left, right, dialog, spacing=24, margin=24)

    async def filter(self, query):
        self.query = query
        self.shown[:] = [job for job in jobs if query in job["name"] or query in job["state"]]
        self.rows.reset(len(self.shown))
        await self.surface.update(self.view())

    async def rename(self, name):
        self.name = name
        await self.surface.update(self.view())

    async def add(self):
        name, self.name = self.name.strip(), ""
        if not name:
            return
        await self.surface.set("name", text="")
        jobs.insert(0, {"name": name, "state": "queued", "workers": int((await self.surface.get("workers")).value)})
        await asyncio.gather(*(desk.filter(desk.query) for desk in desks))

    async def ask(self, source):
        self.doomed = self.shown[source.row]
        await self.surface.update(self.view())
        await self.surface.call("confirm", "present")

    def answer(self, response):
        if response == "stop":
            self.doomed["state"] = "failed"


async def main():
    async def welcome(visitor):
        desk, looks = Desk(), {"scale": visitor.scale, "color_scheme": visitor.color_scheme, "fit_viewer": True}
        desk.surface = await client.create_surface(visitor.width, visitor.height, root=desk.view(), **looks)
        desks.add(desk)
        visitor.on_leave(lambda: desks.discard(desk))
        return desk.surface

    async with connect() as client:
        await client.define(chart())
        print((await client.open_entrance(welcome)).url, flush=True)
        while True:
            await asyncio.sleep(1)
            for job in random.sample(jobs, 250):
                job["state"] = {"queued": "running", "running": "done", "done": "queued"}.get(job["state"], "failed")
            for desk in desks:
                desk.rows.change(0, desk.rows.length)
            await client.define(chart())


if __name__ == "__main__":
    asyncio.run(main())
