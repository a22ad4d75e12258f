# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""libadwaita's controls: `Adw.ActionRow(Gtk.Switch(slot=\"suffix\"), title=\"Sound\")`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..record import OpenRecord
from ..widgets.building import Children, control
from . import control_options

if TYPE_CHECKING:
    from typing_extensions import Unpack


def Avatar(**properties: Unpack[control_options.AdwAvatar]) -> OpenRecord:
    return control("AdwAvatar", (), properties)


def Banner(**properties: Unpack[control_options.AdwBanner]) -> OpenRecord:
    """Since libadwaita 1.3."""
    return control("AdwBanner", (), properties)


def Bin(*widgets: Children, **properties: Unpack[control_options.AdwBin]) -> OpenRecord:
    return control("AdwBin", widgets, properties)


def ButtonContent(**properties: Unpack[control_options.AdwButtonContent]) -> OpenRecord:
    return control("AdwButtonContent", (), properties)


def SplitButton(*widgets: Children, **properties: Unpack[control_options.AdwSplitButton]) -> OpenRecord:
    return control("AdwSplitButton", widgets, properties)


def Spinner(**properties: Unpack[control_options.AdwSpinner]) -> OpenRecord:
    """Since libadwaita 1.6."""
    return control("AdwSpinner", (), properties)


def StatusPage(*widgets: Children, **properties: Unpack[control_options.AdwStatusPage]) -> OpenRecord:
    return control("AdwStatusPage", widgets, properties)


def WindowTitle(**properties: Unpack[control_options.AdwWindowTitle]) -> OpenRecord:
    return control("AdwWindowTitle", (), properties)


def HeaderBar(*widgets: Children, **properties: Unpack[control_options.AdwHeaderBar]) -> OpenRecord:
    return control("AdwHeaderBar", widgets, properties)


def ToolbarView(*widgets: Children, **properties: Unpack[control_options.AdwToolbarView]) -> OpenRecord:
    """Since libadwaita 1.4."""
    return control("AdwToolbarView", widgets, properties)


def ToastOverlay(*widgets: Children, **properties: Unpack[control_options.AdwToastOverlay]) -> OpenRecord:
    return control("AdwToastOverlay", widgets, properties)


def PreferencesPage(*widgets: Children, **properties: Unpack[control_options.AdwPreferencesPage]) -> OpenRecord:
    return control("AdwPreferencesPage", widgets, properties)


def PreferencesGroup(
    *widgets: Children,
    **properties: Unpack[control_options.AdwPreferencesGroup],
) -> OpenRecord:
    return control("AdwPreferencesGroup", widgets, properties)


def PreferencesRow(*widgets: Children, **properties: Unpack[control_options.AdwPreferencesRow]) -> OpenRecord:
    return control("AdwPreferencesRow", widgets, properties)


def ActionRow(*widgets: Children, **properties: Unpack[control_options.AdwActionRow]) -> OpenRecord:
    return control("AdwActionRow", widgets, properties)


def SwitchRow(*widgets: Children, **properties: Unpack[control_options.AdwSwitchRow]) -> OpenRecord:
    """Since libadwaita 1.4."""
    return control("AdwSwitchRow", widgets, properties)


def SpinRow(*widgets: Children, **properties: Unpack[control_options.AdwSpinRow]) -> OpenRecord:
    """Since libadwaita 1.4."""
    return control("AdwSpinRow", widgets, properties)


def ComboRow(*widgets: Children, **properties: Unpack[control_options.AdwComboRow]) -> OpenRecord:
    return control("AdwComboRow", widgets, properties)


def EntryRow(*widgets: Children, **properties: Unpack[control_options.AdwEntryRow]) -> OpenRecord:
    return control("AdwEntryRow", widgets, properties)


def PasswordEntryRow(
    *widgets: Children,
    **properties: Unpack[control_options.AdwPasswordEntryRow],
) -> OpenRecord:
    return control("AdwPasswordEntryRow", widgets, properties)


def ExpanderRow(*widgets: Children, **properties: Unpack[control_options.AdwExpanderRow]) -> OpenRecord:
    return control("AdwExpanderRow", widgets, properties)


def ButtonRow(**properties: Unpack[control_options.AdwButtonRow]) -> OpenRecord:
    """Since libadwaita 1.6."""
    return control("AdwButtonRow", (), properties)


def ViewStack(*widgets: Children, **properties: Unpack[control_options.AdwViewStack]) -> OpenRecord:
    return control("AdwViewStack", widgets, properties)


def ViewSwitcher(**properties: Unpack[control_options.AdwViewSwitcher]) -> OpenRecord:
    return control("AdwViewSwitcher", (), properties)


def ViewSwitcherBar(**properties: Unpack[control_options.AdwViewSwitcherBar]) -> OpenRecord:
    return control("AdwViewSwitcherBar", (), properties)


def ViewSwitcherTitle(**properties: Unpack[control_options.AdwViewSwitcherTitle]) -> OpenRecord:
    return control("AdwViewSwitcherTitle", (), properties)


def InlineViewSwitcher(**properties: Unpack[control_options.AdwInlineViewSwitcher]) -> OpenRecord:
    """Since libadwaita 1.7."""
    return control("AdwInlineViewSwitcher", (), properties)


def Carousel(*widgets: Children, **properties: Unpack[control_options.AdwCarousel]) -> OpenRecord:
    return control("AdwCarousel", widgets, properties)


def CarouselIndicatorDots(**properties: Unpack[control_options.AdwCarouselIndicatorDots]) -> OpenRecord:
    return control("AdwCarouselIndicatorDots", (), properties)


def CarouselIndicatorLines(**properties: Unpack[control_options.AdwCarouselIndicatorLines]) -> OpenRecord:
    return control("AdwCarouselIndicatorLines", (), properties)


def Clamp(*widgets: Children, **properties: Unpack[control_options.AdwClamp]) -> OpenRecord:
    return control("AdwClamp", widgets, properties)


def WrapBox(*widgets: Children, **properties: Unpack[control_options.AdwWrapBox]) -> OpenRecord:
    """Since libadwaita 1.7."""
    return control("AdwWrapBox", widgets, properties)


def Leaflet(*widgets: Children, **properties: Unpack[control_options.AdwLeaflet]) -> OpenRecord:
    return control("AdwLeaflet", widgets, properties)


def Flap(*widgets: Children, **properties: Unpack[control_options.AdwFlap]) -> OpenRecord:
    return control("AdwFlap", widgets, properties)


def Squeezer(*widgets: Children, **properties: Unpack[control_options.AdwSqueezer]) -> OpenRecord:
    return control("AdwSqueezer", widgets, properties)


def BreakpointBin(*widgets: Children, **properties: Unpack[control_options.AdwBreakpointBin]) -> OpenRecord:
    """Since libadwaita 1.4."""
    return control("AdwBreakpointBin", widgets, properties)


def OverlaySplitView(
    *widgets: Children,
    **properties: Unpack[control_options.AdwOverlaySplitView],
) -> OpenRecord:
    """Since libadwaita 1.4."""
    return control("AdwOverlaySplitView", widgets, properties)


def NavigationPage(*widgets: Children, **properties: Unpack[control_options.AdwNavigationPage]) -> OpenRecord:
    """Since libadwaita 1.4."""
    return control("AdwNavigationPage", widgets, properties)


def NavigationView(*widgets: Children, **properties: Unpack[control_options.AdwNavigationView]) -> OpenRecord:
    """Since libadwaita 1.4."""
    return control("AdwNavigationView", widgets, properties)


def NavigationSplitView(
    *widgets: Children,
    **properties: Unpack[control_options.AdwNavigationSplitView],
) -> OpenRecord:
    """Since libadwaita 1.4."""
    return control("AdwNavigationSplitView", widgets, properties)


def BottomSheet(*widgets: Children, **properties: Unpack[control_options.AdwBottomSheet]) -> OpenRecord:
    """Since libadwaita 1.6."""
    return control("AdwBottomSheet", widgets, properties)


def MessageDialog(*widgets: Children, **properties: Unpack[control_options.AdwMessageDialog]) -> OpenRecord:
    return control("AdwMessageDialog", widgets, properties)


def Dialog(*widgets: Children, **properties: Unpack[control_options.AdwDialog]) -> OpenRecord:
    """Since libadwaita 1.5."""
    return control("AdwDialog", widgets, properties)


def AlertDialog(*widgets: Children, **properties: Unpack[control_options.AdwAlertDialog]) -> OpenRecord:
    """Since libadwaita 1.5."""
    return control("AdwAlertDialog", widgets, properties)


def Toast(**properties: Unpack[control_options.AdwToast]) -> OpenRecord:
    return control("AdwToast", (), properties)
