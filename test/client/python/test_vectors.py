import json
from pathlib import Path

from snapwire import SnapwireError
from snapwire.wire import pack, to_wire, unpack
from support import ClientTest

EXCHANGES = json.loads(
    (Path(__file__).parents[3] / "vectors/exchanges.json").read_text("utf-8"),
    object_hook=lambda value: bytes.fromhex(value["$bin"]) if "$bin" in value else value,
)["exchanges"]


def as_in(pattern, value):
    """A value without the keys that the pattern does not list."""
    if isinstance(pattern, dict) and isinstance(value, dict):
        return {key: as_in(pattern[key], value.get(key)) for key in pattern}
    if isinstance(pattern, list) and isinstance(value, list) and len(pattern) == len(value):
        return list(map(as_in, pattern, value))
    return value


def is_call(step):
    """Whether the client's own API can make this step: a well-formed request, which gets a reply."""
    match step.get("request"), step["reply"]:
        case [0, _, str(), [dict()]], [1, *_]:
            return True
    return False


class Vectors(ClientTest):
    async def test_requests_are_packed_and_replies_are_read_as_recorded(self):
        for step in (step for exchange in EXCHANGES for step in exchange["steps"]):
            if "request" in step:
                self.assertEqual(unpack(pack(to_wire(step["request"]))), unpack(bytes.fromhex(step["requestBytes"])))
            self.assertEqual(as_in(step["reply"], unpack(bytes.fromhex(step["replyBytes"]))), step["reply"])

    async def test_the_client_gets_each_recorded_result_and_error(self):
        callable_exchanges = [exchange for exchange in EXCHANGES if all(map(is_call, exchange["steps"]))]
        self.assertGreater(len(callable_exchanges), len(EXCHANGES) / 2)
        for exchange in callable_exchanges:
            client = await self.connect(offsets="utf-16")
            for step in exchange["steps"]:
                _, _, method, [parameter] = step["request"]
                try:
                    answer = [None, await client.call(method, parameter)]
                except SnapwireError as error:
                    answer = [vars(error), None]
                self.assertEqual(as_in(step["reply"][2:], answer), step["reply"][2:], exchange["name"])
            await client.close()
