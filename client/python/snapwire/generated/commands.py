# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""A method for each command."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, TypeVar, Union

from .. import values
from ..recording import Recording


Self = TypeVar("Self", bound="SnapshotMethods")


class SnapshotMethods(Recording):
    """A method for each command."""

    def append_color(self: Self, color: values.Color, rect: values.Rect) -> Self:
        """Fills a rect with a colour."""
        return self._add("appendColor", color, rect)

    def append_border(
        self: Self,
        rounded: values.RoundedRect,
        widths: values.Vector4,
        colors: Sequence[values.Color],
    ) -> Self:
        """Draws a border inside an outline. Widths and colours run top, right, bottom, left."""
        return self._add("appendBorder", rounded, widths, colors)

    def append_linear_gradient(
        self: Self,
        rect: values.Rect,
        start: values.Point,
        end: values.Point,
        stops: Sequence[tuple[float, values.Color]],
    ) -> Self:
        """Fills a rect with a gradient from one point to another."""
        return self._add("appendLinearGradient", rect, start, end, stops)

    def append_repeating_linear_gradient(
        self: Self,
        rect: values.Rect,
        start: values.Point,
        end: values.Point,
        stops: Sequence[tuple[float, values.Color]],
    ) -> Self:
        """Fills a rect with a linear gradient that repeats."""
        return self._add("appendRepeatingLinearGradient", rect, start, end, stops)

    def append_radial_gradient(
        self: Self,
        rect: values.Rect,
        center: values.Point,
        hradius: float,
        vradius: float,
        start: float,
        end: float,
        stops: Sequence[tuple[float, values.Color]],
    ) -> Self:
        """Fills a rect with an elliptical gradient; `start` and `end` are fractions of the radii."""
        return self._add("appendRadialGradient", rect, center, hradius, vradius, start, end, stops)

    def append_repeating_radial_gradient(
        self: Self,
        rect: values.Rect,
        center: values.Point,
        hradius: float,
        vradius: float,
        start: float,
        end: float,
        stops: Sequence[tuple[float, values.Color]],
    ) -> Self:
        """Fills a rect with a radial gradient that repeats."""
        return self._add("appendRepeatingRadialGradient", rect, center, hradius, vradius, start, end, stops)

    def append_conic_gradient(
        self: Self,
        rect: values.Rect,
        center: values.Point,
        rotation: float,
        stops: Sequence[tuple[float, values.Color]],
    ) -> Self:
        """Fills a rect with a gradient that sweeps clockwise, from `rotation` degrees past the top."""
        return self._add("appendConicGradient", rect, center, rotation, stops)

    def append_inset_shadow(
        self: Self,
        rounded: values.RoundedRect,
        color: values.Color,
        dx: float,
        dy: float,
        spread: float,
        blur_radius: float,
    ) -> Self:
        """Draws a shadow inside an outline."""
        return self._add("appendInsetShadow", rounded, color, dx, dy, spread, blur_radius)

    def append_outset_shadow(
        self: Self,
        rounded: values.RoundedRect,
        color: values.Color,
        dx: float,
        dy: float,
        spread: float,
        blur_radius: float,
    ) -> Self:
        """Draws a shadow outside an outline."""
        return self._add("appendOutsetShadow", rounded, color, dx, dy, spread, blur_radius)

    def append_texture(self: Self, texture: str, rect: values.Rect) -> Self:
        """Stretches a texture over a rect."""
        return self._add("appendTexture", texture, rect)

    def append_scaled_texture(
        self: Self,
        texture: str,
        filter: Literal["linear", "nearest", "trilinear"],
        rect: values.Rect,
    ) -> Self:
        """Stretches a texture over a rect with a chosen filter."""
        return self._add("appendScaledTexture", texture, filter, rect)

    def append_fill(self: Self, path: str, fill_rule: Literal["winding", "even-odd"], color: values.Color) -> Self:
        """Fills a path with a colour."""
        return self._add("appendFill", path, fill_rule, color)

    def append_stroke(self: Self, path: str, stroke: values.Stroke, color: values.Color) -> Self:
        """Strokes a path with a colour."""
        return self._add("appendStroke", path, stroke, color)

    def append_layout(self: Self, text: Union[values.Text, str], color: values.Color) -> Self:
        """Draws a text with its top left corner at the origin."""
        return self._add("appendLayout", text, color)

    def append_node(self: Self, node: str) -> Self:
        """Draws a node resource, as it is defined when the frame is drawn."""
        return self._add("appendNode", node)

    def append_cairo(self: Self, rect: values.Rect, calls: values.CairoCalls) -> Self:
        """Runs Cairo calls, clipped to a rect."""
        return self._add("appendCairo", rect, calls)

    def append_glyphs(
        self: Self,
        run: values.GlyphRun,
        color: values.Color,
        offset: values.Point | None = None,
    ) -> Self:
        """Draws glyphs that are already shaped, from a point on their baseline."""
        return self._add("appendGlyphs", run, color, offset)

    def append_paintable(self: Self, paintable: str, rect: values.Rect) -> Self:
        """Scales a paintable or a texture to fill a rect."""
        return self._add("appendPaintable", paintable, rect)

    def append_widget(
        self: Self,
        root: Union[values.Widget, str],
        width: float | None = None,
        height: float | None = None,
    ) -> Self:
        """Lays out a widget tree and draws it at the origin. A size not given is the natural one."""
        return self._add("appendWidget", root, width, height)

    def append_hit_region(self: Self, tag: str, rounded: values.RoundedRect) -> Self:
        """Tags a region for hit tests and input events. It draws nothing."""
        return self._add("appendHitRegion", tag, rounded)

    def append_accessible_region(
        self: Self,
        tag: str,
        rounded: values.RoundedRect,
        accessible: values.RegionRole,
    ) -> Self:
        """Makes a hit region that has a role and a name for screen readers. It draws nothing."""
        return self._add("appendAccessibleRegion", tag, rounded, accessible)

    def append_link(self: Self, url: str, rect: values.Rect) -> Self:
        """Makes a rect a link in PDF and SVG. It draws nothing."""
        return self._add("appendLink", url, rect)

    def append_paste(self: Self, rect: values.Rect, nth: int) -> Self:
        """Draws, within a rect, what a `pushCopy` around it has copied: the nearest is 0."""
        return self._add("appendPaste", rect, nth)

    def push_opacity(self: Self, opacity: float) -> Self:
        """Fades its content as one layer. End it with `pop`, or use `with`."""
        return self._add("pushOpacity", opacity)

    def push_blur(self: Self, radius: float) -> Self:
        """Blurs its content. The radius is twice the standard deviation. End it with `pop`, or use `with`."""
        return self._add("pushBlur", radius)

    def push_clip(self: Self, rect: values.Rect) -> Self:
        """Clips its content to a rect. End it with `pop`, or use `with`."""
        return self._add("pushClip", rect)

    def push_rounded_clip(self: Self, rounded: values.RoundedRect) -> Self:
        """Clips its content to a rounded rect. End it with `pop`, or use `with`."""
        return self._add("pushRoundedClip", rounded)

    def push_color_matrix(self: Self, matrix: values.Matrix, offset: values.Vector4) -> Self:
        """Multiplies each colour, not premultiplied, by a matrix, and adds an offset. End it with `pop`, or use
        `with`.
        """
        return self._add("pushColorMatrix", matrix, offset)

    def push_repeat(self: Self, rect: values.Rect | None = None, child_rect: values.Rect | None = None) -> Self:
        """Tiles a rect with `childRect` of its content. Either is the bounds of the content if it is nil. End it
        with `pop`, or use `with`.
        """
        return self._add("pushRepeat", rect, child_rect)

    def push_shadow(self: Self, shadows: Sequence[tuple[values.Color, float, float, float]]) -> Self:
        """Draws shadows in the shape of its content, under it. End it with `pop`, or use `with`."""
        return self._add("pushShadow", shadows)

    def push_fill(self: Self, path: str, fill_rule: Literal["winding", "even-odd"]) -> Self:
        """Shows its content inside a path. End it with `pop`, or use `with`."""
        return self._add("pushFill", path, fill_rule)

    def push_stroke(self: Self, path: str, stroke: values.Stroke) -> Self:
        """Shows its content along the stroke of a path. End it with `pop`, or use `with`."""
        return self._add("pushStroke", path, stroke)

    def push_debug(self: Self, message: str) -> Self:
        """Labels its content in `node` output. It changes no pixel. End it with `pop`, or use `with`."""
        return self._add("pushDebug", message)

    def push_blend(self: Self, mode: values.BlendMode) -> Self:
        """Blends one layer onto another. Draw the bottom, call `pop`, and draw the top. End it with `pop`, or use
        `with`.
        """
        return self._add("pushBlend", mode)

    def push_cross_fade(self: Self, progress: float) -> Self:
        """Mixes two layers. Draw the start, call `pop`, and draw the end. End it with `pop`, or use `with`."""
        return self._add("pushCrossFade", progress)

    def push_mask(self: Self, mode: values.MaskMode) -> Self:
        """Shows one layer through another. Draw the mask, call `pop`, and draw the source. End it with `pop`, or
        use `with`.
        """
        return self._add("pushMask", mode)

    def push_gl_shader(
        self: Self,
        shader: Union[values.Shader, str],
        rect: values.Rect,
        uniforms: values.Uniforms | None = None,
    ) -> Self:
        """Fills a rect from a shader. End each of its textures with `glShaderPopTexture`, then `pop`."""
        return self._add("pushGlShader", shader, rect, uniforms)

    def push_component_transfer(
        self: Self,
        red: values.ComponentTransfer,
        green: values.ComponentTransfer,
        blue: values.ComponentTransfer,
        alpha: values.ComponentTransfer,
    ) -> Self:
        """Maps each channel of its content, not premultiplied, by a function. End it with `pop`, or use `with`."""
        return self._add("pushComponentTransfer", red, green, blue, alpha)

    def push_composite(self: Self, op: values.PorterDuff) -> Self:
        """Composites a layer onto what is already drawn, wherever a mask is set. Draw the mask, call `pop`, and
        draw the child. End it with `pop`, or use `with`.
        """
        return self._add("pushComposite", op)

    def push_copy(self: Self) -> Self:
        """Copies what is already drawn, for the `appendPaste`s inside it. End it with `pop`, or use `with`."""
        return self._add("pushCopy")

    def push_isolation(self: Self, features: values.Isolation) -> Self:
        """Cuts its content off from what is already drawn, or from the copies around it. End it with `pop`, or use
        `with`.
        """
        return self._add("pushIsolation", features)

    def push_displacement(
        self: Self,
        rect: values.Rect,
        channels: values.ColorChannels,
        max: values.Point,
        scale: values.Point,
        offset: values.Point,
    ) -> Self:
        """Moves a layer's pixels by two channels of a map: by `scale` · (channel − `offset`), and at most by
        `max`. Draw the displacement, call `pop`, and draw the child. End it with `pop`, or use `with`.
        """
        return self._add("pushDisplacement", rect, channels, max, scale, offset)

    def push_arithmetic(self: Self, rect: values.Rect, k: values.Vector4) -> Self:
        """Combines the premultiplied channels of two layers, as k1 · first · second + k2 · first + k3 · second +
        k4. Draw the first, call `pop`, and draw the second. End it with `pop`, or use `with`.
        """
        return self._add("pushArithmetic", rect, k)

    def gl_shader_pop_texture(self: Self) -> Self:
        """Ends one texture of a `pushGlShader`."""
        return self._add("glShaderPopTexture")

    def save(self: Self) -> Self:
        """Remembers the transform."""
        return self._add("save")

    def restore(self: Self) -> Self:
        """Goes back to the transform of the last `save`."""
        return self._add("restore")

    def pop(self: Self) -> Self:
        """Ends a push, or one layer of it, and goes back to the transform that it began with."""
        return self._add("pop")

    def translate(self: Self, point: values.Point) -> Self:
        """Moves the origin."""
        return self._add("translate", point)

    def translate_3d(self: Self, vector: values.Vector) -> Self:
        """Moves the origin in three dimensions."""
        return self._add("translate3d", vector)

    def rotate(self: Self, degrees: float) -> Self:
        """Rotates clockwise about the origin."""
        return self._add("rotate", degrees)

    def rotate_3d(self: Self, degrees: float, vector: values.Vector) -> Self:
        """Rotates about an axis."""
        return self._add("rotate3d", degrees, vector)

    def scale(self: Self, x: float, y: float) -> Self:
        """Scales from the origin."""
        return self._add("scale", x, y)

    def scale_3d(self: Self, x: float, y: float, z: float) -> Self:
        """Scales in three dimensions."""
        return self._add("scale3d", x, y, z)

    def perspective(self: Self, depth: float) -> Self:
        """Applies a perspective projection, with the camera `depth` from the origin."""
        return self._add("perspective", depth)

    def transform(self: Self, transform: str) -> Self:
        """Applies a GSK transform string."""
        return self._add("transform", transform)

    def transform_matrix(self: Self, matrix: values.Matrix) -> Self:
        """Applies a matrix."""
        return self._add("transformMatrix", matrix)

    def render_background(
        self: Self,
        style: Union[values.Style, str],
        x: float,
        y: float,
        width: float,
        height: float,
    ) -> Self:
        """Draws a style's background and box shadows."""
        return self._add("renderBackground", style, x, y, width, height)

    def render_frame(
        self: Self,
        style: Union[values.Style, str],
        x: float,
        y: float,
        width: float,
        height: float,
    ) -> Self:
        """Draws a style's border."""
        return self._add("renderFrame", style, x, y, width, height)

    def render_focus(
        self: Self,
        style: Union[values.Style, str],
        x: float,
        y: float,
        width: float,
        height: float,
    ) -> Self:
        """Draws a style's outline."""
        return self._add("renderFocus", style, x, y, width, height)

    def render_layout(
        self: Self,
        style: Union[values.Style, str],
        x: float,
        y: float,
        text: Union[values.Text, str],
    ) -> Self:
        """Draws a text in a style's colour, with its text shadows."""
        return self._add("renderLayout", style, x, y, text)

    def render_insertion_cursor(
        self: Self,
        style: Union[values.Style, str],
        x: float,
        y: float,
        text: Union[values.Text, str],
        index: int,
        direction: Literal["ltr", "rtl"],
    ) -> Self:
        """Draws a style's caret at an offset in a text."""
        return self._add("renderInsertionCursor", style, x, y, text, index, direction)
