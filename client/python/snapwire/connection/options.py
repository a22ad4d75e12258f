"""What `connect` takes."""

from __future__ import annotations

import os
import re
import ssl
from dataclasses import dataclass
from typing import Literal, TypedDict
from urllib.parse import urlsplit

from ..failure import SnapwireError, expected, quote

OffsetUnit = Literal["code-points", "utf-8", "utf-16"]


@dataclass(frozen=True)
class Reconnect:
    """How the client comes back after it has lost its connection or its host. Times are in seconds."""

    #: The wait before the first try, which doubles with each failure.
    first_delay: float = 0.1
    #: The longest wait between tries.
    max_delay: float = 5
    #: The longest that a request waits for the connection to come back.
    wait: float = 30


class ConnectOptions(TypedDict, total=False):
    #: How offsets into text are counted. The default is `code-points`, as in Python's strings.
    offsets: OffsetUnit
    #: With False, the client closes when it loses its connection or its host.
    reconnect: bool | Reconnect
    #: The seconds allowed for opening a session. The default is 30.
    timeout: float
    #: The seconds between heartbeats. A server that misses three is taken for dead. The default is 5.
    heartbeat: float
    #: For `https`: a context that trusts your own certificate authority.
    ssl: ssl.SSLContext | None


class Options:
    def __init__(
        self,
        url: str | None,
        token: str | None,
        *,
        offsets: OffsetUnit = "code-points",
        reconnect: bool | Reconnect = True,
        timeout: float = 30,
        heartbeat: float = 5,
        ssl: ssl.SSLContext | None = None,
    ) -> None:
        self.root = _server_root(url or os.environ.get("SNAPWIRE_URL") or "http://127.0.0.1:7420")
        self.token = (token or os.environ.get("SNAPWIRE_TOKEN") or "").strip()
        self.offsets = offsets
        self.reconnect = reconnect if isinstance(reconnect, Reconnect) else Reconnect() if reconnect else None
        self.timeout = timeout
        self.heartbeat = heartbeat
        self.ssl = ssl
        if not (self.token.isascii() and self.token.isprintable()):
            raise SnapwireError("invalid-argument", "A token has only printable ASCII characters.", "token")
        times = {"timeout": timeout, "heartbeat": heartbeat, **vars(self.reconnect or Reconnect())}
        for name, seconds in times.items():
            if not (isinstance(seconds, (int, float)) and seconds > 0):
                raise expected("seconds above 0", seconds, name)


def _server_root(address: str) -> str:
    """The server's root as an `http` or `https` URL with no slash at its end. It may have a path, behind a proxy."""
    try:
        parts = urlsplit(address.strip())
        if parts.scheme in ("http", "https", "ws", "wss") and parts.hostname and parts.port != 0:
            path = re.sub(r"(/v1/session)?/*$", "", parts.path)
            return f"{parts.scheme.replace('ws', 'http')}://{parts.netloc.rpartition('@')[2]}{path}"
    except ValueError:
        pass
    message = f'{quote(address)} is not the address of a server. Give one such as "http://127.0.0.1:7420".'
    raise SnapwireError("invalid-argument", message, "url")
