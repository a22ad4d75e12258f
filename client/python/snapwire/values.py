# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""The types of what a program sends."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypedDict, Union

from .recording import Recording
from .wire import Encodable

if TYPE_CHECKING:
    from typing_extensions import Required


class Field(TypedDict, total=False):
    field: Required[str]


class TextTabForm(TypedDict, total=False):
    position: Required[float]
    alignment: TextTabFormAlignment
    decimal_point: str


class Text(TypedDict, total=False):
    #: Plain text. Give this or `markup`
    text: str
    #: Pango markup. Offsets count the text that is left without its tags
    markup: str
    #: A Pango font description, or a font as in CSS; what it leaves out is from "Sans 16px"
    font: str
    #: The width to wrap, ellipsize and align to, in pixels
    width: float
    #: Where lines may break; "word" by default
    wrap: Literal["word", "char", "word-char"]
    #: Where "…" stands for what does not fit
    ellipsize: TextEllipsize
    #: The most lines to show, over all paragraphs
    lines: int
    alignment: Literal["left", "center", "right"]
    #: The least font size, in pixels, to which it shrinks to fit its width and `lines`
    shrink_to: float
    #: Stretches wrapped lines to the width
    justify: bool
    justify_last_line: bool
    #: Of each paragraph's first line, in pixels; if negative, of its other lines
    indent: float
    #: Pixels between lines
    spacing: float
    #: The distance between baselines, in line heights; it replaces `spacing`
    line_spacing: float
    #: Scales each line's box, half above and half below
    line_height: float
    #: Pixels between letters
    letter_spacing: float
    #: Tab stops, in pixels; the last gap repeats
    tabs: Sequence[Union[float, TextTabForm]]
    #: Of every paragraph; without it, each one's own letters decide
    direction: Literal["ltr", "rtl"]
    #: Chooses fonts and letter forms; "en" by default
    language: str
    #: OpenType features, such as "tnum, liga=0"
    features: str
    #: The axes of a variable font, such as "wght=650"
    variations: str
    #: Whether a break inside a word shows a hyphen; true by default
    insert_hyphens: bool
    #: Shows line ends as glyphs, on one line
    single_paragraph_mode: bool


class Style(TypedDict, total=False):
    #: GTK CSS, applied to a node named `widget`
    css: Required[str]
    #: The node's style classes
    classes: Sequence[str]
    #: One or more GtkStateFlags, by nick or by pseudo-class
    state: Union[Sequence[StyleStateFormItem], StyleStateFormItem]


class TextQuery(TypedDict, total=False):
    #: Plain text. Give this or `markup`
    text: str
    #: Pango markup. Offsets count the text that is left without its tags
    markup: str
    #: A Pango font description, or a font as in CSS; what it leaves out is from "Sans 16px"
    font: str
    #: The width to wrap, ellipsize and align to, in pixels
    width: float
    #: Where lines may break; "word" by default
    wrap: Literal["word", "char", "word-char"]
    #: Where "…" stands for what does not fit
    ellipsize: TextEllipsize
    #: The most lines to show, over all paragraphs
    lines: int
    alignment: Literal["left", "center", "right"]
    #: The least font size, in pixels, to which it shrinks to fit its width and `lines`
    shrink_to: float
    #: Stretches wrapped lines to the width
    justify: bool
    justify_last_line: bool
    #: Of each paragraph's first line, in pixels; if negative, of its other lines
    indent: float
    #: Pixels between lines
    spacing: float
    #: The distance between baselines, in line heights; it replaces `spacing`
    line_spacing: float
    #: Scales each line's box, half above and half below
    line_height: float
    #: Pixels between letters
    letter_spacing: float
    #: Tab stops, in pixels; the last gap repeats
    tabs: Sequence[Union[float, TextTabForm]]
    #: Of every paragraph; without it, each one's own letters decide
    direction: Literal["ltr", "rtl"]
    #: Chooses fonts and letter forms; "en" by default
    language: str
    #: OpenType features, such as "tnum, liga=0"
    features: str
    #: The axes of a variable font, such as "wght=650"
    variations: str
    #: Whether a break inside a word shows a hyphen; true by default
    insert_hyphens: bool
    #: Shows line ends as glyphs, on one line
    single_paragraph_mode: bool
    #: A text resource, in place of `text` or `markup`; properties beside it override its own
    id: str
    #: To map to `hits`
    points: Sequence[Sequence[float]]
    #: To map to `carets`
    offsets: Sequence[int]
    #: To map to `selections`
    ranges: Sequence[Sequence[int]]


class Stroke(TypedDict, total=False):
    line_width: Required[float]
    line_cap: Literal["butt", "round", "square"]
    line_join: Literal["miter", "round", "bevel"]
    #: A miter of about a million pixels is bevelled whatever this is.
    miter_limit: float
    dash: Sequence[float]
    dash_offset: float


class GlyphRun(TypedDict, total=False):
    #: A Pango font description, or a font as in CSS
    font: Required[str]
    glyphs: Required[Sequence[Union[Sequence[Union[int, Union[float, None], float, Sequence[Literal["same-cluster", "color"]]]], str]]]
    hint_style: Literal["none", "slight", "full"]
    antialias: Literal["none", "gray"]
    hint_metrics: Literal["off", "on"]


class RegionRole(TypedDict, total=False):
    """What a screen reader is told of a hit region"""

    #: One of ARIA's
    role: Required[RegionRoleRole]
    name: str
    description: str
    value: Union[str, float]
    #: The least and the most that a number can be
    range: Sequence[float]
    states: Sequence[RegionRoleState]


class Shader(TypedDict, total=False):
    #: GLSL with GSK's `mainImage`
    source: Required[str]


class IdentityComponentTransfer(TypedDict, total=False):
    """C"""

    type: Required[Literal["identity"]]


class LevelsComponentTransfer(TypedDict, total=False):
    """(floor(C · n) + 0.5) / n"""

    type: Required[Literal["levels"]]
    n: Required[float]


class LinearComponentTransfer(TypedDict, total=False):
    """C · m + b"""

    type: Required[Literal["linear"]]
    m: Required[float]
    b: Required[float]


class GammaComponentTransfer(TypedDict, total=False):
    """amp · C ^ exp + ofs"""

    type: Required[Literal["gamma"]]
    amp: Required[float]
    exp: Required[float]
    ofs: Required[float]


class DiscreteComponentTransfer(TypedDict, total=False):
    """Steps of equal width"""

    type: Required[Literal["discrete"]]
    values: Required[Sequence[float]]


class TableComponentTransfer(TypedDict, total=False):
    """Straight lines between evenly spaced values"""

    type: Required[Literal["table"]]
    values: Required[Sequence[float]]


class SolidCairoPattern(TypedDict, total=False):
    type: Required[Literal["solid"]]
    color: Required[Color]
    extend: SolidCairoPatternExtend
    filter: SolidCairoPatternFilter
    #: From user space to the pattern's own
    matrix: Sequence[float]


class LinearCairoPattern(TypedDict, total=False):
    type: Required[Literal["linear"]]
    start: Required[Sequence[float]]
    end: Required[Sequence[float]]
    stops: Required[Sequence[tuple[float, Color]]]
    extend: SolidCairoPatternExtend
    filter: SolidCairoPatternFilter
    #: From user space to the pattern's own
    matrix: Sequence[float]


class RadialCairoPattern(TypedDict, total=False):
    type: Required[Literal["radial"]]
    start: Required[Sequence[float]]
    end: Required[Sequence[float]]
    stops: Required[Sequence[tuple[float, Color]]]
    extend: SolidCairoPatternExtend
    filter: SolidCairoPatternFilter
    #: From user space to the pattern's own
    matrix: Sequence[float]


class MeshCairoPatternPatch(TypedDict, total=False):
    #: 3 or 4 corners; or 12 points around four cubic sides, and optionally the 4 inner control points
    points: Required[Sequence[Sequence[float]]]
    #: One for each corner
    colors: Required[Sequence[Color]]


class MeshCairoPattern(TypedDict, total=False):
    type: Required[Literal["mesh"]]
    patches: Required[Sequence[MeshCairoPatternPatch]]
    extend: SolidCairoPatternExtend
    filter: SolidCairoPatternFilter
    #: From user space to the pattern's own
    matrix: Sequence[float]


class TextureCairoPattern(TypedDict, total=False):
    type: Required[Literal["texture"]]
    texture: Required[str]
    extend: SolidCairoPatternExtend
    filter: SolidCairoPatternFilter
    #: From user space to the pattern's own
    matrix: Sequence[float]


class RecordingCairoPattern(TypedDict, total=False):
    type: Required[Literal["recording"]]
    rect: Required[Rect]
    #: Cairo calls
    calls: Required[Sequence[Any]]
    extend: SolidCairoPatternExtend
    filter: SolidCairoPatternFilter
    #: From user space to the pattern's own
    matrix: Sequence[float]


class PointerDownSentInput(TypedDict, total=False):
    """A button of a mouse or a pen went down"""

    type: Required[Literal["pointer-down"]]
    #: In the surface's logical pixels
    x: Required[float]
    #: In the surface's logical pixels
    y: Required[float]
    modifiers: Sequence[PointerDownSentInputModifier]
    #: As in GDK: 1 is primary, 2 middle and 3 secondary
    button: int
    #: 2 for the second click of a double click, and so on
    clicks: int


class PointerUpSentInput(TypedDict, total=False):
    """The button came up, even outside the surface"""

    type: Required[Literal["pointer-up"]]
    #: In the surface's logical pixels
    x: Required[float]
    #: In the surface's logical pixels
    y: Required[float]
    modifiers: Sequence[PointerDownSentInputModifier]
    #: As in GDK: 1 is primary, 2 middle and 3 secondary
    button: int
    #: 2 for the second click of a double click, and so on
    clicks: int


class PointerMoveSentInput(TypedDict, total=False):
    """The pointer moved. Moves that pile up are merged into the last"""

    type: Required[Literal["pointer-move"]]
    #: In the surface's logical pixels
    x: Required[float]
    #: In the surface's logical pixels
    y: Required[float]
    modifiers: Sequence[PointerDownSentInputModifier]


class PointerLeaveSentInput(TypedDict, total=False):
    """The pointer left the surface"""

    type: Required[Literal["pointer-leave"]]


class WheelSentInput(TypedDict, total=False):
    """A wheel or a touchpad scrolled, by logical pixels"""

    type: Required[Literal["wheel"]]
    #: In the surface's logical pixels
    x: Required[float]
    #: In the surface's logical pixels
    y: Required[float]
    modifiers: Sequence[PointerDownSentInputModifier]
    dx: Required[float]
    dy: Required[float]


class TouchBeginSentInput(TypedDict, total=False):
    """A finger touched the screen"""

    type: Required[Literal["touch-begin"]]
    #: In the surface's logical pixels
    x: Required[float]
    #: In the surface's logical pixels
    y: Required[float]
    modifiers: Sequence[PointerDownSentInputModifier]
    #: The same from the beginning of a touch to its end
    touch: Required[int]


class TouchUpdateSentInput(TypedDict, total=False):
    """The finger moved"""

    type: Required[Literal["touch-update"]]
    #: In the surface's logical pixels
    x: Required[float]
    #: In the surface's logical pixels
    y: Required[float]
    modifiers: Sequence[PointerDownSentInputModifier]
    #: The same from the beginning of a touch to its end
    touch: Required[int]


class TouchEndSentInput(TypedDict, total=False):
    """The finger lifted"""

    type: Required[Literal["touch-end"]]
    #: In the surface's logical pixels
    x: Required[float]
    #: In the surface's logical pixels
    y: Required[float]
    modifiers: Sequence[PointerDownSentInputModifier]
    #: The same from the beginning of a touch to its end
    touch: Required[int]


class TouchCancelSentInput(TypedDict, total=False):
    """The system took the touch over"""

    type: Required[Literal["touch-cancel"]]
    #: In the surface's logical pixels
    x: Required[float]
    #: In the surface's logical pixels
    y: Required[float]
    modifiers: Sequence[PointerDownSentInputModifier]
    #: The same from the beginning of a touch to its end
    touch: Required[int]


class KeyDownSentInput(TypedDict, total=False):
    """A key went down. What it types follows as `text`"""

    type: Required[Literal["key-down"]]
    #: As in the DOM's KeyboardEvent: `a`, `A`, `Enter`, `ArrowLeft`
    key: Required[str]
    repeat: bool
    modifiers: Sequence[PointerDownSentInputModifier]


class KeyUpSentInput(TypedDict, total=False):
    """The key came up"""

    type: Required[Literal["key-up"]]
    #: As in the DOM's KeyboardEvent: `a`, `A`, `Enter`, `ArrowLeft`
    key: Required[str]
    repeat: bool
    modifiers: Sequence[PointerDownSentInputModifier]


class TextSentInput(TypedDict, total=False):
    """Text was typed, pasted or committed by an input method. It replaces any preedit"""

    type: Required[Literal["text"]]
    text: Required[str]


class PreeditSentInput(TypedDict, total=False):
    """The text that an input method is composing changed. It is empty when that ends"""

    type: Required[Literal["preedit"]]
    text: Required[str]


class FocusSentInput(TypedDict, total=False):
    """The viewer or the window gained or lost the keyboard"""

    type: Required[Literal["focus"]]
    focused: Required[bool]


class ResizeSentInput(TypedDict, total=False):
    """The size of the viewport, in logical pixels. Each source begins with one"""

    type: Required[Literal["resize"]]
    width: Required[float]
    height: Required[float]
    scale: Required[float]
    #: A browser's preference. A change of it is a `resize` too
    color_scheme: Literal["light", "dark"]


class CloseSentInput(TypedDict, total=False):
    """The viewer went away, or the user closed the window. Nothing more comes from this source"""

    type: Required[Literal["close"]]


class SetPageShortcut(TypedDict, total=False):
    #: As in the DOM's KeyboardEvent, in either case: `s`, `F2`
    key: Required[str]
    #: All that are held. A Mac's Cmd counts as `control`
    modifiers: Sequence[PointerDownSentInputModifier]


class TextureResource(TypedDict, total=False):
    type: Required[Literal["texture"]]
    data: Required[Union[str, bytes]]
    #: For raw pixels, with `width` and `height`
    format: Literal["rgba", "bgra-premultiplied"]
    #: Of raw pixels, or the width to draw an SVG at
    width: int
    #: Of raw pixels, or the height to draw an SVG at
    height: int


class FontResource(TypedDict, total=False):
    type: Required[Literal["font"]]
    data: Required[Union[str, bytes]]


class NodeResource(TypedDict, total=False):
    type: Required[Literal["node"]]
    commands: Required[Stream]


class PaintableResource(TypedDict, total=False):
    type: Required[Literal["paintable"]]
    commands: Required[Stream]
    #: Its intrinsic width; without one, that of its content
    width: float
    #: Its intrinsic height; without one, that of its content
    height: float


class TextResource(TypedDict, total=False):
    #: Plain text. Give this or `markup`
    text: str
    #: Pango markup. Offsets count the text that is left without its tags
    markup: str
    #: A Pango font description, or a font as in CSS; what it leaves out is from "Sans 16px"
    font: str
    #: The width to wrap, ellipsize and align to, in pixels
    width: float
    #: Where lines may break; "word" by default
    wrap: Literal["word", "char", "word-char"]
    #: Where "…" stands for what does not fit
    ellipsize: TextEllipsize
    #: The most lines to show, over all paragraphs
    lines: int
    alignment: Literal["left", "center", "right"]
    #: The least font size, in pixels, to which it shrinks to fit its width and `lines`
    shrink_to: float
    #: Stretches wrapped lines to the width
    justify: bool
    justify_last_line: bool
    #: Of each paragraph's first line, in pixels; if negative, of its other lines
    indent: float
    #: Pixels between lines
    spacing: float
    #: The distance between baselines, in line heights; it replaces `spacing`
    line_spacing: float
    #: Scales each line's box, half above and half below
    line_height: float
    #: Pixels between letters
    letter_spacing: float
    #: Tab stops, in pixels; the last gap repeats
    tabs: Sequence[Union[float, TextTabForm]]
    #: Of every paragraph; without it, each one's own letters decide
    direction: Literal["ltr", "rtl"]
    #: Chooses fonts and letter forms; "en" by default
    language: str
    #: OpenType features, such as "tnum, liga=0"
    features: str
    #: The axes of a variable font, such as "wght=650"
    variations: str
    #: Whether a break inside a word shows a hyphen; true by default
    insert_hyphens: bool
    #: Shows line ends as glyphs, on one line
    single_paragraph_mode: bool
    type: Required[Literal["text"]]


class StyleResource(TypedDict, total=False):
    #: GTK CSS, applied to a node named `widget`
    css: Required[str]
    #: The node's style classes
    classes: Sequence[str]
    #: One or more GtkStateFlags, by nick or by pseudo-class
    state: Union[Sequence[StyleStateFormItem], StyleStateFormItem]
    type: Required[Literal["style"]]


class ShaderResource(TypedDict, total=False):
    #: GLSL with GSK's `mainImage`
    source: Required[str]
    type: Required[Literal["shader"]]


class TreeResource(TypedDict, total=False):
    type: Required[Literal["tree"]]
    root: Required[Widget]


class Page(TypedDict, total=False):
    #: In logical pixels, each of which is a point at scale 1
    width: Required[float]
    height: Required[float]
    commands: Stream
    #: In place of `commands`: a tree that flows over as many pages as it needs
    root: Union[Widget, str]
    #: Around the header, the root and the footer: one length, or the top, right, bottom and left
    margin: Union[float, Sequence[float]]
    #: Above the root on each page. `{page}` and `{pages}` in its text are filled in
    header: Widget
    #: The same, below the root
    footer: Widget


class RenderMetadata(TypedDict, total=False):
    """For `pdf`; other formats leave it out"""

    title: str
    author: str
    subject: str


class MeasureTextOptions(TypedDict, total=False):
    #: Plain text. Give this or `markup`
    text: str
    #: Pango markup. Offsets count the text that is left without its tags
    markup: str
    #: A Pango font description, or a font as in CSS; what it leaves out is from "Sans 16px"
    font: str
    #: The width to wrap, ellipsize and align to, in pixels
    width: float
    #: Where lines may break; "word" by default
    wrap: Literal["word", "char", "word-char"]
    #: Where "…" stands for what does not fit
    ellipsize: TextEllipsize
    #: The most lines to show, over all paragraphs
    lines: int
    alignment: Literal["left", "center", "right"]
    #: The least font size, in pixels, to which it shrinks to fit its width and `lines`
    shrink_to: float
    #: Stretches wrapped lines to the width
    justify: bool
    justify_last_line: bool
    #: Of each paragraph's first line, in pixels; if negative, of its other lines
    indent: float
    #: Pixels between lines
    spacing: float
    #: The distance between baselines, in line heights; it replaces `spacing`
    line_spacing: float
    #: Scales each line's box, half above and half below
    line_height: float
    #: Pixels between letters
    letter_spacing: float
    #: Tab stops, in pixels; the last gap repeats
    tabs: Sequence[Union[float, TextTabForm]]
    #: Of every paragraph; without it, each one's own letters decide
    direction: Literal["ltr", "rtl"]
    #: Chooses fonts and letter forms; "en" by default
    language: str
    #: OpenType features, such as "tnum, liga=0"
    features: str
    #: The axes of a variable font, such as "wght=650"
    variations: str
    #: Whether a break inside a word shows a hyphen; true by default
    insert_hyphens: bool
    #: Shows line ends as glyphs, on one line
    single_paragraph_mode: bool
    #: A text resource, in place of `text` or `markup`; properties beside it override its own
    id: str
    #: To map to `hits`
    points: Sequence[Sequence[float]]
    #: To map to `carets`
    offsets: Sequence[int]
    #: To map to `selections`
    ranges: Sequence[Sequence[int]]
    #: Fonts or texts that last for this request
    resources: Mapping[str, Resource]


class InsertEdit(TypedDict, total=False):
    """Adds a widget, with its children."""

    op: Required[Literal["insert"]]
    parent: Required[WidgetRef]
    #: Its place among the children; without it, the last
    index: int
    widget: Required[Widget]


class MoveEdit(TypedDict, total=False):
    """Moves a widget. It keeps its layout properties if the new manager is of the same type."""

    op: Required[Literal["move"]]
    widget: Required[WidgetRef]
    parent: Required[WidgetRef]
    #: Its place among the children; without it, the last
    index: int
    layout_child: LayoutChild
    #: Its place in a parent that is a control, such as `start` or `suffix`
    slot: str


class RemoveEdit(TypedDict, total=False):
    """Removes a widget, with its children."""

    op: Required[Literal["remove"]]
    widget: Required[WidgetRef]


class SetEdit(TypedDict, total=False):
    """Changes properties. `null` puts one back to its default."""

    op: Required[Literal["set"]]
    widget: Required[WidgetRef]
    #: Keys of a `Widget`, or of a `Control` and its class
    properties: Required[Mapping[str, Any]]


class SetLayoutChildEdit(TypedDict, total=False):
    """Changes layout properties. `null` puts one back to its default."""

    op: Required[Literal["setLayoutChild"]]
    widget: Required[WidgetRef]
    properties: Required[LayoutChild]


class BinLayout(TypedDict, total=False):
    type: Required[Literal["bin"]]
    #: Names the manager, for `getLayoutWidget`
    id: str


class BoxLayout(TypedDict, total=False):
    type: Required[Literal["box"]]
    #: Names the manager, for `getLayoutWidget`
    id: str
    orientation: Literal["horizontal", "vertical"]
    spacing: int
    homogeneous: bool
    baseline_position: Literal["top", "center", "bottom"]
    #: The child that gives a vertical box's baseline. GTK 4.12
    baseline_child: int


class CenterLayout(TypedDict, total=False):
    type: Required[Literal["center"]]
    #: Names the manager, for `getLayoutWidget`
    id: str
    orientation: Literal["horizontal", "vertical"]
    baseline_position: Literal["top", "center", "bottom"]
    #: `false` needs GTK 4.12
    shrink_center_last: bool


class ClampLayout(TypedDict, total=False):
    type: Required[Literal["clamp"]]
    #: Names the manager, for `getLayoutWidget`
    id: str
    orientation: Literal["horizontal", "vertical"]
    maximum_size: int
    tightening_threshold: int
    #: An sp is one pixel, and a pt is 4/3 of one
    unit: Literal["px", "pt", "sp"]


class Constraint(TypedDict, total=False):
    """target.attribute (relation) source.attribute × multiplier + constant"""

    #: A child's id, a guide's name, or `super` for the widget itself
    target: str
    target_attribute: Required[ConstraintTargetAttribute]
    relation: Literal["le", "eq", "ge"]
    source: str
    #: With `none`, the target is related to `constant` alone
    source_attribute: ConstraintSourceAttribute
    multiplier: float
    constant: float
    strength: Union[ConstraintStrengthForm, int]


class Guide(TypedDict, total=False):
    """An invisible rectangle that takes part in constraints"""

    name: Required[str]
    min_width: int
    min_height: int
    nat_width: int
    nat_height: int
    max_width: int
    max_height: int
    #: Of the natural size
    strength: ConstraintStrengthForm


class ConstraintLayout(TypedDict, total=False):
    type: Required[Literal["constraint"]]
    #: Names the manager, for `getLayoutWidget`
    id: str
    constraints: Sequence[Constraint]
    guides: Sequence[Guide]
    #: Lines of the Visual Format Language
    vfl: Sequence[str]
    #: What `-` stands for in a horizontal line of `vfl`
    hspacing: int
    #: What `-` stands for in a vertical line of `vfl`
    vspacing: int


class CustomLayout(TypedDict, total=False):
    type: Required[Literal["custom"]]
    #: Names the manager, for `getLayoutWidget`
    id: str
    #: Tells the client's callbacks which of its layouts is meant
    name: Required[str]
    #: Without it, the host calls `customRequestMode`
    request_mode: Literal["height-for-width", "width-for-height", "constant-size"]
    #: Handed to each callback
    data: Any


class FixedLayout(TypedDict, total=False):
    type: Required[Literal["fixed"]]
    #: Names the manager, for `getLayoutWidget`
    id: str


class GridLayout(TypedDict, total=False):
    type: Required[Literal["grid"]]
    #: Names the manager, for `getLayoutWidget`
    id: str
    row_spacing: int
    column_spacing: int
    row_homogeneous: bool
    column_homogeneous: bool
    #: The row that gives the grid's own baseline
    baseline_row: int
    #: In a tree that flows over pages, how many rows repeat on each
    header_rows: int
    row_baseline_positions: Sequence[tuple[int, Literal["top", "center", "bottom"]]]


class OverlayLayout(TypedDict, total=False):
    type: Required[Literal["overlay"]]
    #: Names the manager, for `getLayoutWidget`
    id: str


class WrapLayout(TypedDict, total=False):
    type: Required[Literal["wrap"]]
    #: Names the manager, for `getLayoutWidget`
    id: str
    orientation: Literal["horizontal", "vertical"]
    child_spacing: int
    child_spacing_unit: Literal["px", "pt", "sp"]
    line_spacing: int
    line_spacing_unit: Literal["px", "pt", "sp"]
    #: With -1, that of all the children on one line
    natural_line_length: int
    natural_line_length_unit: Literal["px", "pt", "sp"]
    #: Where a line that is not full lies: 0 is its start
    align: float
    justify: Literal["none", "fill", "spread"]
    justify_last_line: bool
    line_homogeneous: bool
    pack_direction: Literal["start-to-end", "end-to-start"]
    #: Which size of a child must fit on a line
    wrap_policy: Literal["minimum", "natural"]
    wrap_reverse: bool


class SetLayoutEdit(TypedDict, total=False):
    """Replaces a widget's manager. One of another type resets its children's layout properties."""

    op: Required[Literal["setLayout"]]
    widget: Required[WidgetRef]
    layout: Required[Union[Layout, None]]


class LayoutChangedEdit(TypedDict, total=False):
    """Has a widget measured and allocated again: for when a custom layout's answers change."""

    op: Required[Literal["layoutChanged"]]
    widget: Required[WidgetRef]


class EditTreeLayout(TypedDict, total=False):
    #: Without it, the natural width. One below the minimum is raised to it
    width: int
    #: Without it, the natural height. One below the minimum is raised to it
    height: int
    #: From the top, for a root that aligns to a baseline
    baseline: int


class ReadSurfaceOptions(TypedDict, total=False):
    since: int
    format: ReadSurfaceOptionsFormat
    #: For `jpeg` and `webp`; 90 by default, and 100 is lossless in `webp`
    quality: int
    #: Allows `copies` of what has moved since a frame that was read this way
    copies: bool


class ShareSurfaceOptions(TypedDict, total=False):
    #: Viewers of such a link send no input
    view_only: bool


class RequestFilesOptions(TypedDict, total=False):
    #: The viewer. The default is the last one to arrive, or to press anything
    source: int
    #: What the chooser suggests: `.csv`, `image/*`. The user can choose anything
    accept: Sequence[str]
    #: Allows up to 64 files
    multiple: bool
    #: Of all the files together. The default is the limit `fileBytes`
    max_bytes: int


class Accessible(TypedDict, total=False):
    """What a screen reader is told, where the control does not say it itself"""

    label: str
    description: str
    placeholder: str
    role_description: str
    value_text: str
    key_shortcuts: str


class WidgetSize(TypedDict, total=False):
    #: Minimum and natural width
    horizontal: Sequence[int]
    #: Minimum and natural height, then optionally the baseline of each
    vertical: Sequence[int]


Widget = Mapping[str, object]
LayoutChild = Mapping[str, object]
Stream = Union[Recording, Sequence[Sequence[object]]]
CairoCalls = Union[Recording, Sequence[Sequence[object]]]
Model = Union[Encodable, Widget, str]
Orientation = Literal["horizontal", "vertical"]
TextEllipsize = Literal["none", "start", "middle", "end"]
TextTabFormAlignment = Literal["left", "right", "center", "decimal"]
StyleStateFormItem = Literal[
    "normal",
    "active",
    "prelight",
    "selected",
    "insensitive",
    "inconsistent",
    "focused",
    "backdrop",
    "dir-ltr",
    "dir-rtl",
    "link",
    "visited",
    "checked",
    "drop-active",
    "focus-visible",
    "focus-within",
    "hover",
    "disabled",
    "indeterminate",
    "focus",
]
Color = Union[Sequence[float], str]
Rect = Sequence[float]
RoundedRect = Sequence[float]
Vector4 = Sequence[float]
Point = Sequence[float]
RegionRoleRole = Literal[
    "alert",
    "button",
    "cell",
    "checkbox",
    "columnheader",
    "dialog",
    "figure",
    "grid",
    "gridcell",
    "group",
    "heading",
    "img",
    "link",
    "list",
    "listbox",
    "listitem",
    "menu",
    "menuitem",
    "meter",
    "navigation",
    "option",
    "paragraph",
    "progressbar",
    "radio",
    "radiogroup",
    "region",
    "row",
    "slider",
    "status",
    "switch",
    "tab",
    "table",
    "tablist",
    "tabpanel",
    "textbox",
    "toolbar",
]
RegionRoleState = Literal[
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
Matrix = Sequence[float]
BlendMode = Literal[
    "default",
    "multiply",
    "screen",
    "overlay",
    "darken",
    "lighten",
    "color-dodge",
    "color-burn",
    "hard-light",
    "soft-light",
    "difference",
    "exclusion",
    "color",
    "hue",
    "saturation",
    "luminosity",
]
MaskMode = Literal["alpha", "inverted-alpha", "luminance", "inverted-luminance"]
Uniforms = Mapping[str, Union[float, bool, Sequence[float]]]
ComponentTransfer = Union[
    IdentityComponentTransfer,
    LevelsComponentTransfer,
    LinearComponentTransfer,
    GammaComponentTransfer,
    DiscreteComponentTransfer,
    TableComponentTransfer,
]
PorterDuff = Literal[
    "source",
    "dest",
    "source-over-dest",
    "dest-over-source",
    "source-in-dest",
    "dest-in-source",
    "source-out-dest",
    "dest-out-source",
    "source-atop-dest",
    "dest-atop-source",
    "xor",
    "clear",
]
IsolationItem = Literal["none", "background", "copy-paste", "all"]
Isolation = Sequence[IsolationItem]
ColorChannel = Literal["red", "green", "blue", "alpha"]
ColorChannels = Sequence[ColorChannel]
Vector = Sequence[float]
SolidCairoPatternExtend = Literal["none", "repeat", "reflect", "pad"]
SolidCairoPatternFilter = Literal["fast", "good", "best", "nearest", "bilinear"]
CairoPattern = Union[
    SolidCairoPattern,
    LinearCairoPattern,
    RadialCairoPattern,
    MeshCairoPattern,
    TextureCairoPattern,
    RecordingCairoPattern,
]
CairoOperator = Literal[
    "clear",
    "source",
    "over",
    "in",
    "out",
    "atop",
    "dest",
    "dest-over",
    "dest-in",
    "dest-out",
    "dest-atop",
    "xor",
    "add",
    "saturate",
    "multiply",
    "screen",
    "overlay",
    "darken",
    "lighten",
    "color-dodge",
    "color-burn",
    "hard-light",
    "soft-light",
    "difference",
    "exclusion",
    "hsl-hue",
    "hsl-saturation",
    "hsl-color",
    "hsl-luminosity",
]
CairoAntialias = Literal["default", "none", "gray", "subpixel", "fast", "good", "best"]
PointerDownSentInputModifier = Literal["shift", "control", "alt", "meta"]
SentInput = Union[
    PointerDownSentInput,
    PointerUpSentInput,
    PointerMoveSentInput,
    PointerLeaveSentInput,
    WheelSentInput,
    TouchBeginSentInput,
    TouchUpdateSentInput,
    TouchEndSentInput,
    TouchCancelSentInput,
    KeyDownSentInput,
    KeyUpSentInput,
    TextSentInput,
    PreeditSentInput,
    FocusSentInput,
    ResizeSentInput,
    CloseSentInput,
]
SetInputHintsCursor = Literal[
    "default",
    "none",
    "pointer",
    "text",
    "crosshair",
    "cell",
    "move",
    "grab",
    "grabbing",
    "help",
    "progress",
    "wait",
    "not-allowed",
    "copy",
    "zoom-in",
    "zoom-out",
    "col-resize",
    "row-resize",
    "ew-resize",
    "ns-resize",
    "nesw-resize",
    "nwse-resize",
]
SetInputHintsInputPurpose = Literal[
    "free-form",
    "alpha",
    "digits",
    "number",
    "phone",
    "url",
    "email",
    "name",
    "password",
    "pin",
    "terminal",
]
WidgetRef = Union[str, Sequence[int]]
Resource = Union[
    TextureResource,
    FontResource,
    NodeResource,
    PaintableResource,
    TextResource,
    StyleResource,
    ShaderResource,
    TreeResource,
]
RenderFormat = Literal["png", "jpeg", "webp", "svg", "pdf", "node", "rgba", "bgra-premultiplied"]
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
Edit = Union[
    InsertEdit,
    MoveEdit,
    RemoveEdit,
    SetEdit,
    SetLayoutChildEdit,
    SetLayoutEdit,
    LayoutChangedEdit,
]
PresentFormat = Literal["png", "jpeg", "webp", "rgba", "bgra-premultiplied", "none"]
ReadSurfaceOptionsFormat = Literal["png", "jpeg", "webp", "rgba", "bgra-premultiplied"]
WidgetHalign = Literal["fill", "start", "end", "center", "baseline", "baseline-fill", "baseline-center"]
WidgetContentFit = Literal["fill", "contain", "cover", "scale-down"]
