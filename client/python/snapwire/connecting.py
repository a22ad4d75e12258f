"""`connect`, which serves both scripts and asyncio."""

from __future__ import annotations

from collections.abc import Generator
from typing import TYPE_CHECKING, Any

from . import blocking
from .client import Client
from .connection.options import ConnectOptions, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Connecting:
    """`with` gives a client whose methods block. `async with` and `await` give one for asyncio."""

    def __init__(self, options: Options) -> None:
        self._options = options

    def __enter__(self) -> blocking.Client:
        self._blocking = blocking.Client(self._options)
        return self._blocking

    def __exit__(self, *_: object) -> None:
        self._blocking.close()

    async def __aenter__(self) -> Client:
        self._client = Client(self._options)
        await self._client._session.open()
        return self._client

    async def __aexit__(self, *_: object) -> None:
        await self._client.close()

    def __await__(self) -> Generator[Any, None, Client]:
        return self.__aenter__().__await__()

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            advice = "Write `with snapwire.connect() as client`, await it, or call `snapwire.blocking.connect()`."
            raise AttributeError(f"This is not a client yet, so it has no {name!r}. {advice}")


def connect(url: str | None = None, token: str | None = None, **options: Unpack[ConnectOptions]) -> Connecting:
    """Connects to a server, in one try. The defaults come from `SNAPWIRE_URL` and `SNAPWIRE_TOKEN`."""
    return Connecting(Options(url, token, **options))
