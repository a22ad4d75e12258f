# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""Records calls for `Snapshot.append_cairo`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, TypeVar, Union

from .. import values
from ..recording import Recording


Self = TypeVar("Self", bound="Cairo")


class Cairo(Recording):
    """Records calls for `Snapshot.append_cairo`."""

    def new_path(self: Self) -> Self:
        """As `cairo_new_path`."""
        return self._add("newPath")

    def new_sub_path(self: Self) -> Self:
        """As `cairo_new_sub_path`."""
        return self._add("newSubPath")

    def move_to(self: Self, x: float, y: float) -> Self:
        """As `cairo_move_to`."""
        return self._add("moveTo", x, y)

    def line_to(self: Self, x: float, y: float) -> Self:
        """As `cairo_line_to`."""
        return self._add("lineTo", x, y)

    def curve_to(self: Self, x1: float, y1: float, x2: float, y2: float, x3: float, y3: float) -> Self:
        """As `cairo_curve_to`."""
        return self._add("curveTo", x1, y1, x2, y2, x3, y3)

    def rel_move_to(self: Self, dx: float, dy: float) -> Self:
        """As `cairo_rel_move_to`."""
        return self._add("relMoveTo", dx, dy)

    def rel_line_to(self: Self, dx: float, dy: float) -> Self:
        """As `cairo_rel_line_to`."""
        return self._add("relLineTo", dx, dy)

    def rel_curve_to(self: Self, dx1: float, dy1: float, dx2: float, dy2: float, dx3: float, dy3: float) -> Self:
        """As `cairo_rel_curve_to`."""
        return self._add("relCurveTo", dx1, dy1, dx2, dy2, dx3, dy3)

    def arc(self: Self, xc: float, yc: float, radius: float, angle1: float, angle2: float) -> Self:
        """As `cairo_arc`."""
        return self._add("arc", xc, yc, radius, angle1, angle2)

    def arc_negative(self: Self, xc: float, yc: float, radius: float, angle1: float, angle2: float) -> Self:
        """As `cairo_arc_negative`."""
        return self._add("arcNegative", xc, yc, radius, angle1, angle2)

    def rectangle(self: Self, x: float, y: float, width: float, height: float) -> Self:
        """As `cairo_rectangle`."""
        return self._add("rectangle", x, y, width, height)

    def append_path(self: Self, path: str) -> Self:
        """As `cairo_append_path`."""
        return self._add("appendPath", path)

    def close_path(self: Self) -> Self:
        """As `cairo_close_path`."""
        return self._add("closePath")

    def set_source_rgb(self: Self, red: float, green: float, blue: float) -> Self:
        """As `cairo_set_source_rgb`."""
        return self._add("setSourceRgb", red, green, blue)

    def set_source_rgba(self: Self, red: float, green: float, blue: float, alpha: float) -> Self:
        """As `cairo_set_source_rgba`."""
        return self._add("setSourceRgba", red, green, blue, alpha)

    def set_source_surface(self: Self, texture: str, x: float, y: float) -> Self:
        """As `cairo_set_source_surface`."""
        return self._add("setSourceSurface", texture, x, y)

    def set_source(self: Self, pattern: values.CairoPattern) -> Self:
        """As `cairo_set_source`."""
        return self._add("setSource", pattern)

    def set_operator(self: Self, operator: values.CairoOperator) -> Self:
        """As `cairo_set_operator`."""
        return self._add("setOperator", operator)

    def set_antialias(self: Self, antialias: values.CairoAntialias) -> Self:
        """As `cairo_set_antialias`."""
        return self._add("setAntialias", antialias)

    def set_tolerance(self: Self, tolerance: float) -> Self:
        """As `cairo_set_tolerance`."""
        return self._add("setTolerance", tolerance)

    def set_fill_rule(self: Self, fill_rule: Literal["winding", "even-odd"]) -> Self:
        """As `cairo_set_fill_rule`."""
        return self._add("setFillRule", fill_rule)

    def set_line_width(self: Self, width: float) -> Self:
        """As `cairo_set_line_width`."""
        return self._add("setLineWidth", width)

    def set_line_cap(self: Self, line_cap: Literal["butt", "round", "square"]) -> Self:
        """As `cairo_set_line_cap`."""
        return self._add("setLineCap", line_cap)

    def set_line_join(self: Self, line_join: Literal["miter", "round", "bevel"]) -> Self:
        """As `cairo_set_line_join`."""
        return self._add("setLineJoin", line_join)

    def set_miter_limit(self: Self, limit: float) -> Self:
        """As `cairo_set_miter_limit`."""
        return self._add("setMiterLimit", limit)

    def set_dash(self: Self, dashes: Sequence[float], offset: Union[float, None] | None = None) -> Self:
        """As `cairo_set_dash`."""
        return self._add("setDash", dashes, offset)

    def fill(self: Self) -> Self:
        """As `cairo_fill`."""
        return self._add("fill")

    def fill_preserve(self: Self) -> Self:
        """As `cairo_fill_preserve`."""
        return self._add("fillPreserve")

    def stroke(self: Self) -> Self:
        """As `cairo_stroke`."""
        return self._add("stroke")

    def stroke_preserve(self: Self) -> Self:
        """As `cairo_stroke_preserve`."""
        return self._add("strokePreserve")

    def paint(self: Self) -> Self:
        """As `cairo_paint`."""
        return self._add("paint")

    def paint_with_alpha(self: Self, alpha: float) -> Self:
        """As `cairo_paint_with_alpha`."""
        return self._add("paintWithAlpha", alpha)

    def mask(self: Self, pattern: values.CairoPattern) -> Self:
        """As `cairo_mask`."""
        return self._add("mask", pattern)

    def mask_surface(self: Self, texture: str, x: float, y: float) -> Self:
        """As `cairo_mask_surface`."""
        return self._add("maskSurface", texture, x, y)

    def clip(self: Self) -> Self:
        """As `cairo_clip`."""
        return self._add("clip")

    def clip_preserve(self: Self) -> Self:
        """As `cairo_clip_preserve`."""
        return self._add("clipPreserve")

    def reset_clip(self: Self) -> Self:
        """As `cairo_reset_clip`."""
        return self._add("resetClip")

    def save(self: Self) -> Self:
        """As `cairo_save`."""
        return self._add("save")

    def restore(self: Self) -> Self:
        """As `cairo_restore`."""
        return self._add("restore")

    def push_group(self: Self) -> Self:
        """As `cairo_push_group`."""
        return self._add("pushGroup")

    def pop_group_to_source(self: Self) -> Self:
        """As `cairo_pop_group_to_source`."""
        return self._add("popGroupToSource")

    def translate(self: Self, tx: float, ty: float) -> Self:
        """As `cairo_translate`."""
        return self._add("translate", tx, ty)

    def scale(self: Self, sx: float, sy: float) -> Self:
        """As `cairo_scale`."""
        return self._add("scale", sx, sy)

    def rotate(self: Self, angle: float) -> Self:
        """As `cairo_rotate`."""
        return self._add("rotate", angle)

    def transform(self: Self, matrix: Sequence[float]) -> Self:
        """As `cairo_transform`."""
        return self._add("transform", matrix)

    def set_matrix(self: Self, matrix: Sequence[float]) -> Self:
        """As `cairo_set_matrix`."""
        return self._add("setMatrix", matrix)

    def identity_matrix(self: Self) -> Self:
        """As `cairo_identity_matrix`."""
        return self._add("identityMatrix")
