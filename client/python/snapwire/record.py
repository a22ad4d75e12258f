"""The maps that the server sends."""

from typing import TYPE_CHECKING, Any

from .generated.tables import OPTIONAL_FIELDS
from .names import camel_case


class Record(dict[str, Any]):
    """A dict with the wire's keys, whose fields are also attributes in snake_case.

    An optional field that is absent reads as None. The subclasses in `snapwire.results` are for annotations.
    """

    __slots__ = ()

    def __missing__(self, key: str) -> Any:
        if isinstance(key, str) and camel_case(key) in self:
            return self[camel_case(key)]
        raise KeyError(key)

    # A type checker that saw this would accept any misspelt field.
    if not TYPE_CHECKING:

        def __getattr__(self, name):
            try:
                return self[name]
            except KeyError:
                if camel_case(name) in OPTIONAL_FIELDS:
                    return None
                raise AttributeError(f"There is no field {name!r}. This has: {', '.join(self)}.") from None


class OpenRecord(Record):
    """A record whose fields depend on a control's class, or on the program."""

    __slots__ = ()

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """Tells a type checker that any field may be there."""
