"""Measures a text, lays out a tree and renders it: python3 badge.py [OUT.png]"""

import asyncio
import sys
from pathlib import Path

from snapwire import connect

FONT = "Cantarell Bold 20px"


def half(name, words, color, corners):
    css = f"widget {{ background: {color}; color: white; padding: 8px 14px; border-radius: {corners}; }}"
    return {"id": name, "text": {"text": words, "font": FONT}, "style": {"css": css}}


async def main(output="badge.png"):
    async with connect() as client:
        metrics = await client.call("measureText", text="passing", font=FONT)
        print(f"'passing' is {metrics['width']:.1f} px wide")

        badge = {
            "layout": {"type": "box"},
            "children": [
                half("subject", "build", "#3d3846", "10px 0 0 10px"),
                half("status", "passing", "#26a269", "0 10px 10px 0"),
            ],
        }
        allocation = await client.call("layout", root=badge)
        for child in allocation["children"]:
            print(f"{child['id']} is at x = {child['x']:g}, and {child['width']} px wide")

        size = {"width": allocation["width"], "height": allocation["height"]}
        image = await client.call("render", **size, scale=2, commands=[["appendWidget", badge]])
        Path(output).write_bytes(image["data"])
        print(f"wrote {output}, {image['width']} by {image['height']}")


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
