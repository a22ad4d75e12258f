"""An interactive surface. Open the link that it prints and click the button; Escape ends it."""

import asyncio
import secrets

from snapwire import connect

WIDTH, HEIGHT = 320, 200
BUTTON = [80, 120, 160, 48, 24]


def centred(words, size, y, color):
    text = {"text": words, "font": f"Cantarell Bold {size}px", "width": WIDTH, "alignment": "center"}
    return [["save"], ["translate", [0, y]], ["appendLayout", text, color], ["restore"]]


def picture(count, hovered):
    return [
        ["appendColor", "#f6f5f4", [0, 0, WIDTH, HEIGHT]],
        *centred(str(count), 64, 20, "#241f31"),
        ["pushRoundedClip", BUTTON],
        ["appendColor", "#1c71d8" if hovered else "#3584e4", BUTTON[:4]],
        ["pop"],
        *centred("Add one", 18, 131, "white"),
        ["appendHitRegion", "add", BUTTON],
    ]


async def main():
    async with connect() as client:
        secret = secrets.token_urlsafe(24)
        count, hovered = 0, False

        async def present():
            # Only viewers look at this surface, so the reply needs no pixels.
            await client.call("present", surface="counter", commands=picture(count, hovered), format="none")

        async def set_up():
            await client.call("createSurface", id="counter", width=WIDTH, height=HEIGHT)
            await present()
            link = await client.call("shareSurface", surface="counter", secret=secret)
            return client.url + link["path"]

        print(await set_up(), flush=True)
        async for method, event in client.notifications():
            if method == "hostLost":
                await set_up()
            if method != "input":
                continue
            if event["type"] == "key-down" and event["key"] == "Escape":
                break
            if event["type"] == "resize":
                await client.call("resizeSurface", id="counter", scale=event["scale"])
            if event["type"].startswith("pointer-"):
                hovered = event.get("tag") == "add"
            if event["type"] == "pointer-down" and event["button"] == 1 and hovered:
                count += 1
                print(f"count: {count}", flush=True)
            await present()


if __name__ == "__main__":
    asyncio.run(main())
