# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""A class for each error code."""

from .failure import SnapwireError


class InvalidMessage(SnapwireError):
    """The bytes are not plain MessagePack, or not a MessagePack-RPC message."""

    code = "invalid-message"


class SyntaxError(SnapwireError):
    """A JSON or `.node` text is malformed. The message gives the line and column."""

    code = "syntax-error"


class UnknownMethod(SnapwireError):
    """No method has that name."""

    code = "unknown-method"


class UnknownCommand(SnapwireError):
    """No command has that name."""

    code = "unknown-command"


class UnknownProperty(SnapwireError):
    """An object has a key that it does not take."""

    code = "unknown-property"


class InvalidArgument(SnapwireError):
    """A value is missing, of the wrong type, not finite or out of range."""

    code = "invalid-argument"


class UnbalancedStream(SnapwireError):
    """A push and its `pop`, or a `save` and its `restore`, do not pair up."""

    code = "unbalanced-stream"


class InvalidGradient(SnapwireError):
    """A gradient's stops, radii or range describe nothing that can be drawn."""

    code = "invalid-gradient"


class InvalidPath(SnapwireError):
    """Path data is malformed."""

    code = "invalid-path"


class InvalidTransform(SnapwireError):
    """A transform is malformed, or overflows."""

    code = "invalid-transform"


class InvalidMarkup(SnapwireError):
    """Pango markup is malformed."""

    code = "invalid-markup"


class InvalidCss(SnapwireError):
    """A style is malformed, or names a file. The message gives the line."""

    code = "invalid-css"


class InvalidShader(SnapwireError):
    """A shader does not compile, or its uniforms or textures do not fit it."""

    code = "invalid-shader"


class InvalidImage(SnapwireError):
    """An image cannot be decoded."""

    code = "invalid-image"


class InvalidFont(SnapwireError):
    """A font cannot be loaded."""

    code = "invalid-font"


class EmptyScene(SnapwireError):
    """A scene has neither a size nor any content to take one from."""

    code = "empty-scene"


class UnknownId(SnapwireError):
    """No resource, surface or widget has that id."""

    code = "unknown-id"


class DuplicateId(SnapwireError):
    """A surface or a widget already has that id."""

    code = "duplicate-id"


class WrongResourceType(SnapwireError):
    """The id names a resource of another type."""

    code = "wrong-resource-type"


class ResourceCycle(SnapwireError):
    """A resource refers to itself, directly or through others."""

    code = "resource-cycle"


class InvalidLayout(SnapwireError):
    """A widget tree, or an edit to one, breaks a layout manager's rules."""

    code = "invalid-layout"


class ConflictingConstraints(SnapwireError):
    """Required constraints cannot all hold."""

    code = "conflicting-constraints"


class InvalidVfl(SnapwireError):
    """A line of the Visual Format Language is malformed."""

    code = "invalid-vfl"


class CallbackFailed(SnapwireError):
    """A custom layout's callback threw, stalled or broke GTK's rules."""

    code = "callback-failed"


class LimitExceeded(SnapwireError):
    """The request is past a limit. The message names it."""

    code = "limit-exceeded"


class Timeout(SnapwireError):
    """The request ran past the time limit, and its host was ended."""

    code = "timeout"


class OutOfMemory(SnapwireError):
    """The host passed its memory limit, and was ended."""

    code = "out-of-memory"


class Unauthorized(SnapwireError):
    """The token is missing or wrong."""

    code = "unauthorized"


class ForbiddenOrigin(SnapwireError):
    """The Origin is neither the server's own nor one that the operator listed."""

    code = "forbidden-origin"


class ForbiddenHost(SnapwireError):
    """The Host header is not a name that this server answers to."""

    code = "forbidden-host"


class NotAllowed(SnapwireError):
    """The operator has not turned this on, or this link does not grant it."""

    code = "not-allowed"


class NotFound(SnapwireError):
    """There is no such route or viewer link."""

    code = "not-found"


class UnsupportedMediaType(SnapwireError):
    """The body is not JSON, MessagePack or, to render, a `.node` file."""

    code = "unsupported-media-type"


class TooManyRequests(SnapwireError):
    """This client has too much under way. Retry later."""

    code = "too-many-requests"


class ServerFull(SnapwireError):
    """The server has no capacity for another session or request. Retry later."""

    code = "server-full"


class ShuttingDown(SnapwireError):
    """The server is draining. Retry, and another replica will answer."""

    code = "shutting-down"


class HostCrashed(SnapwireError):
    """The session's host died, and its resources with it. Define them again."""

    code = "host-crashed"


class HostUnavailable(SnapwireError):
    """No host could be started. The message gives the cause."""

    code = "host-unavailable"


class RendererUnavailable(SnapwireError):
    """The renderer, or the GLES context for shaders, cannot start."""

    code = "renderer-unavailable"


class SandboxUnavailable(SnapwireError):
    """No sandbox works on this machine."""

    code = "sandbox-unavailable"


class MissingDependency(SnapwireError):
    """A system package is missing. The message gives the command to run."""

    code = "missing-dependency"


class ConnectionLost(SnapwireError):
    """Raised by the client: the connection closed, or never opened."""

    code = "connection-lost"


class FileError(SnapwireError):
    """Raised by the command line: a file cannot be read or written."""

    code = "file-error"


class InternalError(SnapwireError):
    """A fault in Snapwire itself."""

    code = "internal-error"
