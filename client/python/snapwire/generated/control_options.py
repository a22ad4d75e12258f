# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""The keyword arguments of each control's builder."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, TypedDict, Union

from .. import values
from ..widgets.building import Children


Handler = Union[Callable[..., object], None]
AdwBannerButtonStyle = Literal["default", "suggested"]
AdwCenteringPolicy = Literal["loose", "strict"]
AdwDialogPresentationMode = Literal["auto", "floating", "bottom-sheet"]
AdwFlapFoldPolicy = Literal["never", "always", "auto"]
AdwFlapTransitionType = Literal["over", "under", "slide"]
AdwFoldThresholdPolicy = Literal["minimum", "natural"]
AdwInlineViewSwitcherDisplayMode = Literal["labels", "icons", "both"]
AdwJustifyMode = Literal["none", "fill", "spread"]
AdwLeafletTransitionType = Literal["over", "under", "slide"]
AdwLengthUnit = Literal["px", "pt", "sp"]
AdwPackDirection = Literal["start-to-end", "end-to-start"]
AdwSqueezerTransitionType = Literal["none", "crossfade"]
AdwToastPriority = Literal["normal", "high"]
AdwToolbarStyle = Literal["flat", "raised", "raised-border"]
AdwViewSwitcherPolicy = Literal["narrow", "wide"]
AdwWrapPolicy = Literal["minimum", "natural"]
GtkAlign = Literal["fill", "start", "end", "center", "baseline-fill", "baseline", "baseline-center"]
GtkArrowType = Literal["up", "down", "left", "right", "none"]
GtkBaselinePosition = Literal["top", "center", "bottom"]
GtkContentFit = Literal["fill", "contain", "cover", "scale-down"]
GtkCornerType = Literal["top-left", "bottom-left", "top-right", "bottom-right"]
GtkIconSize = Literal["inherit", "normal", "large"]
GtkInputHints = Literal[
    "none",
    "spellcheck",
    "no-spellcheck",
    "word-completion",
    "lowercase",
    "uppercase-chars",
    "uppercase-words",
    "uppercase-sentences",
    "inhibit-osk",
    "vertical-writing",
    "emoji",
    "no-emoji",
    "private",
]
GtkInputPurpose = Literal[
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
GtkInscriptionOverflow = Literal["clip", "ellipsize-start", "ellipsize-middle", "ellipsize-end"]
GtkJustification = Literal["left", "right", "center", "fill"]
GtkLevelBarMode = Literal["continuous", "discrete"]
GtkListTabBehavior = Literal["all", "item", "cell"]
GtkNaturalWrapMode = Literal["inherit", "none", "word"]
GtkOrientation = Literal["horizontal", "vertical"]
GtkOverflow = Literal["visible", "hidden"]
GtkPackType = Literal["start", "end"]
GtkPolicyType = Literal["always", "automatic", "never", "external"]
GtkPositionType = Literal["left", "right", "top", "bottom"]
GtkRevealerTransitionType = Literal[
    "none",
    "crossfade",
    "slide-right",
    "slide-left",
    "slide-up",
    "slide-down",
    "swing-right",
    "swing-left",
    "swing-up",
    "swing-down",
    "fade-slide-right",
    "fade-slide-left",
    "fade-slide-up",
    "fade-slide-down",
]
GtkSelectionMode = Literal["none", "single", "browse", "multiple"]
GtkSpinButtonUpdatePolicy = Literal["always", "if-valid"]
GtkStackTransitionType = Literal[
    "none",
    "crossfade",
    "slide-right",
    "slide-left",
    "slide-up",
    "slide-down",
    "slide-left-right",
    "slide-up-down",
    "over-up",
    "over-down",
    "over-left",
    "over-right",
    "under-up",
    "under-down",
    "under-left",
    "under-right",
    "over-up-down",
    "over-down-up",
    "over-left-right",
    "over-right-left",
    "rotate-left",
    "rotate-right",
    "rotate-left-right",
]
GtkWrapMode = Literal["none", "char", "word", "word-char"]
PangoEllipsizeMode = Literal["none", "start", "middle", "end"]
PangoWrapMode = Literal["word", "char", "word-char", "none"]


class Control(TypedDict, total=False):
    #: Unique in its tree. `update` follows a control by it, and `get`, `set` and `call` take it
    id: str
    #: Its place in its parent, such as `start` or `suffix`
    slot: str
    #: What its parent keeps about it, such as a grid's `column`
    layout_child: values.LayoutChild
    #: Signals to report as the surface's `signal` events, besides those with a handler
    on: Sequence[str]
    accessible: values.Accessible
    children: Children
    #: All four margins, or (vertical, horizontal)
    margin: Union[int, tuple[int, int]]


class GtkWidget(Control, total=False):
    can_focus: bool | values.Field | None
    can_target: bool | values.Field | None
    css_classes: Sequence[str] | values.Field | None
    focus_on_click: bool | values.Field | None
    focusable: bool | values.Field | None
    halign: GtkAlign | values.Field | None
    height_request: int | values.Field | None
    hexpand: bool | values.Field | None
    margin_bottom: int | values.Field | None
    margin_end: int | values.Field | None
    margin_start: int | values.Field | None
    margin_top: int | values.Field | None
    name: str | values.Field | None
    opacity: float | values.Field | None
    overflow: GtkOverflow | values.Field | None
    receives_default: bool | values.Field | None
    sensitive: bool | values.Field | None
    tooltip_markup: str | values.Field | None
    tooltip_text: str | values.Field | None
    valign: GtkAlign | values.Field | None
    vexpand: bool | values.Field | None
    visible: bool | values.Field | None
    width_request: int | values.Field | None
    on_notify_can_focus: Handler
    on_notify_can_target: Handler
    on_notify_css_classes: Handler
    on_notify_focus_on_click: Handler
    on_notify_focusable: Handler
    on_notify_halign: Handler
    on_notify_height_request: Handler
    on_notify_hexpand: Handler
    on_notify_margin_bottom: Handler
    on_notify_margin_end: Handler
    on_notify_margin_start: Handler
    on_notify_margin_top: Handler
    on_notify_name: Handler
    on_notify_opacity: Handler
    on_notify_overflow: Handler
    on_notify_receives_default: Handler
    on_notify_sensitive: Handler
    on_notify_tooltip_markup: Handler
    on_notify_tooltip_text: Handler
    on_notify_valign: Handler
    on_notify_vexpand: Handler
    on_notify_visible: Handler
    on_notify_width_request: Handler
    on_notify_has_focus: Handler


class GtkLabel(GtkWidget, total=False):
    ellipsize: PangoEllipsizeMode | values.Field | None
    extra_menu: values.Widget | str | values.Field | None
    justify: GtkJustification | values.Field | None
    label: str | values.Field | None
    lines: int | values.Field | None
    max_width_chars: int | values.Field | None
    mnemonic_widget: values.Widget | str | values.Field | None
    natural_wrap_mode: GtkNaturalWrapMode | values.Field | None
    selectable: bool | values.Field | None
    single_line_mode: bool | values.Field | None
    use_markup: bool | values.Field | None
    use_underline: bool | values.Field | None
    width_chars: int | values.Field | None
    wrap: bool | values.Field | None
    wrap_mode: PangoWrapMode | values.Field | None
    xalign: float | values.Field | None
    yalign: float | values.Field | None
    #: It gets: uri.
    on_activate_link: Handler
    on_notify_ellipsize: Handler
    on_notify_extra_menu: Handler
    on_notify_justify: Handler
    on_notify_label: Handler
    on_notify_lines: Handler
    on_notify_max_width_chars: Handler
    on_notify_mnemonic_widget: Handler
    on_notify_natural_wrap_mode: Handler
    on_notify_selectable: Handler
    on_notify_single_line_mode: Handler
    on_notify_use_markup: Handler
    on_notify_use_underline: Handler
    on_notify_width_chars: Handler
    on_notify_wrap: Handler
    on_notify_wrap_mode: Handler
    on_notify_xalign: Handler
    on_notify_yalign: Handler


class GtkInscription(GtkWidget, total=False):
    markup: str | values.Field | None
    min_chars: int | values.Field | None
    min_lines: int | values.Field | None
    nat_chars: int | values.Field | None
    nat_lines: int | values.Field | None
    text: str | values.Field | None
    text_overflow: GtkInscriptionOverflow | values.Field | None
    wrap_mode: PangoWrapMode | values.Field | None
    xalign: float | values.Field | None
    yalign: float | values.Field | None
    on_notify_markup: Handler
    on_notify_min_chars: Handler
    on_notify_min_lines: Handler
    on_notify_nat_chars: Handler
    on_notify_nat_lines: Handler
    on_notify_text: Handler
    on_notify_text_overflow: Handler
    on_notify_wrap_mode: Handler
    on_notify_xalign: Handler
    on_notify_yalign: Handler


class GtkImage(GtkWidget, total=False):
    icon_name: str | values.Field | None
    icon_size: GtkIconSize | values.Field | None
    paintable: str | values.Field | None
    pixel_size: int | values.Field | None
    use_fallback: bool | values.Field | None
    on_notify_icon_name: Handler
    on_notify_icon_size: Handler
    on_notify_paintable: Handler
    on_notify_pixel_size: Handler
    on_notify_use_fallback: Handler


class GtkPicture(GtkWidget, total=False):
    alternative_text: str | values.Field | None
    can_shrink: bool | values.Field | None
    content_fit: GtkContentFit | values.Field | None
    #: Since GTK 4.22.
    isolate_contents: bool | values.Field | None
    keep_aspect_ratio: bool | values.Field | None
    paintable: str | values.Field | None
    on_notify_alternative_text: Handler
    on_notify_can_shrink: Handler
    on_notify_content_fit: Handler
    on_notify_isolate_contents: Handler
    on_notify_keep_aspect_ratio: Handler
    on_notify_paintable: Handler


class GtkSeparator(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler


class GtkSpinner(GtkWidget, total=False):
    spinning: bool | values.Field | None
    on_notify_spinning: Handler


class GtkProgressBar(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    ellipsize: PangoEllipsizeMode | values.Field | None
    fraction: float | values.Field | None
    inverted: bool | values.Field | None
    pulse_step: float | values.Field | None
    show_text: bool | values.Field | None
    text: str | values.Field | None
    on_notify_ellipsize: Handler
    on_notify_fraction: Handler
    on_notify_inverted: Handler
    on_notify_pulse_step: Handler
    on_notify_show_text: Handler
    on_notify_text: Handler


class GtkLevelBar(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    inverted: bool | values.Field | None
    max_value: float | values.Field | None
    min_value: float | values.Field | None
    mode: GtkLevelBarMode | values.Field | None
    value: float | values.Field | None
    on_notify_inverted: Handler
    on_notify_max_value: Handler
    on_notify_min_value: Handler
    on_notify_mode: Handler
    on_notify_value: Handler


class GtkCalendar(GtkWidget, total=False):
    day: int | values.Field | None
    month: int | values.Field | None
    show_day_names: bool | values.Field | None
    show_heading: bool | values.Field | None
    show_week_numbers: bool | values.Field | None
    year: int | values.Field | None
    on_day_selected: Handler
    on_next_month: Handler
    on_next_year: Handler
    on_prev_month: Handler
    on_prev_year: Handler
    on_notify_day: Handler
    on_notify_month: Handler
    on_notify_show_day_names: Handler
    on_notify_show_heading: Handler
    on_notify_show_week_numbers: Handler
    on_notify_year: Handler


class GtkButton(GtkWidget, total=False):
    #: Since GTK 4.12.
    can_shrink: bool | values.Field | None
    child: values.Widget | str | values.Field | None
    has_frame: bool | values.Field | None
    icon_name: str | values.Field | None
    label: str | values.Field | None
    use_underline: bool | values.Field | None
    on_clicked: Handler
    on_notify_can_shrink: Handler
    on_notify_child: Handler
    on_notify_has_frame: Handler
    on_notify_icon_name: Handler
    on_notify_label: Handler
    on_notify_use_underline: Handler


class GtkToggleButton(GtkButton, total=False):
    active: bool | values.Field | None
    group: values.Widget | str | values.Field | None
    on_toggled: Handler
    on_notify_active: Handler
    on_notify_group: Handler


class GtkLinkButton(GtkButton, total=False):
    uri: str | values.Field | None
    visited: bool | values.Field | None
    on_activate_link: Handler
    on_notify_uri: Handler
    on_notify_visited: Handler


class GtkCheckButton(GtkWidget, total=False):
    active: bool | values.Field | None
    child: values.Widget | str | values.Field | None
    group: values.Widget | str | values.Field | None
    inconsistent: bool | values.Field | None
    label: str | values.Field | None
    use_underline: bool | values.Field | None
    on_toggled: Handler
    on_notify_active: Handler
    on_notify_child: Handler
    on_notify_group: Handler
    on_notify_inconsistent: Handler
    on_notify_label: Handler
    on_notify_use_underline: Handler


class GtkMenuButton(GtkWidget, total=False):
    always_show_arrow: bool | values.Field | None
    #: Since GTK 4.12.
    can_shrink: bool | values.Field | None
    child: values.Widget | str | values.Field | None
    direction: GtkArrowType | values.Field | None
    has_frame: bool | values.Field | None
    icon_name: str | values.Field | None
    label: str | values.Field | None
    menu_model: values.Widget | str | values.Field | None
    popover: values.Widget | str | values.Field | None
    primary: bool | values.Field | None
    use_underline: bool | values.Field | None
    on_notify_always_show_arrow: Handler
    on_notify_can_shrink: Handler
    on_notify_child: Handler
    on_notify_direction: Handler
    on_notify_has_frame: Handler
    on_notify_icon_name: Handler
    on_notify_label: Handler
    on_notify_menu_model: Handler
    on_notify_popover: Handler
    on_notify_primary: Handler
    on_notify_use_underline: Handler
    on_notify_active: Handler


class GtkScaleButton(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    adjustment: values.Widget | str | values.Field | None
    #: Since GTK 4.14.
    has_frame: bool | values.Field | None
    icons: Sequence[str] | values.Field | None
    value: float | values.Field | None
    #: It gets: value.
    on_value_changed: Handler
    on_notify_adjustment: Handler
    on_notify_has_frame: Handler
    on_notify_icons: Handler
    on_notify_value: Handler


class GtkSwitch(GtkWidget, total=False):
    active: bool | values.Field | None
    on_notify_active: Handler


class GtkRange(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    adjustment: values.Widget | str | values.Field | None
    fill_level: float | values.Field | None
    inverted: bool | values.Field | None
    restrict_to_fill_level: bool | values.Field | None
    round_digits: int | values.Field | None
    show_fill_level: bool | values.Field | None
    on_value_changed: Handler
    on_notify_adjustment: Handler
    on_notify_fill_level: Handler
    on_notify_inverted: Handler
    on_notify_restrict_to_fill_level: Handler
    on_notify_round_digits: Handler
    on_notify_show_fill_level: Handler


class GtkScale(GtkRange, total=False):
    digits: int | values.Field | None
    draw_value: bool | values.Field | None
    has_origin: bool | values.Field | None
    value_pos: GtkPositionType | values.Field | None
    on_notify_digits: Handler
    on_notify_draw_value: Handler
    on_notify_has_origin: Handler
    on_notify_value_pos: Handler


class GtkScrollbar(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    adjustment: values.Widget | str | values.Field | None
    on_notify_adjustment: Handler


class GtkSpinButton(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    editable: bool | values.Field | None
    enable_undo: bool | values.Field | None
    max_width_chars: int | values.Field | None
    text: str | values.Field | None
    width_chars: int | values.Field | None
    xalign: float | values.Field | None
    on_changed: Handler
    on_notify_editable: Handler
    on_notify_enable_undo: Handler
    on_notify_max_width_chars: Handler
    on_notify_text: Handler
    on_notify_width_chars: Handler
    on_notify_xalign: Handler
    on_notify_cursor_position: Handler
    on_notify_selection_bound: Handler
    #: Since GTK 4.14.
    activates_default: bool | values.Field | None
    adjustment: values.Widget | str | values.Field | None
    climb_rate: float | values.Field | None
    digits: int | values.Field | None
    numeric: bool | values.Field | None
    snap_to_ticks: bool | values.Field | None
    update_policy: GtkSpinButtonUpdatePolicy | values.Field | None
    value: float | values.Field | None
    wrap: bool | values.Field | None
    on_value_changed: Handler
    on_wrapped: Handler
    on_notify_activates_default: Handler
    on_notify_adjustment: Handler
    on_notify_climb_rate: Handler
    on_notify_digits: Handler
    on_notify_numeric: Handler
    on_notify_snap_to_ticks: Handler
    on_notify_update_policy: Handler
    on_notify_value: Handler
    on_notify_wrap: Handler


class GtkEntry(GtkWidget, total=False):
    editable: bool | values.Field | None
    enable_undo: bool | values.Field | None
    max_width_chars: int | values.Field | None
    text: str | values.Field | None
    width_chars: int | values.Field | None
    xalign: float | values.Field | None
    on_changed: Handler
    on_notify_editable: Handler
    on_notify_enable_undo: Handler
    on_notify_max_width_chars: Handler
    on_notify_text: Handler
    on_notify_width_chars: Handler
    on_notify_xalign: Handler
    on_notify_cursor_position: Handler
    on_notify_selection_bound: Handler
    activates_default: bool | values.Field | None
    buffer: values.Widget | str | values.Field | None
    extra_menu: values.Widget | str | values.Field | None
    has_frame: bool | values.Field | None
    input_hints: Sequence[GtkInputHints] | values.Field | None
    input_purpose: GtkInputPurpose | values.Field | None
    max_length: int | values.Field | None
    #: Since GTK 4.20.
    menu_entry_icon_primary_text: str | values.Field | None
    #: Since GTK 4.20.
    menu_entry_icon_secondary_text: str | values.Field | None
    overwrite_mode: bool | values.Field | None
    placeholder_text: str | values.Field | None
    primary_icon_activatable: bool | values.Field | None
    primary_icon_name: str | values.Field | None
    primary_icon_paintable: str | values.Field | None
    primary_icon_sensitive: bool | values.Field | None
    primary_icon_tooltip_markup: str | values.Field | None
    primary_icon_tooltip_text: str | values.Field | None
    progress_fraction: float | values.Field | None
    progress_pulse_step: float | values.Field | None
    secondary_icon_activatable: bool | values.Field | None
    secondary_icon_name: str | values.Field | None
    secondary_icon_paintable: str | values.Field | None
    secondary_icon_sensitive: bool | values.Field | None
    secondary_icon_tooltip_markup: str | values.Field | None
    secondary_icon_tooltip_text: str | values.Field | None
    truncate_multiline: bool | values.Field | None
    visibility: bool | values.Field | None
    on_activate: Handler
    #: It gets: icon_pos.
    on_icon_press: Handler
    #: It gets: icon_pos.
    on_icon_release: Handler
    on_notify_activates_default: Handler
    on_notify_buffer: Handler
    on_notify_extra_menu: Handler
    on_notify_has_frame: Handler
    on_notify_input_hints: Handler
    on_notify_input_purpose: Handler
    on_notify_max_length: Handler
    on_notify_menu_entry_icon_primary_text: Handler
    on_notify_menu_entry_icon_secondary_text: Handler
    on_notify_overwrite_mode: Handler
    on_notify_placeholder_text: Handler
    on_notify_primary_icon_activatable: Handler
    on_notify_primary_icon_name: Handler
    on_notify_primary_icon_paintable: Handler
    on_notify_primary_icon_sensitive: Handler
    on_notify_primary_icon_tooltip_markup: Handler
    on_notify_primary_icon_tooltip_text: Handler
    on_notify_progress_fraction: Handler
    on_notify_progress_pulse_step: Handler
    on_notify_secondary_icon_activatable: Handler
    on_notify_secondary_icon_name: Handler
    on_notify_secondary_icon_paintable: Handler
    on_notify_secondary_icon_sensitive: Handler
    on_notify_secondary_icon_tooltip_markup: Handler
    on_notify_secondary_icon_tooltip_text: Handler
    on_notify_truncate_multiline: Handler
    on_notify_visibility: Handler
    on_notify_text_length: Handler


class GtkSearchEntry(GtkWidget, total=False):
    editable: bool | values.Field | None
    enable_undo: bool | values.Field | None
    max_width_chars: int | values.Field | None
    text: str | values.Field | None
    width_chars: int | values.Field | None
    xalign: float | values.Field | None
    on_changed: Handler
    on_notify_editable: Handler
    on_notify_enable_undo: Handler
    on_notify_max_width_chars: Handler
    on_notify_text: Handler
    on_notify_width_chars: Handler
    on_notify_xalign: Handler
    on_notify_cursor_position: Handler
    on_notify_selection_bound: Handler
    activates_default: bool | values.Field | None
    #: Since GTK 4.14.
    input_hints: Sequence[GtkInputHints] | values.Field | None
    #: Since GTK 4.14.
    input_purpose: GtkInputPurpose | values.Field | None
    placeholder_text: str | values.Field | None
    search_delay: int | values.Field | None
    on_activate: Handler
    on_search_changed: Handler
    on_next_match: Handler
    on_previous_match: Handler
    on_stop_search: Handler
    on_notify_activates_default: Handler
    on_notify_input_hints: Handler
    on_notify_input_purpose: Handler
    on_notify_placeholder_text: Handler
    on_notify_search_delay: Handler


class GtkPasswordEntry(GtkWidget, total=False):
    editable: bool | values.Field | None
    enable_undo: bool | values.Field | None
    max_width_chars: int | values.Field | None
    text: str | values.Field | None
    width_chars: int | values.Field | None
    xalign: float | values.Field | None
    on_changed: Handler
    on_notify_editable: Handler
    on_notify_enable_undo: Handler
    on_notify_max_width_chars: Handler
    on_notify_text: Handler
    on_notify_width_chars: Handler
    on_notify_xalign: Handler
    on_notify_cursor_position: Handler
    on_notify_selection_bound: Handler
    activates_default: bool | values.Field | None
    extra_menu: values.Widget | str | values.Field | None
    placeholder_text: str | values.Field | None
    show_peek_icon: bool | values.Field | None
    on_activate: Handler
    on_notify_activates_default: Handler
    on_notify_extra_menu: Handler
    on_notify_placeholder_text: Handler
    on_notify_show_peek_icon: Handler


class GtkEditableLabel(GtkWidget, total=False):
    editable: bool | values.Field | None
    enable_undo: bool | values.Field | None
    max_width_chars: int | values.Field | None
    text: str | values.Field | None
    width_chars: int | values.Field | None
    xalign: float | values.Field | None
    on_changed: Handler
    on_notify_editable: Handler
    on_notify_enable_undo: Handler
    on_notify_max_width_chars: Handler
    on_notify_text: Handler
    on_notify_width_chars: Handler
    on_notify_xalign: Handler
    on_notify_cursor_position: Handler
    on_notify_selection_bound: Handler
    on_notify_editing: Handler


class GtkSearchBar(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    key_capture_widget: values.Widget | str | values.Field | None
    search_mode_enabled: bool | values.Field | None
    show_close_button: bool | values.Field | None
    on_notify_child: Handler
    on_notify_key_capture_widget: Handler
    on_notify_search_mode_enabled: Handler
    on_notify_show_close_button: Handler


class GtkTextView(GtkWidget, total=False):
    accepts_tab: bool | values.Field | None
    bottom_margin: int | values.Field | None
    buffer: values.Widget | str | values.Field | None
    cursor_visible: bool | values.Field | None
    editable: bool | values.Field | None
    extra_menu: values.Widget | str | values.Field | None
    indent: int | values.Field | None
    input_hints: Sequence[GtkInputHints] | values.Field | None
    input_purpose: GtkInputPurpose | values.Field | None
    justification: GtkJustification | values.Field | None
    left_margin: int | values.Field | None
    monospace: bool | values.Field | None
    overwrite: bool | values.Field | None
    pixels_above_lines: int | values.Field | None
    pixels_below_lines: int | values.Field | None
    pixels_inside_wrap: int | values.Field | None
    right_margin: int | values.Field | None
    top_margin: int | values.Field | None
    wrap_mode: GtkWrapMode | values.Field | None
    on_notify_accepts_tab: Handler
    on_notify_bottom_margin: Handler
    on_notify_buffer: Handler
    on_notify_cursor_visible: Handler
    on_notify_editable: Handler
    on_notify_extra_menu: Handler
    on_notify_indent: Handler
    on_notify_input_hints: Handler
    on_notify_input_purpose: Handler
    on_notify_justification: Handler
    on_notify_left_margin: Handler
    on_notify_monospace: Handler
    on_notify_overwrite: Handler
    on_notify_pixels_above_lines: Handler
    on_notify_pixels_below_lines: Handler
    on_notify_pixels_inside_wrap: Handler
    on_notify_right_margin: Handler
    on_notify_top_margin: Handler
    on_notify_wrap_mode: Handler


class GtkDropDown(GtkWidget, total=False):
    enable_search: bool | values.Field | None
    model: values.Model | values.Field | None
    selected: int | values.Field | None
    show_arrow: bool | values.Field | None
    on_notify_enable_search: Handler
    on_notify_model: Handler
    on_notify_selected: Handler
    on_notify_show_arrow: Handler


class GtkBox(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    #: Since GTK 4.12.
    baseline_child: int | values.Field | None
    baseline_position: GtkBaselinePosition | values.Field | None
    homogeneous: bool | values.Field | None
    spacing: int | values.Field | None
    on_notify_baseline_child: Handler
    on_notify_baseline_position: Handler
    on_notify_homogeneous: Handler
    on_notify_spacing: Handler


class GtkCenterBox(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    baseline_position: GtkBaselinePosition | values.Field | None
    #: Since GTK 4.10.
    center_widget: values.Widget | str | values.Field | None
    #: Since GTK 4.10.
    end_widget: values.Widget | str | values.Field | None
    #: Since GTK 4.12.
    shrink_center_last: bool | values.Field | None
    #: Since GTK 4.10.
    start_widget: values.Widget | str | values.Field | None
    on_notify_baseline_position: Handler
    on_notify_center_widget: Handler
    on_notify_end_widget: Handler
    on_notify_shrink_center_last: Handler
    on_notify_start_widget: Handler


class GtkGrid(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    baseline_row: int | values.Field | None
    column_homogeneous: bool | values.Field | None
    column_spacing: int | values.Field | None
    row_homogeneous: bool | values.Field | None
    row_spacing: int | values.Field | None
    on_notify_baseline_row: Handler
    on_notify_column_homogeneous: Handler
    on_notify_column_spacing: Handler
    on_notify_row_homogeneous: Handler
    on_notify_row_spacing: Handler


class GtkFixed(GtkWidget, total=False):
    pass


class GtkOverlay(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    on_notify_child: Handler


class GtkFrame(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    label: str | values.Field | None
    label_widget: values.Widget | str | values.Field | None
    label_xalign: float | values.Field | None
    on_notify_child: Handler
    on_notify_label: Handler
    on_notify_label_widget: Handler
    on_notify_label_xalign: Handler


class GtkAspectFrame(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    obey_child: bool | values.Field | None
    ratio: float | values.Field | None
    xalign: float | values.Field | None
    yalign: float | values.Field | None
    on_notify_child: Handler
    on_notify_obey_child: Handler
    on_notify_ratio: Handler
    on_notify_xalign: Handler
    on_notify_yalign: Handler


class GtkScrolledWindow(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    hadjustment: values.Widget | str | values.Field | None
    has_frame: bool | values.Field | None
    hscrollbar_policy: GtkPolicyType | values.Field | None
    kinetic_scrolling: bool | values.Field | None
    max_content_height: int | values.Field | None
    max_content_width: int | values.Field | None
    min_content_height: int | values.Field | None
    min_content_width: int | values.Field | None
    overlay_scrolling: bool | values.Field | None
    propagate_natural_height: bool | values.Field | None
    propagate_natural_width: bool | values.Field | None
    vadjustment: values.Widget | str | values.Field | None
    vscrollbar_policy: GtkPolicyType | values.Field | None
    window_placement: GtkCornerType | values.Field | None
    #: It gets: pos.
    on_edge_reached: Handler
    #: It gets: pos.
    on_edge_overshot: Handler
    on_notify_child: Handler
    on_notify_hadjustment: Handler
    on_notify_has_frame: Handler
    on_notify_hscrollbar_policy: Handler
    on_notify_kinetic_scrolling: Handler
    on_notify_max_content_height: Handler
    on_notify_max_content_width: Handler
    on_notify_min_content_height: Handler
    on_notify_min_content_width: Handler
    on_notify_overlay_scrolling: Handler
    on_notify_propagate_natural_height: Handler
    on_notify_propagate_natural_width: Handler
    on_notify_vadjustment: Handler
    on_notify_vscrollbar_policy: Handler
    on_notify_window_placement: Handler


class GtkViewport(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    scroll_to_focus: bool | values.Field | None
    on_notify_child: Handler
    on_notify_scroll_to_focus: Handler


class GtkPaned(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    end_child: values.Widget | str | values.Field | None
    position: int | values.Field | None
    resize_end_child: bool | values.Field | None
    resize_start_child: bool | values.Field | None
    shrink_end_child: bool | values.Field | None
    shrink_start_child: bool | values.Field | None
    start_child: values.Widget | str | values.Field | None
    wide_handle: bool | values.Field | None
    on_notify_end_child: Handler
    on_notify_position: Handler
    on_notify_resize_end_child: Handler
    on_notify_resize_start_child: Handler
    on_notify_shrink_end_child: Handler
    on_notify_shrink_start_child: Handler
    on_notify_start_child: Handler
    on_notify_wide_handle: Handler
    on_notify_max_position: Handler
    on_notify_min_position: Handler


class GtkStack(GtkWidget, total=False):
    hhomogeneous: bool | values.Field | None
    interpolate_size: bool | values.Field | None
    transition_duration: int | values.Field | None
    transition_type: GtkStackTransitionType | values.Field | None
    vhomogeneous: bool | values.Field | None
    visible_child_name: str | values.Field | None
    on_notify_hhomogeneous: Handler
    on_notify_interpolate_size: Handler
    on_notify_transition_duration: Handler
    on_notify_transition_type: Handler
    on_notify_vhomogeneous: Handler
    on_notify_visible_child_name: Handler


class GtkStackSwitcher(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    stack: values.Widget | str | values.Field | None
    on_notify_stack: Handler


class GtkStackSidebar(GtkWidget, total=False):
    stack: values.Widget | str | values.Field | None
    on_notify_stack: Handler


class GtkNotebook(GtkWidget, total=False):
    page: int | values.Field | None
    scrollable: bool | values.Field | None
    show_border: bool | values.Field | None
    show_tabs: bool | values.Field | None
    tab_pos: GtkPositionType | values.Field | None
    #: It gets: page, page_num.
    on_switch_page: Handler
    on_notify_page: Handler
    on_notify_scrollable: Handler
    on_notify_show_border: Handler
    on_notify_show_tabs: Handler
    on_notify_tab_pos: Handler


class GtkExpander(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    expanded: bool | values.Field | None
    label: str | values.Field | None
    label_widget: values.Widget | str | values.Field | None
    use_markup: bool | values.Field | None
    use_underline: bool | values.Field | None
    on_notify_child: Handler
    on_notify_expanded: Handler
    on_notify_label: Handler
    on_notify_label_widget: Handler
    on_notify_use_markup: Handler
    on_notify_use_underline: Handler


class GtkRevealer(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    reveal_child: bool | values.Field | None
    transition_duration: int | values.Field | None
    transition_type: GtkRevealerTransitionType | values.Field | None
    on_notify_child: Handler
    on_notify_reveal_child: Handler
    on_notify_transition_duration: Handler
    on_notify_transition_type: Handler
    on_notify_child_revealed: Handler


class GtkListBox(GtkWidget, total=False):
    accept_unpaired_release: bool | values.Field | None
    activate_on_single_click: bool | values.Field | None
    selection_mode: GtkSelectionMode | values.Field | None
    show_separators: bool | values.Field | None
    #: Since GTK 4.18.
    tab_behavior: GtkListTabBehavior | values.Field | None
    #: It gets: row.
    on_row_activated: Handler
    #: It gets: row.
    on_row_selected: Handler
    on_selected_rows_changed: Handler
    on_notify_accept_unpaired_release: Handler
    on_notify_activate_on_single_click: Handler
    on_notify_selection_mode: Handler
    on_notify_show_separators: Handler
    on_notify_tab_behavior: Handler


class GtkListBoxRow(GtkWidget, total=False):
    activatable: bool | values.Field | None
    child: values.Widget | str | values.Field | None
    selectable: bool | values.Field | None
    on_activate: Handler
    on_notify_activatable: Handler
    on_notify_child: Handler
    on_notify_selectable: Handler


class GtkFlowBox(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    accept_unpaired_release: bool | values.Field | None
    activate_on_single_click: bool | values.Field | None
    column_spacing: int | values.Field | None
    homogeneous: bool | values.Field | None
    max_children_per_line: int | values.Field | None
    min_children_per_line: int | values.Field | None
    row_spacing: int | values.Field | None
    selection_mode: GtkSelectionMode | values.Field | None
    #: It gets: child.
    on_child_activated: Handler
    on_selected_children_changed: Handler
    on_notify_accept_unpaired_release: Handler
    on_notify_activate_on_single_click: Handler
    on_notify_column_spacing: Handler
    on_notify_homogeneous: Handler
    on_notify_max_children_per_line: Handler
    on_notify_min_children_per_line: Handler
    on_notify_row_spacing: Handler
    on_notify_selection_mode: Handler


class GtkFlowBoxChild(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    on_notify_child: Handler


class GtkHeaderBar(GtkWidget, total=False):
    title_widget: values.Widget | str | values.Field | None
    on_notify_title_widget: Handler


class GtkActionBar(GtkWidget, total=False):
    revealed: bool | values.Field | None
    on_notify_revealed: Handler


class GtkPopover(GtkWidget, total=False):
    autohide: bool | values.Field | None
    cascade_popdown: bool | values.Field | None
    child: values.Widget | str | values.Field | None
    default_widget: values.Widget | str | values.Field | None
    has_arrow: bool | values.Field | None
    pointing_to: values.Rect | values.Field | None
    position: GtkPositionType | values.Field | None
    on_closed: Handler
    on_notify_autohide: Handler
    on_notify_cascade_popdown: Handler
    on_notify_child: Handler
    on_notify_default_widget: Handler
    on_notify_has_arrow: Handler
    on_notify_pointing_to: Handler
    on_notify_position: Handler


class GtkPopoverMenu(GtkPopover, total=False):
    menu_model: values.Widget | str | values.Field | None
    on_notify_menu_model: Handler


class GtkPopoverMenuBar(GtkWidget, total=False):
    menu_model: values.Widget | str | values.Field | None
    on_notify_menu_model: Handler


class GtkWindow(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    decorated: bool | values.Field | None
    default_height: int | values.Field | None
    default_widget: values.Widget | str | values.Field | None
    default_width: int | values.Field | None
    deletable: bool | values.Field | None
    modal: bool | values.Field | None
    resizable: bool | values.Field | None
    title: str | values.Field | None
    on_close_request: Handler
    on_notify_child: Handler
    on_notify_decorated: Handler
    on_notify_default_height: Handler
    on_notify_default_widget: Handler
    on_notify_default_width: Handler
    on_notify_deletable: Handler
    on_notify_modal: Handler
    on_notify_resizable: Handler
    on_notify_title: Handler


class GtkAdjustment(Control, total=False):
    lower: float | values.Field | None
    page_increment: float | values.Field | None
    page_size: float | values.Field | None
    step_increment: float | values.Field | None
    upper: float | values.Field | None
    value: float | values.Field | None
    on_value_changed: Handler
    on_changed: Handler
    on_notify_lower: Handler
    on_notify_page_increment: Handler
    on_notify_page_size: Handler
    on_notify_step_increment: Handler
    on_notify_upper: Handler
    on_notify_value: Handler


class GtkEntryBuffer(Control, total=False):
    max_length: int | values.Field | None
    text: str | values.Field | None
    on_notify_max_length: Handler
    on_notify_text: Handler


class GtkTextBuffer(Control, total=False):
    enable_undo: bool | values.Field | None
    text: str | values.Field | None
    on_changed: Handler
    on_modified_changed: Handler
    on_notify_enable_undo: Handler
    on_notify_text: Handler
    on_notify_can_redo: Handler
    on_notify_can_undo: Handler
    on_notify_cursor_position: Handler
    on_notify_has_selection: Handler


class GtkStringList(Control, total=False):
    strings: Sequence[str] | values.Field | None
    on_notify_strings: Handler


class AdwAvatar(GtkWidget, total=False):
    custom_image: str | values.Field | None
    icon_name: str | values.Field | None
    show_initials: bool | values.Field | None
    size: int | values.Field | None
    text: str | values.Field | None
    on_notify_custom_image: Handler
    on_notify_icon_name: Handler
    on_notify_show_initials: Handler
    on_notify_size: Handler
    on_notify_text: Handler


class AdwBanner(GtkWidget, total=False):
    button_label: str | values.Field | None
    #: Since libadwaita 1.7.
    button_style: AdwBannerButtonStyle | values.Field | None
    revealed: bool | values.Field | None
    title: str | values.Field | None
    use_markup: bool | values.Field | None
    on_button_clicked: Handler
    on_notify_button_label: Handler
    on_notify_button_style: Handler
    on_notify_revealed: Handler
    on_notify_title: Handler
    on_notify_use_markup: Handler


class AdwBin(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    on_notify_child: Handler


class AdwButtonContent(GtkWidget, total=False):
    #: Since libadwaita 1.4.
    can_shrink: bool | values.Field | None
    icon_name: str | values.Field | None
    label: str | values.Field | None
    use_underline: bool | values.Field | None
    on_notify_can_shrink: Handler
    on_notify_icon_name: Handler
    on_notify_label: Handler
    on_notify_use_underline: Handler


class AdwSplitButton(GtkWidget, total=False):
    #: Since libadwaita 1.4.
    can_shrink: bool | values.Field | None
    child: values.Widget | str | values.Field | None
    direction: GtkArrowType | values.Field | None
    dropdown_tooltip: str | values.Field | None
    icon_name: str | values.Field | None
    label: str | values.Field | None
    menu_model: values.Widget | str | values.Field | None
    popover: values.Widget | str | values.Field | None
    use_underline: bool | values.Field | None
    on_clicked: Handler
    on_notify_can_shrink: Handler
    on_notify_child: Handler
    on_notify_direction: Handler
    on_notify_dropdown_tooltip: Handler
    on_notify_icon_name: Handler
    on_notify_label: Handler
    on_notify_menu_model: Handler
    on_notify_popover: Handler
    on_notify_use_underline: Handler


class AdwSpinner(GtkWidget, total=False):
    pass


class AdwStatusPage(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    description: str | values.Field | None
    icon_name: str | values.Field | None
    paintable: str | values.Field | None
    title: str | values.Field | None
    on_notify_child: Handler
    on_notify_description: Handler
    on_notify_icon_name: Handler
    on_notify_paintable: Handler
    on_notify_title: Handler


class AdwWindowTitle(GtkWidget, total=False):
    subtitle: str | values.Field | None
    title: str | values.Field | None
    on_notify_subtitle: Handler
    on_notify_title: Handler


class AdwHeaderBar(GtkWidget, total=False):
    centering_policy: AdwCenteringPolicy | values.Field | None
    #: Since libadwaita 1.4.
    show_back_button: bool | values.Field | None
    #: Since libadwaita 1.4.
    show_title: bool | values.Field | None
    title_widget: values.Widget | str | values.Field | None
    on_notify_centering_policy: Handler
    on_notify_show_back_button: Handler
    on_notify_show_title: Handler
    on_notify_title_widget: Handler


class AdwToolbarView(GtkWidget, total=False):
    bottom_bar_style: AdwToolbarStyle | values.Field | None
    content: values.Widget | str | values.Field | None
    extend_content_to_bottom_edge: bool | values.Field | None
    extend_content_to_top_edge: bool | values.Field | None
    reveal_bottom_bars: bool | values.Field | None
    reveal_top_bars: bool | values.Field | None
    top_bar_style: AdwToolbarStyle | values.Field | None
    on_notify_bottom_bar_style: Handler
    on_notify_content: Handler
    on_notify_extend_content_to_bottom_edge: Handler
    on_notify_extend_content_to_top_edge: Handler
    on_notify_reveal_bottom_bars: Handler
    on_notify_reveal_top_bars: Handler
    on_notify_top_bar_style: Handler


class AdwToastOverlay(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    on_notify_child: Handler


class AdwPreferencesPage(GtkWidget, total=False):
    #: Since libadwaita 1.4.
    description: str | values.Field | None
    #: Since libadwaita 1.6.
    description_centered: bool | values.Field | None
    icon_name: str | values.Field | None
    title: str | values.Field | None
    use_underline: bool | values.Field | None
    on_notify_description: Handler
    on_notify_description_centered: Handler
    on_notify_icon_name: Handler
    on_notify_title: Handler
    on_notify_use_underline: Handler


class AdwPreferencesGroup(GtkWidget, total=False):
    description: str | values.Field | None
    header_suffix: values.Widget | str | values.Field | None
    #: Since libadwaita 1.6.
    separate_rows: bool | values.Field | None
    title: str | values.Field | None
    on_notify_description: Handler
    on_notify_header_suffix: Handler
    on_notify_separate_rows: Handler
    on_notify_title: Handler


class AdwPreferencesRow(GtkListBoxRow, total=False):
    title: str | values.Field | None
    title_selectable: bool | values.Field | None
    use_markup: bool | values.Field | None
    use_underline: bool | values.Field | None
    on_notify_title: Handler
    on_notify_title_selectable: Handler
    on_notify_use_markup: Handler
    on_notify_use_underline: Handler


class AdwActionRow(AdwPreferencesRow, total=False):
    activatable_widget: values.Widget | str | values.Field | None
    icon_name: str | values.Field | None
    subtitle: str | values.Field | None
    subtitle_lines: int | values.Field | None
    #: Since libadwaita 1.3.
    subtitle_selectable: bool | values.Field | None
    title_lines: int | values.Field | None
    on_activated: Handler
    on_notify_activatable_widget: Handler
    on_notify_icon_name: Handler
    on_notify_subtitle: Handler
    on_notify_subtitle_lines: Handler
    on_notify_subtitle_selectable: Handler
    on_notify_title_lines: Handler


class AdwSwitchRow(AdwActionRow, total=False):
    active: bool | values.Field | None
    on_notify_active: Handler


class AdwSpinRow(AdwActionRow, total=False):
    editable: bool | values.Field | None
    enable_undo: bool | values.Field | None
    max_width_chars: int | values.Field | None
    text: str | values.Field | None
    width_chars: int | values.Field | None
    xalign: float | values.Field | None
    on_changed: Handler
    on_notify_editable: Handler
    on_notify_enable_undo: Handler
    on_notify_max_width_chars: Handler
    on_notify_text: Handler
    on_notify_width_chars: Handler
    on_notify_xalign: Handler
    on_notify_cursor_position: Handler
    on_notify_selection_bound: Handler
    adjustment: values.Widget | str | values.Field | None
    climb_rate: float | values.Field | None
    digits: int | values.Field | None
    numeric: bool | values.Field | None
    snap_to_ticks: bool | values.Field | None
    update_policy: GtkSpinButtonUpdatePolicy | values.Field | None
    value: float | values.Field | None
    wrap: bool | values.Field | None
    on_notify_adjustment: Handler
    on_notify_climb_rate: Handler
    on_notify_digits: Handler
    on_notify_numeric: Handler
    on_notify_snap_to_ticks: Handler
    on_notify_update_policy: Handler
    on_notify_value: Handler
    on_notify_wrap: Handler


class AdwComboRow(AdwActionRow, total=False):
    #: Since libadwaita 1.4.
    enable_search: bool | values.Field | None
    model: values.Model | values.Field | None
    selected: int | values.Field | None
    use_subtitle: bool | values.Field | None
    on_notify_enable_search: Handler
    on_notify_model: Handler
    on_notify_selected: Handler
    on_notify_use_subtitle: Handler


class AdwEntryRow(AdwPreferencesRow, total=False):
    editable: bool | values.Field | None
    enable_undo: bool | values.Field | None
    max_width_chars: int | values.Field | None
    text: str | values.Field | None
    width_chars: int | values.Field | None
    xalign: float | values.Field | None
    on_changed: Handler
    on_notify_editable: Handler
    on_notify_enable_undo: Handler
    on_notify_max_width_chars: Handler
    on_notify_text: Handler
    on_notify_width_chars: Handler
    on_notify_xalign: Handler
    on_notify_cursor_position: Handler
    on_notify_selection_bound: Handler
    activates_default: bool | values.Field | None
    input_hints: Sequence[GtkInputHints] | values.Field | None
    input_purpose: GtkInputPurpose | values.Field | None
    #: Since libadwaita 1.6.
    max_length: int | values.Field | None
    show_apply_button: bool | values.Field | None
    on_apply: Handler
    on_entry_activated: Handler
    on_notify_activates_default: Handler
    on_notify_input_hints: Handler
    on_notify_input_purpose: Handler
    on_notify_max_length: Handler
    on_notify_show_apply_button: Handler
    on_notify_text_length: Handler


class AdwPasswordEntryRow(AdwEntryRow, total=False):
    pass


class AdwExpanderRow(AdwPreferencesRow, total=False):
    enable_expansion: bool | values.Field | None
    expanded: bool | values.Field | None
    icon_name: str | values.Field | None
    show_enable_switch: bool | values.Field | None
    subtitle: str | values.Field | None
    #: Since libadwaita 1.3.
    subtitle_lines: int | values.Field | None
    #: Since libadwaita 1.3.
    title_lines: int | values.Field | None
    on_notify_enable_expansion: Handler
    on_notify_expanded: Handler
    on_notify_icon_name: Handler
    on_notify_show_enable_switch: Handler
    on_notify_subtitle: Handler
    on_notify_subtitle_lines: Handler
    on_notify_title_lines: Handler


class AdwButtonRow(AdwPreferencesRow, total=False):
    end_icon_name: str | values.Field | None
    start_icon_name: str | values.Field | None
    on_activated: Handler
    on_notify_end_icon_name: Handler
    on_notify_start_icon_name: Handler


class AdwViewStack(GtkWidget, total=False):
    #: Since libadwaita 1.7.
    enable_transitions: bool | values.Field | None
    hhomogeneous: bool | values.Field | None
    #: Since libadwaita 1.7.
    transition_duration: int | values.Field | None
    vhomogeneous: bool | values.Field | None
    visible_child_name: str | values.Field | None
    on_notify_enable_transitions: Handler
    on_notify_hhomogeneous: Handler
    on_notify_transition_duration: Handler
    on_notify_vhomogeneous: Handler
    on_notify_visible_child_name: Handler


class AdwViewSwitcher(GtkWidget, total=False):
    policy: AdwViewSwitcherPolicy | values.Field | None
    stack: values.Widget | str | values.Field | None
    on_notify_policy: Handler
    on_notify_stack: Handler


class AdwViewSwitcherBar(GtkWidget, total=False):
    reveal: bool | values.Field | None
    stack: values.Widget | str | values.Field | None
    on_notify_reveal: Handler
    on_notify_stack: Handler


class AdwViewSwitcherTitle(GtkWidget, total=False):
    stack: values.Widget | str | values.Field | None
    subtitle: str | values.Field | None
    title: str | values.Field | None
    view_switcher_enabled: bool | values.Field | None
    on_notify_stack: Handler
    on_notify_subtitle: Handler
    on_notify_title: Handler
    on_notify_view_switcher_enabled: Handler
    on_notify_title_visible: Handler


class AdwInlineViewSwitcher(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    can_shrink: bool | values.Field | None
    display_mode: AdwInlineViewSwitcherDisplayMode | values.Field | None
    homogeneous: bool | values.Field | None
    stack: values.Widget | str | values.Field | None
    on_notify_can_shrink: Handler
    on_notify_display_mode: Handler
    on_notify_homogeneous: Handler
    on_notify_stack: Handler


class AdwCarousel(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    allow_long_swipes: bool | values.Field | None
    allow_mouse_drag: bool | values.Field | None
    allow_scroll_wheel: bool | values.Field | None
    interactive: bool | values.Field | None
    reveal_duration: int | values.Field | None
    spacing: int | values.Field | None
    #: It gets: index.
    on_page_changed: Handler
    on_notify_allow_long_swipes: Handler
    on_notify_allow_mouse_drag: Handler
    on_notify_allow_scroll_wheel: Handler
    on_notify_interactive: Handler
    on_notify_reveal_duration: Handler
    on_notify_spacing: Handler
    on_notify_n_pages: Handler
    on_notify_position: Handler


class AdwCarouselIndicatorDots(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    carousel: values.Widget | str | values.Field | None
    on_notify_carousel: Handler


class AdwCarouselIndicatorLines(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    carousel: values.Widget | str | values.Field | None
    on_notify_carousel: Handler


class AdwClamp(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    child: values.Widget | str | values.Field | None
    maximum_size: int | values.Field | None
    tightening_threshold: int | values.Field | None
    #: Since libadwaita 1.4.
    unit: AdwLengthUnit | values.Field | None
    on_notify_child: Handler
    on_notify_maximum_size: Handler
    on_notify_tightening_threshold: Handler
    on_notify_unit: Handler


class AdwWrapBox(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    align: float | values.Field | None
    child_spacing: int | values.Field | None
    child_spacing_unit: AdwLengthUnit | values.Field | None
    justify: AdwJustifyMode | values.Field | None
    justify_last_line: bool | values.Field | None
    line_homogeneous: bool | values.Field | None
    line_spacing: int | values.Field | None
    line_spacing_unit: AdwLengthUnit | values.Field | None
    natural_line_length: int | values.Field | None
    natural_line_length_unit: AdwLengthUnit | values.Field | None
    pack_direction: AdwPackDirection | values.Field | None
    wrap_policy: AdwWrapPolicy | values.Field | None
    wrap_reverse: bool | values.Field | None
    on_notify_align: Handler
    on_notify_child_spacing: Handler
    on_notify_child_spacing_unit: Handler
    on_notify_justify: Handler
    on_notify_justify_last_line: Handler
    on_notify_line_homogeneous: Handler
    on_notify_line_spacing: Handler
    on_notify_line_spacing_unit: Handler
    on_notify_natural_line_length: Handler
    on_notify_natural_line_length_unit: Handler
    on_notify_pack_direction: Handler
    on_notify_wrap_policy: Handler
    on_notify_wrap_reverse: Handler


class AdwLeaflet(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    can_navigate_back: bool | values.Field | None
    can_navigate_forward: bool | values.Field | None
    can_unfold: bool | values.Field | None
    fold_threshold_policy: AdwFoldThresholdPolicy | values.Field | None
    homogeneous: bool | values.Field | None
    mode_transition_duration: int | values.Field | None
    transition_type: AdwLeafletTransitionType | values.Field | None
    visible_child_name: str | values.Field | None
    on_notify_can_navigate_back: Handler
    on_notify_can_navigate_forward: Handler
    on_notify_can_unfold: Handler
    on_notify_fold_threshold_policy: Handler
    on_notify_homogeneous: Handler
    on_notify_mode_transition_duration: Handler
    on_notify_transition_type: Handler
    on_notify_visible_child_name: Handler
    on_notify_folded: Handler


class AdwFlap(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    content: values.Widget | str | values.Field | None
    flap: values.Widget | str | values.Field | None
    flap_position: GtkPackType | values.Field | None
    fold_duration: int | values.Field | None
    fold_policy: AdwFlapFoldPolicy | values.Field | None
    fold_threshold_policy: AdwFoldThresholdPolicy | values.Field | None
    locked: bool | values.Field | None
    modal: bool | values.Field | None
    reveal_flap: bool | values.Field | None
    swipe_to_close: bool | values.Field | None
    swipe_to_open: bool | values.Field | None
    transition_type: AdwFlapTransitionType | values.Field | None
    on_notify_content: Handler
    on_notify_flap: Handler
    on_notify_flap_position: Handler
    on_notify_fold_duration: Handler
    on_notify_fold_policy: Handler
    on_notify_fold_threshold_policy: Handler
    on_notify_locked: Handler
    on_notify_modal: Handler
    on_notify_reveal_flap: Handler
    on_notify_swipe_to_close: Handler
    on_notify_swipe_to_open: Handler
    on_notify_transition_type: Handler
    on_notify_folded: Handler


class AdwSqueezer(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    allow_none: bool | values.Field | None
    homogeneous: bool | values.Field | None
    interpolate_size: bool | values.Field | None
    switch_threshold_policy: AdwFoldThresholdPolicy | values.Field | None
    transition_duration: int | values.Field | None
    transition_type: AdwSqueezerTransitionType | values.Field | None
    xalign: float | values.Field | None
    yalign: float | values.Field | None
    on_notify_allow_none: Handler
    on_notify_homogeneous: Handler
    on_notify_interpolate_size: Handler
    on_notify_switch_threshold_policy: Handler
    on_notify_transition_duration: Handler
    on_notify_transition_type: Handler
    on_notify_xalign: Handler
    on_notify_yalign: Handler


class AdwBreakpointBin(GtkWidget, total=False):
    child: values.Widget | str | values.Field | None
    breakpoints: Sequence[Mapping[str, object]] | values.Field | None
    on_notify_child: Handler
    on_notify_breakpoints: Handler


class AdwOverlaySplitView(GtkWidget, total=False):
    collapsed: bool | values.Field | None
    content: values.Widget | str | values.Field | None
    enable_hide_gesture: bool | values.Field | None
    enable_show_gesture: bool | values.Field | None
    max_sidebar_width: float | values.Field | None
    min_sidebar_width: float | values.Field | None
    pin_sidebar: bool | values.Field | None
    show_sidebar: bool | values.Field | None
    sidebar: values.Widget | str | values.Field | None
    sidebar_position: GtkPackType | values.Field | None
    sidebar_width_fraction: float | values.Field | None
    sidebar_width_unit: AdwLengthUnit | values.Field | None
    on_notify_collapsed: Handler
    on_notify_content: Handler
    on_notify_enable_hide_gesture: Handler
    on_notify_enable_show_gesture: Handler
    on_notify_max_sidebar_width: Handler
    on_notify_min_sidebar_width: Handler
    on_notify_pin_sidebar: Handler
    on_notify_show_sidebar: Handler
    on_notify_sidebar: Handler
    on_notify_sidebar_position: Handler
    on_notify_sidebar_width_fraction: Handler
    on_notify_sidebar_width_unit: Handler


class AdwNavigationPage(GtkWidget, total=False):
    can_pop: bool | values.Field | None
    child: values.Widget | str | values.Field | None
    tag: str | values.Field | None
    title: str | values.Field | None
    on_shown: Handler
    on_hidden: Handler
    on_notify_can_pop: Handler
    on_notify_child: Handler
    on_notify_tag: Handler
    on_notify_title: Handler


class AdwNavigationView(GtkWidget, total=False):
    animate_transitions: bool | values.Field | None
    #: Since libadwaita 1.7.
    hhomogeneous: bool | values.Field | None
    pop_on_escape: bool | values.Field | None
    #: Since libadwaita 1.7.
    vhomogeneous: bool | values.Field | None
    on_pushed: Handler
    #: It gets: page.
    on_popped: Handler
    on_notify_animate_transitions: Handler
    on_notify_hhomogeneous: Handler
    on_notify_pop_on_escape: Handler
    on_notify_vhomogeneous: Handler


class AdwNavigationSplitView(GtkWidget, total=False):
    collapsed: bool | values.Field | None
    content: values.Widget | str | values.Field | None
    max_sidebar_width: float | values.Field | None
    min_sidebar_width: float | values.Field | None
    show_content: bool | values.Field | None
    sidebar: values.Widget | str | values.Field | None
    #: Since libadwaita 1.7.
    sidebar_position: GtkPackType | values.Field | None
    sidebar_width_fraction: float | values.Field | None
    sidebar_width_unit: AdwLengthUnit | values.Field | None
    on_notify_collapsed: Handler
    on_notify_content: Handler
    on_notify_max_sidebar_width: Handler
    on_notify_min_sidebar_width: Handler
    on_notify_show_content: Handler
    on_notify_sidebar: Handler
    on_notify_sidebar_position: Handler
    on_notify_sidebar_width_fraction: Handler
    on_notify_sidebar_width_unit: Handler


class AdwBottomSheet(GtkWidget, total=False):
    align: float | values.Field | None
    bottom_bar: values.Widget | str | values.Field | None
    can_close: bool | values.Field | None
    can_open: bool | values.Field | None
    content: values.Widget | str | values.Field | None
    full_width: bool | values.Field | None
    modal: bool | values.Field | None
    open: bool | values.Field | None
    #: Since libadwaita 1.7.
    reveal_bottom_bar: bool | values.Field | None
    sheet: values.Widget | str | values.Field | None
    show_drag_handle: bool | values.Field | None
    on_close_attempt: Handler
    on_notify_align: Handler
    on_notify_bottom_bar: Handler
    on_notify_can_close: Handler
    on_notify_can_open: Handler
    on_notify_content: Handler
    on_notify_full_width: Handler
    on_notify_modal: Handler
    on_notify_open: Handler
    on_notify_reveal_bottom_bar: Handler
    on_notify_sheet: Handler
    on_notify_show_drag_handle: Handler


class AdwMessageDialog(GtkWindow, total=False):
    body: str | values.Field | None
    body_use_markup: bool | values.Field | None
    close_response: str | values.Field | None
    default_response: str | values.Field | None
    extra_child: values.Widget | str | values.Field | None
    heading: str | values.Field | None
    heading_use_markup: bool | values.Field | None
    responses: Sequence[Mapping[str, object]] | values.Field | None
    #: It gets: response.
    on_response: Handler
    on_notify_body: Handler
    on_notify_body_use_markup: Handler
    on_notify_close_response: Handler
    on_notify_default_response: Handler
    on_notify_extra_child: Handler
    on_notify_heading: Handler
    on_notify_heading_use_markup: Handler
    on_notify_responses: Handler


class AdwDialog(GtkWidget, total=False):
    can_close: bool | values.Field | None
    child: values.Widget | str | values.Field | None
    content_height: int | values.Field | None
    content_width: int | values.Field | None
    default_widget: values.Widget | str | values.Field | None
    follows_content_size: bool | values.Field | None
    presentation_mode: AdwDialogPresentationMode | values.Field | None
    title: str | values.Field | None
    on_closed: Handler
    on_close_attempt: Handler
    on_notify_can_close: Handler
    on_notify_child: Handler
    on_notify_content_height: Handler
    on_notify_content_width: Handler
    on_notify_default_widget: Handler
    on_notify_follows_content_size: Handler
    on_notify_presentation_mode: Handler
    on_notify_title: Handler


class AdwAlertDialog(AdwDialog, total=False):
    body: str | values.Field | None
    body_use_markup: bool | values.Field | None
    close_response: str | values.Field | None
    default_response: str | values.Field | None
    extra_child: values.Widget | str | values.Field | None
    heading: str | values.Field | None
    heading_use_markup: bool | values.Field | None
    #: Since libadwaita 1.6.
    prefer_wide_layout: bool | values.Field | None
    responses: Sequence[Mapping[str, object]] | values.Field | None
    #: It gets: response.
    on_response: Handler
    on_notify_body: Handler
    on_notify_body_use_markup: Handler
    on_notify_close_response: Handler
    on_notify_default_response: Handler
    on_notify_extra_child: Handler
    on_notify_heading: Handler
    on_notify_heading_use_markup: Handler
    on_notify_prefer_wide_layout: Handler
    on_notify_responses: Handler


class AdwToast(Control, total=False):
    button_label: str | values.Field | None
    priority: AdwToastPriority | values.Field | None
    timeout: int | values.Field | None
    title: str | values.Field | None
    #: Since libadwaita 1.4.
    use_markup: bool | values.Field | None
    on_dismissed: Handler
    on_button_clicked: Handler
    on_notify_button_label: Handler
    on_notify_priority: Handler
    on_notify_timeout: Handler
    on_notify_title: Handler
    on_notify_use_markup: Handler


class GtkListView(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    enable_rubberband: bool | values.Field | None
    model: values.Model | values.Field | None
    show_separators: bool | values.Field | None
    single_click_activate: bool | values.Field | None
    tab_behavior: GtkListTabBehavior | values.Field | None
    cell: values.Widget | str | values.Field | None
    #: It gets: position.
    on_activate: Handler
    on_notify_enable_rubberband: Handler
    on_notify_model: Handler
    on_notify_show_separators: Handler
    on_notify_single_click_activate: Handler
    on_notify_tab_behavior: Handler
    on_notify_cell: Handler


class GtkGridView(GtkWidget, total=False):
    orientation: GtkOrientation | values.Field | None
    on_notify_orientation: Handler
    enable_rubberband: bool | values.Field | None
    max_columns: int | values.Field | None
    min_columns: int | values.Field | None
    model: values.Model | values.Field | None
    single_click_activate: bool | values.Field | None
    tab_behavior: GtkListTabBehavior | values.Field | None
    cell: values.Widget | str | values.Field | None
    #: It gets: position.
    on_activate: Handler
    on_notify_enable_rubberband: Handler
    on_notify_max_columns: Handler
    on_notify_min_columns: Handler
    on_notify_model: Handler
    on_notify_single_click_activate: Handler
    on_notify_tab_behavior: Handler
    on_notify_cell: Handler


class GtkColumnView(GtkWidget, total=False):
    enable_rubberband: bool | values.Field | None
    model: values.Model | values.Field | None
    reorderable: bool | values.Field | None
    show_column_separators: bool | values.Field | None
    show_row_separators: bool | values.Field | None
    single_click_activate: bool | values.Field | None
    tab_behavior: GtkListTabBehavior | values.Field | None
    columns: Sequence[Mapping[str, object]] | values.Field | None
    sort: values.Widget | str | values.Field | None
    #: It gets: position.
    on_activate: Handler
    on_notify_enable_rubberband: Handler
    on_notify_model: Handler
    on_notify_reorderable: Handler
    on_notify_show_column_separators: Handler
    on_notify_show_row_separators: Handler
    on_notify_single_click_activate: Handler
    on_notify_tab_behavior: Handler
    on_notify_columns: Handler
    on_notify_sort: Handler


class GMenu(Control, total=False):
    items: Sequence[Mapping[str, object]] | values.Field | None
    #: It gets: action, value.
    on_activate: Handler
    on_notify_items: Handler
