# Generated from protocol/ by `npm run generate`. Edit the tables there, not this file.
"""GTK's controls: `Gtk.Button(label=\"Save\", on_clicked=save)`. Children come first."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..record import OpenRecord
from ..widgets.building import Children, control
from . import control_options

if TYPE_CHECKING:
    from typing_extensions import Unpack


def Label(**properties: Unpack[control_options.GtkLabel]) -> OpenRecord:
    return control("GtkLabel", (), properties)


def Inscription(**properties: Unpack[control_options.GtkInscription]) -> OpenRecord:
    return control("GtkInscription", (), properties)


def Image(**properties: Unpack[control_options.GtkImage]) -> OpenRecord:
    return control("GtkImage", (), properties)


def Picture(**properties: Unpack[control_options.GtkPicture]) -> OpenRecord:
    return control("GtkPicture", (), properties)


def Separator(**properties: Unpack[control_options.GtkSeparator]) -> OpenRecord:
    return control("GtkSeparator", (), properties)


def Spinner(**properties: Unpack[control_options.GtkSpinner]) -> OpenRecord:
    return control("GtkSpinner", (), properties)


def ProgressBar(**properties: Unpack[control_options.GtkProgressBar]) -> OpenRecord:
    return control("GtkProgressBar", (), properties)


def LevelBar(**properties: Unpack[control_options.GtkLevelBar]) -> OpenRecord:
    return control("GtkLevelBar", (), properties)


def Calendar(**properties: Unpack[control_options.GtkCalendar]) -> OpenRecord:
    return control("GtkCalendar", (), properties)


def Button(*widgets: Children, **properties: Unpack[control_options.GtkButton]) -> OpenRecord:
    return control("GtkButton", widgets, properties)


def ToggleButton(*widgets: Children, **properties: Unpack[control_options.GtkToggleButton]) -> OpenRecord:
    return control("GtkToggleButton", widgets, properties)


def LinkButton(*widgets: Children, **properties: Unpack[control_options.GtkLinkButton]) -> OpenRecord:
    return control("GtkLinkButton", widgets, properties)


def CheckButton(*widgets: Children, **properties: Unpack[control_options.GtkCheckButton]) -> OpenRecord:
    return control("GtkCheckButton", widgets, properties)


def MenuButton(*widgets: Children, **properties: Unpack[control_options.GtkMenuButton]) -> OpenRecord:
    return control("GtkMenuButton", widgets, properties)


def ScaleButton(**properties: Unpack[control_options.GtkScaleButton]) -> OpenRecord:
    return control("GtkScaleButton", (), properties)


def Switch(**properties: Unpack[control_options.GtkSwitch]) -> OpenRecord:
    return control("GtkSwitch", (), properties)


def Scale(**properties: Unpack[control_options.GtkScale]) -> OpenRecord:
    return control("GtkScale", (), properties)


def Scrollbar(**properties: Unpack[control_options.GtkScrollbar]) -> OpenRecord:
    return control("GtkScrollbar", (), properties)


def SpinButton(**properties: Unpack[control_options.GtkSpinButton]) -> OpenRecord:
    return control("GtkSpinButton", (), properties)


def Entry(**properties: Unpack[control_options.GtkEntry]) -> OpenRecord:
    return control("GtkEntry", (), properties)


def SearchEntry(**properties: Unpack[control_options.GtkSearchEntry]) -> OpenRecord:
    return control("GtkSearchEntry", (), properties)


def PasswordEntry(**properties: Unpack[control_options.GtkPasswordEntry]) -> OpenRecord:
    return control("GtkPasswordEntry", (), properties)


def EditableLabel(**properties: Unpack[control_options.GtkEditableLabel]) -> OpenRecord:
    return control("GtkEditableLabel", (), properties)


def SearchBar(*widgets: Children, **properties: Unpack[control_options.GtkSearchBar]) -> OpenRecord:
    return control("GtkSearchBar", widgets, properties)


def TextView(**properties: Unpack[control_options.GtkTextView]) -> OpenRecord:
    return control("GtkTextView", (), properties)


def DropDown(**properties: Unpack[control_options.GtkDropDown]) -> OpenRecord:
    return control("GtkDropDown", (), properties)


def Box(*widgets: Children, **properties: Unpack[control_options.GtkBox]) -> OpenRecord:
    return control("GtkBox", widgets, properties)


def CenterBox(*widgets: Children, **properties: Unpack[control_options.GtkCenterBox]) -> OpenRecord:
    return control("GtkCenterBox", widgets, properties)


def Grid(*widgets: Children, **properties: Unpack[control_options.GtkGrid]) -> OpenRecord:
    return control("GtkGrid", widgets, properties)


def Fixed(*widgets: Children, **properties: Unpack[control_options.GtkFixed]) -> OpenRecord:
    return control("GtkFixed", widgets, properties)


def Overlay(*widgets: Children, **properties: Unpack[control_options.GtkOverlay]) -> OpenRecord:
    return control("GtkOverlay", widgets, properties)


def Frame(*widgets: Children, **properties: Unpack[control_options.GtkFrame]) -> OpenRecord:
    return control("GtkFrame", widgets, properties)


def AspectFrame(*widgets: Children, **properties: Unpack[control_options.GtkAspectFrame]) -> OpenRecord:
    return control("GtkAspectFrame", widgets, properties)


def ScrolledWindow(*widgets: Children, **properties: Unpack[control_options.GtkScrolledWindow]) -> OpenRecord:
    return control("GtkScrolledWindow", widgets, properties)


def Viewport(*widgets: Children, **properties: Unpack[control_options.GtkViewport]) -> OpenRecord:
    return control("GtkViewport", widgets, properties)


def Paned(*widgets: Children, **properties: Unpack[control_options.GtkPaned]) -> OpenRecord:
    return control("GtkPaned", widgets, properties)


def Stack(*widgets: Children, **properties: Unpack[control_options.GtkStack]) -> OpenRecord:
    return control("GtkStack", widgets, properties)


def StackSwitcher(**properties: Unpack[control_options.GtkStackSwitcher]) -> OpenRecord:
    return control("GtkStackSwitcher", (), properties)


def StackSidebar(**properties: Unpack[control_options.GtkStackSidebar]) -> OpenRecord:
    return control("GtkStackSidebar", (), properties)


def Notebook(*widgets: Children, **properties: Unpack[control_options.GtkNotebook]) -> OpenRecord:
    return control("GtkNotebook", widgets, properties)


def Expander(*widgets: Children, **properties: Unpack[control_options.GtkExpander]) -> OpenRecord:
    return control("GtkExpander", widgets, properties)


def Revealer(*widgets: Children, **properties: Unpack[control_options.GtkRevealer]) -> OpenRecord:
    return control("GtkRevealer", widgets, properties)


def ListBox(*widgets: Children, **properties: Unpack[control_options.GtkListBox]) -> OpenRecord:
    return control("GtkListBox", widgets, properties)


def ListBoxRow(*widgets: Children, **properties: Unpack[control_options.GtkListBoxRow]) -> OpenRecord:
    return control("GtkListBoxRow", widgets, properties)


def FlowBox(*widgets: Children, **properties: Unpack[control_options.GtkFlowBox]) -> OpenRecord:
    return control("GtkFlowBox", widgets, properties)


def FlowBoxChild(*widgets: Children, **properties: Unpack[control_options.GtkFlowBoxChild]) -> OpenRecord:
    return control("GtkFlowBoxChild", widgets, properties)


def HeaderBar(*widgets: Children, **properties: Unpack[control_options.GtkHeaderBar]) -> OpenRecord:
    return control("GtkHeaderBar", widgets, properties)


def ActionBar(*widgets: Children, **properties: Unpack[control_options.GtkActionBar]) -> OpenRecord:
    return control("GtkActionBar", widgets, properties)


def Popover(*widgets: Children, **properties: Unpack[control_options.GtkPopover]) -> OpenRecord:
    return control("GtkPopover", widgets, properties)


def PopoverMenu(**properties: Unpack[control_options.GtkPopoverMenu]) -> OpenRecord:
    return control("GtkPopoverMenu", (), properties)


def PopoverMenuBar(**properties: Unpack[control_options.GtkPopoverMenuBar]) -> OpenRecord:
    return control("GtkPopoverMenuBar", (), properties)


def Window(*widgets: Children, **properties: Unpack[control_options.GtkWindow]) -> OpenRecord:
    return control("GtkWindow", widgets, properties)


def Adjustment(**properties: Unpack[control_options.GtkAdjustment]) -> OpenRecord:
    return control("GtkAdjustment", (), properties)


def EntryBuffer(**properties: Unpack[control_options.GtkEntryBuffer]) -> OpenRecord:
    return control("GtkEntryBuffer", (), properties)


def TextBuffer(**properties: Unpack[control_options.GtkTextBuffer]) -> OpenRecord:
    return control("GtkTextBuffer", (), properties)


def StringList(**properties: Unpack[control_options.GtkStringList]) -> OpenRecord:
    return control("GtkStringList", (), properties)


def ListView(**properties: Unpack[control_options.GtkListView]) -> OpenRecord:
    return control("GtkListView", (), properties)


def GridView(**properties: Unpack[control_options.GtkGridView]) -> OpenRecord:
    return control("GtkGridView", (), properties)


def ColumnView(**properties: Unpack[control_options.GtkColumnView]) -> OpenRecord:
    return control("GtkColumnView", (), properties)
