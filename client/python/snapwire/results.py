# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""The types of what a program receives, for annotations. Each value is a `Record`."""

from __future__ import annotations

from typing import Any, Literal, Union

from .record import OpenRecord, Record


class AccessibleNode(Record):
    #: One of ARIA's. A label is a `paragraph`, and the root an `application`
    role: str
    name: str
    description: str | None
    #: A password has none, and the state `protected`
    value: Union[str, float] | None
    #: The least and the most that a number can be
    range: list[float] | None
    states: list[AccessibleNodeState]
    #: In the surface's logical pixels
    rect: list[float]
    #: Its id in the tree
    widget: str | None
    #: That of a hit region
    tag: str | None
    children: list[AccessibleNode]


class Hit(Record):
    """In the region's coordinates"""

    tag: str
    x: float
    y: float


class BinLayout(Record):
    type: Literal["bin"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None


class BoxLayout(Record):
    type: Literal["box"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None
    orientation: Literal["horizontal", "vertical"] | None
    spacing: int | None
    homogeneous: bool | None
    baseline_position: Literal["top", "center", "bottom"] | None
    #: The child that gives a vertical box's baseline. GTK 4.12
    baseline_child: int | None


class CenterLayout(Record):
    type: Literal["center"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None
    orientation: Literal["horizontal", "vertical"] | None
    baseline_position: Literal["top", "center", "bottom"] | None
    #: `false` needs GTK 4.12
    shrink_center_last: bool | None


class ClampLayout(Record):
    type: Literal["clamp"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None
    orientation: Literal["horizontal", "vertical"] | None
    maximum_size: int | None
    tightening_threshold: int | None
    #: An sp is one pixel, and a pt is 4/3 of one
    unit: Literal["px", "pt", "sp"] | None


class Constraint(Record):
    """target.attribute (relation) source.attribute × multiplier + constant"""

    #: A child's id, a guide's name, or `super` for the widget itself
    target: str | None
    target_attribute: ConstraintTargetAttribute
    relation: Literal["le", "eq", "ge"] | None
    source: str | None
    #: With `none`, the target is related to `constant` alone
    source_attribute: ConstraintSourceAttribute | None
    multiplier: float | None
    constant: float | None
    strength: Union[ConstraintStrengthForm, int] | None


class Guide(Record):
    """An invisible rectangle that takes part in constraints"""

    name: str
    min_width: int | None
    min_height: int | None
    nat_width: int | None
    nat_height: int | None
    max_width: int | None
    max_height: int | None
    #: Of the natural size
    strength: ConstraintStrengthForm | None


class ConstraintLayout(Record):
    type: Literal["constraint"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None
    constraints: list[Constraint] | None
    guides: list[Guide] | None
    #: Lines of the Visual Format Language
    vfl: list[str] | None
    #: What `-` stands for in a horizontal line of `vfl`
    hspacing: int | None
    #: What `-` stands for in a vertical line of `vfl`
    vspacing: int | None


class CustomLayout(Record):
    type: Literal["custom"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None
    #: Tells the client's callbacks which of its layouts is meant
    name: str
    #: Without it, the host calls `customRequestMode`
    request_mode: Literal["height-for-width", "width-for-height", "constant-size"] | None
    #: Handed to each callback
    data: Any | None


class FixedLayout(Record):
    type: Literal["fixed"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None


class GridLayout(Record):
    type: Literal["grid"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None
    row_spacing: int | None
    column_spacing: int | None
    row_homogeneous: bool | None
    column_homogeneous: bool | None
    #: The row that gives the grid's own baseline
    baseline_row: int | None
    #: In a tree that flows over pages, how many rows repeat on each
    header_rows: int | None
    row_baseline_positions: list[list[Union[int, Literal["top", "center", "bottom"]]]] | None


class OverlayLayout(Record):
    type: Literal["overlay"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None


class WrapLayout(Record):
    type: Literal["wrap"]
    #: Names the manager, for `getLayoutWidget`
    id: str | None
    orientation: Literal["horizontal", "vertical"] | None
    child_spacing: int | None
    child_spacing_unit: Literal["px", "pt", "sp"] | None
    line_spacing: int | None
    line_spacing_unit: Literal["px", "pt", "sp"] | None
    #: With -1, that of all the children on one line
    natural_line_length: int | None
    natural_line_length_unit: Literal["px", "pt", "sp"] | None
    #: Where a line that is not full lies: 0 is its start
    align: float | None
    justify: Literal["none", "fill", "spread"] | None
    justify_last_line: bool | None
    line_homogeneous: bool | None
    pack_direction: Literal["start-to-end", "end-to-start"] | None
    #: Which size of a child must fit on a line
    wrap_policy: Literal["minimum", "natural"] | None
    wrap_reverse: bool | None


class GetLayoutManagerResult(Record):
    layout: Union[Layout, None]
    request_mode: Literal["height-for-width", "width-for-height", "constant-size"]


class GetLayoutWidgetResult(Record):
    widget: WidgetRef


class HelloResultLimits(Record):
    message_bytes: float
    commands: float
    nesting: float
    image_side: float
    image_pixels: float
    request_ms: float
    host_bytes: float
    blur_radius: float
    dashes: float
    text_length: float
    widgets: float
    pages: float
    callback_ms: float
    resources: float
    resource_bytes: float
    surfaces: float
    viewers: float
    entrances: float
    visitors: float
    visitors_per_minute: float
    visitor_grace_ms: float
    file_bytes: float
    transfer_bytes: float
    sessions: float
    pipelined_requests: float
    unread_bytes: float
    stalled_ms: float
    authenticate_ms: float


class HelloResult(Record):
    protocol: int
    gtk: str
    renderer: Literal["cairo", "gl", "vulkan"]
    renderer_reason: str
    sandbox: Literal["bubblewrap", "landlock", "none"]
    limits: HelloResultLimits
    offsets: Literal["utf-16", "utf-8", "code-points"]


class Timings(Record):
    """Milliseconds that the host spent on each stage"""

    #: Unpacking and validating the request, and loading its resources
    decode: float
    #: Shaping text, laying out widgets, building the tree and finding its damage
    build: float
    #: Building render nodes and drawing them
    draw: float
    #: Turning pixels into the format
    encode: float


class Stats(Record):
    """The work that this frame took. Only `gl` and `vulkan` have these counts"""

    #: Render nodes that were built, and not kept from an earlier frame
    nodes_built: float | None
    #: Textures that were handed to GSK for the first time
    textures_uploaded: float | None
    #: Parts that were drawn on the CPU
    fallbacks: float | None


class Warning(Record):
    """Something that was drawn, but probably not as it was meant"""

    code: WarningCode
    #: The cause and the remedy. Its wording may change
    message: str
    #: The first place in the request that has it
    path: str


class RenderResult(Record):
    #: In device pixels
    width: int
    #: In device pixels
    height: int
    format: RenderResultFormat
    data: bytes
    #: Of the content, in logical pixels
    bounds: list[float]
    #: How many a PDF has. `width` and `height` are those of the first
    pages: int | None
    timings: Timings
    stats: Stats
    warnings: list[Warning]


class DefineResultEntry(Record):
    width: float | None
    height: float | None
    #: Of a node or a paintable
    bounds: list[float] | None
    #: Of a font
    families: list[str] | None


class Measurement(Record):
    """Margins included"""

    minimum: int
    natural: int
    #: -1 if there is none
    minimum_baseline: int
    #: -1 if there is none
    natural_baseline: int
    request_mode: Literal["height-for-width", "width-for-height", "constant-size"]


class Allocation(Record):
    """Inside the widget's margins, and relative to its parent"""

    id: str | None
    x: float
    y: float
    width: int
    height: int
    #: From its top; -1 if it was given none
    baseline: int
    #: Only where a `fixed` parent does more than move it: the matrix from its coordinates to the parent's
    transform: list[float] | None
    children: list[Allocation]


class LayoutResult(Record):
    id: str | None
    x: float
    y: float
    width: int
    height: int
    #: From its top; -1 if it was given none
    baseline: int
    #: Only where a `fixed` parent does more than move it: the matrix from its coordinates to the parent's
    transform: list[float] | None
    children: list[Allocation]
    warnings: list[Warning]


class TextMetricsLine(Record):
    start: int
    #: Before the paragraph's line end, if there is one
    end: int
    #: Its logical box
    rect: list[float]
    #: From the top of the text
    baseline: float
    direction: Literal["ltr", "rtl"]


class TextMetricsSubstitutedFont(Record):
    requested: str
    used: str


class TextMetricsMissingGlyph(Record):
    character: str
    offset: int


class TextMetricsHit(Record):
    #: Of the nearest place for a caret
    offset: int
    #: Of the start of the character under the point, or of the nearest
    character: int
    line: int
    #: Whether the point is on the text
    inside: bool


class TextMetricsCaret(Record):
    #: Of no width: where text in the paragraph's direction would go in
    rect: list[float]
    #: Where text in the other direction would go in
    weak: list[float]
    line: int
    #: The place for a caret before this one, a whole grapheme away
    previous: int
    #: The place for a caret after this one
    next: int


class TextMetrics(Record):
    width: float
    height: float
    #: Of the first line
    baseline: float
    #: The box of `width` and `height`, which alignment can move
    logical: list[float]
    #: What is painted
    ink: list[float]
    lines: list[TextMetricsLine]
    wrapped: bool
    #: Whether any of the text is left out
    ellipsized: bool
    #: The families that draw it
    fonts: list[str]
    #: Families that were asked for and are not there
    substituted_fonts: list[TextMetricsSubstitutedFont]
    #: Characters that no font has, each at its first offset
    missing_glyphs: list[TextMetricsMissingGlyph]
    hits: list[TextMetricsHit] | None
    carets: list[TextMetricsCaret] | None
    #: The rects that cover each range
    selections: list[list[list[float]]] | None


class MeasureTextResultForm(Record):
    texts: list[TextMetrics]


class EditTreeResultMovedItem(Record):
    id: str | None
    x: float
    y: float
    width: int
    height: int
    #: From its top; -1 if it was given none
    baseline: int
    #: Only where a `fixed` parent does more than move it: the matrix from its coordinates to the parent's
    transform: list[float] | None
    #: Child indices, for a widget with no id
    path: list[int] | None


class EditTreeResult(Record):
    #: Each allocation that is new or different since the last reply about this tree, parents first
    moved: list[EditTreeResultMovedItem]
    #: The ids of widgets that have since been removed or hidden
    removed: list[str]


class PresentResultDamageItem(Record):
    #: In device pixels
    rect: list[float]
    data: bytes


class PresentResult(Record):
    #: Counts from 1
    frame: int
    #: Of the surface, in device pixels
    width: int
    #: Of the surface, in device pixels
    height: int
    scale: float
    damage: list[PresentResultDamageItem]
    timings: Timings
    stats: Stats
    warnings: list[Warning]


class ReadSurfaceResultCopy(Record):
    #: Where the pixels go, in device pixels
    rect: list[float]
    #: The top left corner of where they are. The two may overlap
    from_: list[int]


class ReadSurfaceResult(Record):
    #: Counts from 1
    frame: int
    #: Of the surface, in device pixels
    width: int
    #: Of the surface, in device pixels
    height: int
    scale: float
    damage: list[PresentResultDamageItem]
    timings: Timings
    stats: Stats
    #: To make in order, before the damage is drawn
    copies: list[ReadSurfaceResultCopy] | None


class HitTestResult(Record):
    hits: list[Hit]


class ShareSurfaceResult(Record):
    #: The link, from the server's root
    path: str


class ChosenFile(Record):
    #: With no folder. Like the type, it is a stranger's word
    name: str
    #: A media type, or empty
    type: str
    data: bytes


class PointerDownInput(Record):
    """A button of a mouse or a pen went down"""

    type: Literal["pointer-down"]
    #: In the surface's logical pixels
    x: float
    #: In the surface's logical pixels
    y: float
    modifiers: list[PointerDownInputModifier]
    #: As in GDK: 1 is primary, 2 middle and 3 secondary
    button: int
    #: 2 for the second click of a double click, and so on
    clicks: int
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class PointerUpInput(Record):
    """The button came up, even outside the surface"""

    type: Literal["pointer-up"]
    #: In the surface's logical pixels
    x: float
    #: In the surface's logical pixels
    y: float
    modifiers: list[PointerDownInputModifier]
    #: As in GDK: 1 is primary, 2 middle and 3 secondary
    button: int
    #: 2 for the second click of a double click, and so on
    clicks: int
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class PointerMoveInput(Record):
    """The pointer moved. Moves that pile up are merged into the last"""

    type: Literal["pointer-move"]
    #: In the surface's logical pixels
    x: float
    #: In the surface's logical pixels
    y: float
    modifiers: list[PointerDownInputModifier]
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class PointerLeaveInput(Record):
    """The pointer left the surface"""

    type: Literal["pointer-leave"]
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class WheelInput(Record):
    """A wheel or a touchpad scrolled, by logical pixels"""

    type: Literal["wheel"]
    #: In the surface's logical pixels
    x: float
    #: In the surface's logical pixels
    y: float
    modifiers: list[PointerDownInputModifier]
    dx: float
    dy: float
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class TouchBeginInput(Record):
    """A finger touched the screen"""

    type: Literal["touch-begin"]
    #: In the surface's logical pixels
    x: float
    #: In the surface's logical pixels
    y: float
    modifiers: list[PointerDownInputModifier]
    #: The same from the beginning of a touch to its end
    touch: int
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class TouchUpdateInput(Record):
    """The finger moved"""

    type: Literal["touch-update"]
    #: In the surface's logical pixels
    x: float
    #: In the surface's logical pixels
    y: float
    modifiers: list[PointerDownInputModifier]
    #: The same from the beginning of a touch to its end
    touch: int
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class TouchEndInput(Record):
    """The finger lifted"""

    type: Literal["touch-end"]
    #: In the surface's logical pixels
    x: float
    #: In the surface's logical pixels
    y: float
    modifiers: list[PointerDownInputModifier]
    #: The same from the beginning of a touch to its end
    touch: int
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class TouchCancelInput(Record):
    """The system took the touch over"""

    type: Literal["touch-cancel"]
    #: In the surface's logical pixels
    x: float
    #: In the surface's logical pixels
    y: float
    modifiers: list[PointerDownInputModifier]
    #: The same from the beginning of a touch to its end
    touch: int
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class KeyDownInput(Record):
    """A key went down. What it types follows as `text`"""

    type: Literal["key-down"]
    #: As in the DOM's KeyboardEvent: `a`, `A`, `Enter`, `ArrowLeft`
    key: str
    repeat: bool
    modifiers: list[PointerDownInputModifier]
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class KeyUpInput(Record):
    """The key came up"""

    type: Literal["key-up"]
    #: As in the DOM's KeyboardEvent: `a`, `A`, `Enter`, `ArrowLeft`
    key: str
    repeat: bool
    modifiers: list[PointerDownInputModifier]
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class TextInput(Record):
    """Text was typed, pasted or committed by an input method. It replaces any preedit"""

    type: Literal["text"]
    text: str
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class PreeditInput(Record):
    """The text that an input method is composing changed. It is empty when that ends"""

    type: Literal["preedit"]
    text: str
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class FocusInput(Record):
    """The viewer or the window gained or lost the keyboard"""

    type: Literal["focus"]
    focused: bool
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class ResizeInput(Record):
    """The size of the viewport, in logical pixels. Each source begins with one"""

    type: Literal["resize"]
    width: float
    height: float
    scale: float
    #: A browser's preference. A change of it is a `resize` too
    color_scheme: Literal["light", "dark"] | None
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class CloseInput(Record):
    """The viewer went away, or the user closed the window. Nothing more comes from this source"""

    type: Literal["close"]
    surface: str
    #: 0 for the native window, and -1 for `sendInput`; each viewer has a number of its own
    source: int
    #: The regions under the event, topmost first. For keys, text and focus: under the last press
    hits: list[Hit]
    #: That of the first hit
    tag: str | None
    #: On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates
    widget: Union[str, list[int]] | None


class SurfaceFailedEvent(Record):
    surface: str
    code: str
    message: str
    path: str | None


class ViewersEvent(Record):
    surface: str
    count: int


class FilesChosenEvent(Record):
    surface: str
    request: str
    source: int
    files: list[ChosenFile]


class ShortcutEvent(Record):
    surface: str
    source: int
    key: str
    modifiers: list[PointerDownInputModifier]


class VisitorEvent(Record):
    entrance: str
    #: The same after a reload, a reconnection or a restart of the server
    visitor: str
    #: Of the viewport, in logical pixels
    width: float
    #: Of the viewport, in logical pixels
    height: float
    scale: float
    color_scheme: Literal["light", "dark"]
    #: The browser's, as a BCP 47 tag
    language: str
    #: The header that `--user-header` names, if a trusted proxy sent it
    user: str | None


class VisitorLeftEvent(Record):
    entrance: str
    #: The same after a reload, a reconnection or a restart of the server
    visitor: str


class SignalEvent(Record):
    surface: str
    tree: str
    widget: WidgetRef
    #: As `on` spells it
    signal: str
    #: A widget among them is a `WidgetRef`. For `notify::`, the new value
    arguments: list[Any]
    #: For a widget in a cell, the position of its row
    row: int | None
    #: For a widget in a cell, its view. `widget` is then within the cell
    view: WidgetRef | None


class RowsFailedEvent(Record):
    tree: str
    #: The `RemoteList`, by its id
    list: WidgetRef
    code: str
    message: str
    path: str | None


AccessibleNodeState = Literal[
    "focused",
    "disabled",
    "checked",
    "mixed",
    "pressed",
    "selected",
    "expanded",
    "collapsed",
    "invalid",
    "busy",
    "readonly",
    "multiline",
    "haspopup",
    "modal",
    "protected",
    "offscreen",
]
GetWidgetResult = OpenRecord
GetLayoutChildResult = OpenRecord
ConstraintTargetAttribute = Literal["left", "right", "top", "bottom", "start", "end", "width", "height", "center-x", "center-y", "baseline"]
ConstraintSourceAttribute = Literal[
    "none",
    "left",
    "right",
    "top",
    "bottom",
    "start",
    "end",
    "width",
    "height",
    "center-x",
    "center-y",
    "baseline",
]
ConstraintStrengthForm = Literal["required", "strong", "medium", "weak"]
Layout = Union[
    BinLayout,
    BoxLayout,
    CenterLayout,
    ClampLayout,
    ConstraintLayout,
    CustomLayout,
    FixedLayout,
    GridLayout,
    OverlayLayout,
    WrapLayout,
]
WidgetRef = Union[str, list[int]]
CallWidgetResult = Any
RenderResultFormat = Literal["png", "jpeg", "webp", "svg", "pdf", "node", "rgba", "bgra-premultiplied"]
WarningCode = Literal["font-substituted", "missing-glyphs", "content-overflows", "unused-css"]
DefineResult = dict[str, DefineResultEntry]
MeasureResult = Measurement
MeasureTextResult = Union[TextMetrics, MeasureTextResultForm]
PointerDownInputModifier = Literal["shift", "control", "alt", "meta"]
Input = Union[
    PointerDownInput,
    PointerUpInput,
    PointerMoveInput,
    PointerLeaveInput,
    WheelInput,
    TouchBeginInput,
    TouchUpdateInput,
    TouchEndInput,
    TouchCancelInput,
    KeyDownInput,
    KeyUpInput,
    TextInput,
    PreeditInput,
    FocusInput,
    ResizeInput,
    CloseInput,
]
InputEvent = Input
