# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""The keyword arguments of `ui`'s builders."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Literal, TypedDict, Union

from .. import values
from ..widgets.building import Children


class Leaf(TypedDict, total=False):
    #: All four margins, or (vertical, horizontal)
    margin: Union[int, tuple[int, int]]
    #: A hidden widget takes no space, and has no allocation
    visible: bool
    halign: values.WidgetHalign
    valign: values.WidgetHalign
    #: Without it, the widget expands if a child does
    hexpand: bool
    #: Without it, the widget expands if a child does
    vexpand: bool
    margin_start: int
    margin_end: int
    margin_top: int
    margin_bottom: int
    width_request: int
    height_request: int
    #: The minimum and the natural width of its border box, whatever it holds
    width: int
    #: The same for its height
    height: int
    #: Of text, here and below. A font that leaves out its family or its size takes it from the one above
    font: str
    #: With `none`, the parent's; at the root, `ltr`
    direction: Literal["none", "ltr", "rtl"]
    size: values.WidgetSize
    #: With `wrap`, its height depends on the width that it is given
    text: Union[values.Text, str]
    #: Of text, here and below. Without it, the style's, or else the parent's
    color: values.Color
    texture: str
    paintable: str
    node: str
    #: How a texture or a paintable fills the content box; `contain` unless given
    content_fit: values.WidgetContentFit
    #: Its padding, border, margin and minimum size count in the layout
    style: Union[values.Style, str]
    opacity: float
    #: `hidden` clips the content and the children to the padding box
    overflow: Literal["visible", "hidden"]
    #: With `false`, hit tests pass through it and its children
    can_target: bool
    #: Makes its border box a link in PDF and SVG
    link: str
    #: In a tree that flows over pages, it starts a page
    break_before: bool
    #: In a tree that flows over pages, it is not broken if one page has room for it
    keep_together: bool
    #: Unique in its tree. It is also its tag in hit tests
    id: str
    layout_child: values.LayoutChild
    #: Its place in a parent that is a control, such as `start` or `suffix`
    slot: str


class Label(Leaf, total=False):
    #: Pango markup. Offsets count the text that is left without its tags
    markup: str
    #: Where lines may break; "word" by default
    wrap: Literal["word", "char", "word-char"]
    #: Where "…" stands for what does not fit
    ellipsize: values.TextEllipsize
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
    tabs: Sequence[Union[float, values.TextTabForm]]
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


class Bin(Leaf, total=False):
    children: Children


class Box(Leaf, total=False):
    orientation: Literal["horizontal", "vertical"]
    spacing: int
    homogeneous: bool
    baseline_position: Literal["top", "center", "bottom"]
    #: The child that gives a vertical box's baseline. GTK 4.12
    baseline_child: int
    children: Children


class Center(Leaf, total=False):
    orientation: Literal["horizontal", "vertical"]
    baseline_position: Literal["top", "center", "bottom"]
    #: `false` needs GTK 4.12
    shrink_center_last: bool
    children: Children


class Clamp(Leaf, total=False):
    orientation: Literal["horizontal", "vertical"]
    maximum_size: int
    tightening_threshold: int
    #: An sp is one pixel, and a pt is 4/3 of one
    unit: Literal["px", "pt", "sp"]
    children: Children


class Constraint(Leaf, total=False):
    constraints: Sequence[values.Constraint]
    guides: Sequence[values.Guide]
    #: Lines of the Visual Format Language
    vfl: Sequence[str]
    #: What `-` stands for in a horizontal line of `vfl`
    hspacing: int
    #: What `-` stands for in a vertical line of `vfl`
    vspacing: int
    children: Children


class Custom(Leaf, total=False):
    #: Tells the client's callbacks which of its layouts is meant
    name: str
    #: Without it, the host calls `customRequestMode`
    request_mode: Literal["height-for-width", "width-for-height", "constant-size"]
    #: Handed to each callback
    data: Any
    children: Children


class Fixed(Leaf, total=False):
    children: Children


class Grid(Leaf, total=False):
    row_spacing: int
    column_spacing: int
    row_homogeneous: bool
    column_homogeneous: bool
    #: The row that gives the grid's own baseline
    baseline_row: int
    #: In a tree that flows over pages, how many rows repeat on each
    header_rows: int
    row_baseline_positions: Sequence[tuple[int, Literal["top", "center", "bottom"]]]
    children: Children


class Overlay(Leaf, total=False):
    children: Children


class Wrap(Leaf, total=False):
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
    children: Children
