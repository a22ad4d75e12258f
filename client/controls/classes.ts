// Generated from protocol/widgets/controls/ and GIR by `npm run generate`. Edit the tables there, not this file.
/* eslint-disable @typescript-eslint/no-empty-object-type */
import type { Rect } from '../../protocol/values/geometry.js';
import type { WidgetRef } from '../../protocol/widgets/allocations.js';
import type { Column, ColumnSort } from '../../protocol/widgets/controls/lists.js';
import type { Breakpoint, DialogResponse, MenuItem } from '../../protocol/widgets/controls/values.js';
import type { Control } from '../../protocol/widgets/schema.js';
import type { Container, Inline, Leaf } from './builder-types.js';
import type { RemoteList } from './remote-list.js';

export type AdwBannerButtonStyle = 'default' | 'suggested';
export type AdwCenteringPolicy = 'loose' | 'strict';
export type AdwDialogPresentationMode = 'auto' | 'floating' | 'bottom-sheet';
export type AdwFlapFoldPolicy = 'never' | 'always' | 'auto';
export type AdwFlapTransitionType = 'over' | 'under' | 'slide';
export type AdwFoldThresholdPolicy = 'minimum' | 'natural';
export type AdwInlineViewSwitcherDisplayMode = 'labels' | 'icons' | 'both';
export type AdwJustifyMode = 'none' | 'fill' | 'spread';
export type AdwLeafletTransitionType = 'over' | 'under' | 'slide';
export type AdwLengthUnit = 'px' | 'pt' | 'sp';
export type AdwPackDirection = 'start-to-end' | 'end-to-start';
export type AdwSqueezerTransitionType = 'none' | 'crossfade';
export type AdwToastPriority = 'normal' | 'high';
export type AdwToolbarStyle = 'flat' | 'raised' | 'raised-border';
export type AdwViewSwitcherPolicy = 'narrow' | 'wide';
export type AdwWrapPolicy = 'minimum' | 'natural';
export type GtkAlign = 'fill' | 'start' | 'end' | 'center' | 'baseline-fill' | 'baseline' | 'baseline-center';
export type GtkArrowType = 'up' | 'down' | 'left' | 'right' | 'none';
export type GtkBaselinePosition = 'top' | 'center' | 'bottom';
export type GtkContentFit = 'fill' | 'contain' | 'cover' | 'scale-down';
export type GtkCornerType = 'top-left' | 'bottom-left' | 'top-right' | 'bottom-right';
export type GtkEntryIconPosition = 'primary' | 'secondary';
export type GtkIconSize = 'inherit' | 'normal' | 'large';
export type GtkInputHints =
  | 'none'
  | 'spellcheck'
  | 'no-spellcheck'
  | 'word-completion'
  | 'lowercase'
  | 'uppercase-chars'
  | 'uppercase-words'
  | 'uppercase-sentences'
  | 'inhibit-osk'
  | 'vertical-writing'
  | 'emoji'
  | 'no-emoji'
  | 'private';
export type GtkInputPurpose =
  'free-form' | 'alpha' | 'digits' | 'number' | 'phone' | 'url' | 'email' | 'name' | 'password' | 'pin' | 'terminal';
export type GtkInscriptionOverflow = 'clip' | 'ellipsize-start' | 'ellipsize-middle' | 'ellipsize-end';
export type GtkJustification = 'left' | 'right' | 'center' | 'fill';
export type GtkLevelBarMode = 'continuous' | 'discrete';
export type GtkListTabBehavior = 'all' | 'item' | 'cell';
export type GtkNaturalWrapMode = 'inherit' | 'none' | 'word';
export type GtkOrientation = 'horizontal' | 'vertical';
export type GtkOverflow = 'visible' | 'hidden';
export type GtkPackType = 'start' | 'end';
export type GtkPolicyType = 'always' | 'automatic' | 'never' | 'external';
export type GtkPositionType = 'left' | 'right' | 'top' | 'bottom';
export type GtkRevealerTransitionType =
  | 'none'
  | 'crossfade'
  | 'slide-right'
  | 'slide-left'
  | 'slide-up'
  | 'slide-down'
  | 'swing-right'
  | 'swing-left'
  | 'swing-up'
  | 'swing-down'
  | 'fade-slide-right'
  | 'fade-slide-left'
  | 'fade-slide-up'
  | 'fade-slide-down';
export type GtkSelectionMode = 'none' | 'single' | 'browse' | 'multiple';
export type GtkSpinButtonUpdatePolicy = 'always' | 'if-valid';
export type GtkStackTransitionType =
  | 'none'
  | 'crossfade'
  | 'slide-right'
  | 'slide-left'
  | 'slide-up'
  | 'slide-down'
  | 'slide-left-right'
  | 'slide-up-down'
  | 'over-up'
  | 'over-down'
  | 'over-left'
  | 'over-right'
  | 'under-up'
  | 'under-down'
  | 'under-left'
  | 'under-right'
  | 'over-up-down'
  | 'over-down-up'
  | 'over-left-right'
  | 'over-right-left'
  | 'rotate-left'
  | 'rotate-right'
  | 'rotate-left-right';
export type GtkWrapMode = 'none' | 'char' | 'word' | 'word-char';
export type PangoEllipsizeMode = 'none' | 'start' | 'middle' | 'end';
export type PangoWrapMode = 'word' | 'char' | 'word-char' | 'none';

export interface GtkWidget {
  properties: {
    canFocus: boolean;
    canTarget: boolean;
    cssClasses: readonly string[];
    focusOnClick: boolean;
    focusable: boolean;
    halign: GtkAlign;
    heightRequest: number;
    hexpand: boolean;
    marginBottom: number;
    marginEnd: number;
    marginStart: number;
    marginTop: number;
    name: string;
    opacity: number;
    overflow: GtkOverflow;
    receivesDefault: boolean;
    sensitive: boolean;
    tooltipMarkup: string;
    tooltipText: string;
    valign: GtkAlign;
    vexpand: boolean;
    visible: boolean;
    widthRequest: number;
  };
  readOnly: {
    hasFocus: boolean;
  };
  signals: {};
}

export interface GtkOrientable {
  properties: {
    orientation: GtkOrientation;
  };
  readOnly: {};
  signals: {};
}

export interface GtkEditable {
  properties: {
    editable: boolean;
    enableUndo: boolean;
    maxWidthChars: number;
    text: string;
    widthChars: number;
    xalign: number;
  };
  readOnly: {
    cursorPosition: number;
    selectionBound: number;
  };
  signals: {
    changed: [];
  };
}

export interface GtkLabel {
  properties: GtkWidget['properties'] & {
    ellipsize: PangoEllipsizeMode;
    extraMenu: Inline;
    justify: GtkJustification;
    label: string;
    lines: number;
    maxWidthChars: number;
    mnemonicWidget: Inline;
    naturalWrapMode: GtkNaturalWrapMode;
    selectable: boolean;
    singleLineMode: boolean;
    useMarkup: boolean;
    useUnderline: boolean;
    widthChars: number;
    wrap: boolean;
    wrapMode: PangoWrapMode;
    xalign: number;
    yalign: number;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    activateLink: [uri: string];
  };
}

export interface GtkInscription {
  properties: GtkWidget['properties'] & {
    markup: string;
    minChars: number;
    minLines: number;
    natChars: number;
    natLines: number;
    text: string;
    textOverflow: GtkInscriptionOverflow;
    wrapMode: PangoWrapMode;
    xalign: number;
    yalign: number;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkImage {
  properties: GtkWidget['properties'] & {
    iconName: string;
    iconSize: GtkIconSize;
    paintable: string;
    pixelSize: number;
    useFallback: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkPicture {
  properties: GtkWidget['properties'] & {
    alternativeText: string;
    canShrink: boolean;
    contentFit: GtkContentFit;
    /** Since GTK 4.22. */
    isolateContents: boolean;
    keepAspectRatio: boolean;
    paintable: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkSeparator {
  properties: GtkWidget['properties'] & GtkOrientable['properties'];
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface GtkSpinner {
  properties: GtkWidget['properties'] & {
    spinning: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkProgressBar {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      ellipsize: PangoEllipsizeMode;
      fraction: number;
      inverted: boolean;
      pulseStep: number;
      showText: boolean;
      text: string;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface GtkLevelBar {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      inverted: boolean;
      maxValue: number;
      minValue: number;
      mode: GtkLevelBarMode;
      value: number;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface GtkCalendar {
  properties: GtkWidget['properties'] & {
    day: number;
    month: number;
    showDayNames: boolean;
    showHeading: boolean;
    showWeekNumbers: boolean;
    year: number;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    daySelected: [];
    nextMonth: [];
    nextYear: [];
    prevMonth: [];
    prevYear: [];
  };
}

export interface GtkButton {
  properties: GtkWidget['properties'] & {
    /** Since GTK 4.12. */
    canShrink: boolean;
    child: Inline;
    hasFrame: boolean;
    iconName: string;
    label: string;
    useUnderline: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    clicked: [];
  };
}

export interface GtkToggleButton {
  properties: GtkButton['properties'] & {
    active: boolean;
    group: Inline;
  };
  readOnly: GtkButton['readOnly'];
  signals: GtkButton['signals'] & {
    toggled: [];
  };
}

export interface GtkLinkButton {
  properties: GtkButton['properties'] & {
    uri: string;
    visited: boolean;
  };
  readOnly: GtkButton['readOnly'];
  signals: GtkButton['signals'] & {
    activateLink: [];
  };
}

export interface GtkCheckButton {
  properties: GtkWidget['properties'] & {
    active: boolean;
    child: Inline;
    group: Inline;
    inconsistent: boolean;
    label: string;
    useUnderline: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    toggled: [];
  };
}

export interface GtkMenuButton {
  properties: GtkWidget['properties'] & {
    alwaysShowArrow: boolean;
    /** Since GTK 4.12. */
    canShrink: boolean;
    child: Inline;
    direction: GtkArrowType;
    hasFrame: boolean;
    iconName: string;
    label: string;
    menuModel: Inline;
    popover: Inline;
    primary: boolean;
    useUnderline: boolean;
  };
  readOnly: GtkWidget['readOnly'] & {
    /** Since GTK 4.10. */
    active: boolean;
  };
  signals: GtkWidget['signals'];
}

export interface GtkScaleButton {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      adjustment: Inline;
      /** Since GTK 4.14. */
      hasFrame: boolean;
      icons: readonly string[];
      value: number;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] &
    GtkOrientable['signals'] & {
      valueChanged: [value: number];
    };
}

export interface GtkSwitch {
  properties: GtkWidget['properties'] & {
    active: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkRange {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      adjustment: Inline;
      fillLevel: number;
      inverted: boolean;
      restrictToFillLevel: boolean;
      roundDigits: number;
      showFillLevel: boolean;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] &
    GtkOrientable['signals'] & {
      valueChanged: [];
    };
}

export interface GtkScale {
  properties: GtkRange['properties'] & {
    digits: number;
    drawValue: boolean;
    hasOrigin: boolean;
    valuePos: GtkPositionType;
  };
  readOnly: GtkRange['readOnly'];
  signals: GtkRange['signals'];
}

export interface GtkScrollbar {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      adjustment: Inline;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface GtkSpinButton {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] &
    GtkEditable['properties'] & {
      /** Since GTK 4.14. */
      activatesDefault: boolean;
      adjustment: Inline;
      climbRate: number;
      digits: number;
      numeric: boolean;
      snapToTicks: boolean;
      updatePolicy: GtkSpinButtonUpdatePolicy;
      value: number;
      wrap: boolean;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'] & GtkEditable['readOnly'];
  signals: GtkWidget['signals'] &
    GtkOrientable['signals'] &
    GtkEditable['signals'] & {
      valueChanged: [];
      wrapped: [];
    };
}

export interface GtkEntry {
  properties: GtkWidget['properties'] &
    GtkEditable['properties'] & {
      activatesDefault: boolean;
      buffer: Inline;
      extraMenu: Inline;
      hasFrame: boolean;
      inputHints: readonly GtkInputHints[];
      inputPurpose: GtkInputPurpose;
      maxLength: number;
      /** Since GTK 4.20. */
      menuEntryIconPrimaryText: string;
      /** Since GTK 4.20. */
      menuEntryIconSecondaryText: string;
      overwriteMode: boolean;
      placeholderText: string;
      primaryIconActivatable: boolean;
      primaryIconName: string;
      primaryIconPaintable: string;
      primaryIconSensitive: boolean;
      primaryIconTooltipMarkup: string;
      primaryIconTooltipText: string;
      progressFraction: number;
      progressPulseStep: number;
      secondaryIconActivatable: boolean;
      secondaryIconName: string;
      secondaryIconPaintable: string;
      secondaryIconSensitive: boolean;
      secondaryIconTooltipMarkup: string;
      secondaryIconTooltipText: string;
      truncateMultiline: boolean;
      visibility: boolean;
    };
  readOnly: GtkWidget['readOnly'] &
    GtkEditable['readOnly'] & {
      textLength: number;
    };
  signals: GtkWidget['signals'] &
    GtkEditable['signals'] & {
      activate: [];
      iconPress: [iconPos: GtkEntryIconPosition];
      iconRelease: [iconPos: GtkEntryIconPosition];
    };
}

export interface GtkSearchEntry {
  properties: GtkWidget['properties'] &
    GtkEditable['properties'] & {
      activatesDefault: boolean;
      /** Since GTK 4.14. */
      inputHints: readonly GtkInputHints[];
      /** Since GTK 4.14. */
      inputPurpose: GtkInputPurpose;
      placeholderText: string;
      searchDelay: number;
    };
  readOnly: GtkWidget['readOnly'] & GtkEditable['readOnly'];
  signals: GtkWidget['signals'] &
    GtkEditable['signals'] & {
      activate: [];
      searchChanged: [];
      nextMatch: [];
      previousMatch: [];
      stopSearch: [];
    };
}

export interface GtkPasswordEntry {
  properties: GtkWidget['properties'] &
    GtkEditable['properties'] & {
      activatesDefault: boolean;
      extraMenu: Inline;
      placeholderText: string;
      showPeekIcon: boolean;
    };
  readOnly: GtkWidget['readOnly'] & GtkEditable['readOnly'];
  signals: GtkWidget['signals'] &
    GtkEditable['signals'] & {
      activate: [];
    };
}

export interface GtkEditableLabel {
  properties: GtkWidget['properties'] & GtkEditable['properties'];
  readOnly: GtkWidget['readOnly'] &
    GtkEditable['readOnly'] & {
      editing: boolean;
    };
  signals: GtkWidget['signals'] & GtkEditable['signals'];
}

export interface GtkSearchBar {
  properties: GtkWidget['properties'] & {
    child: Inline;
    keyCaptureWidget: Inline;
    searchModeEnabled: boolean;
    showCloseButton: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkTextView {
  properties: GtkWidget['properties'] & {
    acceptsTab: boolean;
    bottomMargin: number;
    buffer: Inline;
    cursorVisible: boolean;
    editable: boolean;
    extraMenu: Inline;
    indent: number;
    inputHints: readonly GtkInputHints[];
    inputPurpose: GtkInputPurpose;
    justification: GtkJustification;
    leftMargin: number;
    monospace: boolean;
    overwrite: boolean;
    pixelsAboveLines: number;
    pixelsBelowLines: number;
    pixelsInsideWrap: number;
    rightMargin: number;
    topMargin: number;
    wrapMode: GtkWrapMode;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkDropDown {
  properties: GtkWidget['properties'] & {
    enableSearch: boolean;
    model: Inline | RemoteList;
    selected: number;
    showArrow: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkBox {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      /** Since GTK 4.12. */
      baselineChild: number;
      baselinePosition: GtkBaselinePosition;
      homogeneous: boolean;
      spacing: number;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface GtkCenterBox {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      baselinePosition: GtkBaselinePosition;
      /** Since GTK 4.10. */
      centerWidget: Inline;
      /** Since GTK 4.10. */
      endWidget: Inline;
      /** Since GTK 4.12. */
      shrinkCenterLast: boolean;
      /** Since GTK 4.10. */
      startWidget: Inline;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface GtkGrid {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      baselineRow: number;
      columnHomogeneous: boolean;
      columnSpacing: number;
      rowHomogeneous: boolean;
      rowSpacing: number;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface GtkFixed {
  properties: GtkWidget['properties'];
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkOverlay {
  properties: GtkWidget['properties'] & {
    child: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkFrame {
  properties: GtkWidget['properties'] & {
    child: Inline;
    label: string;
    labelWidget: Inline;
    labelXalign: number;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkAspectFrame {
  properties: GtkWidget['properties'] & {
    child: Inline;
    obeyChild: boolean;
    ratio: number;
    xalign: number;
    yalign: number;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkScrolledWindow {
  properties: GtkWidget['properties'] & {
    child: Inline;
    hadjustment: Inline;
    hasFrame: boolean;
    hscrollbarPolicy: GtkPolicyType;
    kineticScrolling: boolean;
    maxContentHeight: number;
    maxContentWidth: number;
    minContentHeight: number;
    minContentWidth: number;
    overlayScrolling: boolean;
    propagateNaturalHeight: boolean;
    propagateNaturalWidth: boolean;
    vadjustment: Inline;
    vscrollbarPolicy: GtkPolicyType;
    windowPlacement: GtkCornerType;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    edgeReached: [pos: GtkPositionType];
    edgeOvershot: [pos: GtkPositionType];
  };
}

export interface GtkViewport {
  properties: GtkWidget['properties'] & {
    child: Inline;
    scrollToFocus: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkPaned {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      endChild: Inline;
      position: number;
      resizeEndChild: boolean;
      resizeStartChild: boolean;
      shrinkEndChild: boolean;
      shrinkStartChild: boolean;
      startChild: Inline;
      wideHandle: boolean;
    };
  readOnly: GtkWidget['readOnly'] &
    GtkOrientable['readOnly'] & {
      maxPosition: number;
      minPosition: number;
    };
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface GtkStack {
  properties: GtkWidget['properties'] & {
    hhomogeneous: boolean;
    interpolateSize: boolean;
    transitionDuration: number;
    transitionType: GtkStackTransitionType;
    vhomogeneous: boolean;
    visibleChildName: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkStackSwitcher {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      stack: Inline;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface GtkStackSidebar {
  properties: GtkWidget['properties'] & {
    stack: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkNotebook {
  properties: GtkWidget['properties'] & {
    page: number;
    scrollable: boolean;
    showBorder: boolean;
    showTabs: boolean;
    tabPos: GtkPositionType;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    switchPage: [page: WidgetRef | null, pageNum: number];
  };
}

export interface GtkExpander {
  properties: GtkWidget['properties'] & {
    child: Inline;
    expanded: boolean;
    label: string;
    labelWidget: Inline;
    useMarkup: boolean;
    useUnderline: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkRevealer {
  properties: GtkWidget['properties'] & {
    child: Inline;
    revealChild: boolean;
    transitionDuration: number;
    transitionType: GtkRevealerTransitionType;
  };
  readOnly: GtkWidget['readOnly'] & {
    childRevealed: boolean;
  };
  signals: GtkWidget['signals'];
}

export interface GtkListBox {
  properties: GtkWidget['properties'] & {
    acceptUnpairedRelease: boolean;
    activateOnSingleClick: boolean;
    selectionMode: GtkSelectionMode;
    showSeparators: boolean;
    /** Since GTK 4.18. */
    tabBehavior: GtkListTabBehavior;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    rowActivated: [row: WidgetRef | null];
    rowSelected: [row: WidgetRef | null];
    selectedRowsChanged: [];
  };
}

export interface GtkListBoxRow {
  properties: GtkWidget['properties'] & {
    activatable: boolean;
    child: Inline;
    selectable: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    activate: [];
  };
}

export interface GtkFlowBox {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      acceptUnpairedRelease: boolean;
      activateOnSingleClick: boolean;
      columnSpacing: number;
      homogeneous: boolean;
      maxChildrenPerLine: number;
      minChildrenPerLine: number;
      rowSpacing: number;
      selectionMode: GtkSelectionMode;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] &
    GtkOrientable['signals'] & {
      childActivated: [child: WidgetRef | null];
      selectedChildrenChanged: [];
    };
}

export interface GtkFlowBoxChild {
  properties: GtkWidget['properties'] & {
    child: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkHeaderBar {
  properties: GtkWidget['properties'] & {
    titleWidget: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkActionBar {
  properties: GtkWidget['properties'] & {
    revealed: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkPopover {
  properties: Omit<GtkWidget['properties'], 'visible'> & {
    autohide: boolean;
    cascadePopdown: boolean;
    child: Inline;
    defaultWidget: Inline;
    hasArrow: boolean;
    pointingTo: Rect;
    position: GtkPositionType;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    closed: [];
  };
}

export interface GtkPopoverMenu {
  properties: Omit<GtkPopover['properties'], 'child'> & {
    menuModel: Inline;
  };
  readOnly: GtkPopover['readOnly'];
  signals: GtkPopover['signals'];
}

export interface GtkPopoverMenuBar {
  properties: GtkWidget['properties'] & {
    menuModel: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface GtkWindow {
  properties: GtkWidget['properties'] & {
    child: Inline;
    decorated: boolean;
    defaultHeight: number;
    defaultWidget: Inline;
    defaultWidth: number;
    deletable: boolean;
    modal: boolean;
    resizable: boolean;
    title: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    closeRequest: [];
  };
}

export interface GtkAdjustment {
  properties: {
    lower: number;
    pageIncrement: number;
    pageSize: number;
    stepIncrement: number;
    upper: number;
    value: number;
  };
  readOnly: {};
  signals: {
    valueChanged: [];
    changed: [];
  };
}

export interface GtkEntryBuffer {
  properties: {
    maxLength: number;
    text: string;
  };
  readOnly: {};
  signals: {};
}

export interface GtkTextBuffer {
  properties: {
    enableUndo: boolean;
    text: string;
  };
  readOnly: {
    canRedo: boolean;
    canUndo: boolean;
    cursorPosition: number;
    hasSelection: boolean;
  };
  signals: {
    changed: [];
    modifiedChanged: [];
  };
}

export interface GtkStringList {
  properties: {
    strings: readonly string[];
  };
  readOnly: {};
  signals: {};
}

export interface AdwAvatar {
  properties: GtkWidget['properties'] & {
    customImage: string;
    iconName: string;
    showInitials: boolean;
    size: number;
    text: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwBanner {
  properties: GtkWidget['properties'] & {
    buttonLabel: string;
    /** Since libadwaita 1.7. */
    buttonStyle: AdwBannerButtonStyle;
    revealed: boolean;
    title: string;
    useMarkup: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    buttonClicked: [];
  };
}

export interface AdwBin {
  properties: GtkWidget['properties'] & {
    child: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwButtonContent {
  properties: GtkWidget['properties'] & {
    /** Since libadwaita 1.4. */
    canShrink: boolean;
    iconName: string;
    label: string;
    useUnderline: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwSplitButton {
  properties: GtkWidget['properties'] & {
    /** Since libadwaita 1.4. */
    canShrink: boolean;
    child: Inline;
    direction: GtkArrowType;
    dropdownTooltip: string;
    iconName: string;
    label: string;
    menuModel: Inline;
    popover: Inline;
    useUnderline: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    clicked: [];
  };
}

export interface AdwSpinner {
  properties: GtkWidget['properties'];
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwStatusPage {
  properties: GtkWidget['properties'] & {
    child: Inline;
    description: string;
    iconName: string;
    paintable: string;
    title: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwWindowTitle {
  properties: GtkWidget['properties'] & {
    subtitle: string;
    title: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwHeaderBar {
  properties: GtkWidget['properties'] & {
    centeringPolicy: AdwCenteringPolicy;
    /** Since libadwaita 1.4. */
    showBackButton: boolean;
    /** Since libadwaita 1.4. */
    showTitle: boolean;
    titleWidget: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwToolbarView {
  properties: GtkWidget['properties'] & {
    bottomBarStyle: AdwToolbarStyle;
    content: Inline;
    extendContentToBottomEdge: boolean;
    extendContentToTopEdge: boolean;
    revealBottomBars: boolean;
    revealTopBars: boolean;
    topBarStyle: AdwToolbarStyle;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwToastOverlay {
  properties: GtkWidget['properties'] & {
    child: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwPreferencesPage {
  properties: GtkWidget['properties'] & {
    name: string;
    /** Since libadwaita 1.4. */
    description: string;
    /** Since libadwaita 1.6. */
    descriptionCentered: boolean;
    iconName: string;
    title: string;
    useUnderline: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwPreferencesGroup {
  properties: GtkWidget['properties'] & {
    description: string;
    headerSuffix: Inline;
    /** Since libadwaita 1.6. */
    separateRows: boolean;
    title: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwPreferencesRow {
  properties: GtkListBoxRow['properties'] & {
    title: string;
    titleSelectable: boolean;
    useMarkup: boolean;
    useUnderline: boolean;
  };
  readOnly: GtkListBoxRow['readOnly'];
  signals: GtkListBoxRow['signals'];
}

export interface AdwActionRow {
  properties: Omit<AdwPreferencesRow['properties'], 'child'> & {
    activatableWidget: Inline;
    iconName: string;
    subtitle: string;
    subtitleLines: number;
    /** Since libadwaita 1.3. */
    subtitleSelectable: boolean;
    titleLines: number;
  };
  readOnly: AdwPreferencesRow['readOnly'];
  signals: AdwPreferencesRow['signals'] & {
    activated: [];
  };
}

export interface AdwSwitchRow {
  properties: AdwActionRow['properties'] & {
    active: boolean;
  };
  readOnly: AdwActionRow['readOnly'];
  signals: AdwActionRow['signals'];
}

export interface AdwSpinRow {
  properties: AdwActionRow['properties'] &
    GtkEditable['properties'] & {
      adjustment: Inline;
      climbRate: number;
      digits: number;
      numeric: boolean;
      snapToTicks: boolean;
      updatePolicy: GtkSpinButtonUpdatePolicy;
      value: number;
      wrap: boolean;
    };
  readOnly: AdwActionRow['readOnly'] & GtkEditable['readOnly'];
  signals: AdwActionRow['signals'] & GtkEditable['signals'];
}

export interface AdwComboRow {
  properties: AdwActionRow['properties'] & {
    /** Since libadwaita 1.4. */
    enableSearch: boolean;
    model: Inline | RemoteList;
    selected: number;
    useSubtitle: boolean;
  };
  readOnly: AdwActionRow['readOnly'];
  signals: AdwActionRow['signals'];
}

export interface AdwEntryRow {
  properties: Omit<AdwPreferencesRow['properties'], 'child'> &
    GtkEditable['properties'] & {
      activatesDefault: boolean;
      inputHints: readonly GtkInputHints[];
      inputPurpose: GtkInputPurpose;
      /** Since libadwaita 1.6. */
      maxLength: number;
      showApplyButton: boolean;
    };
  readOnly: AdwPreferencesRow['readOnly'] &
    GtkEditable['readOnly'] & {
      /** Since libadwaita 1.5. */
      textLength: number;
    };
  signals: AdwPreferencesRow['signals'] &
    GtkEditable['signals'] & {
      apply: [];
      entryActivated: [];
    };
}

export interface AdwPasswordEntryRow {
  properties: AdwEntryRow['properties'];
  readOnly: AdwEntryRow['readOnly'];
  signals: AdwEntryRow['signals'];
}

export interface AdwExpanderRow {
  properties: Omit<AdwPreferencesRow['properties'], 'child'> & {
    enableExpansion: boolean;
    expanded: boolean;
    iconName: string;
    showEnableSwitch: boolean;
    subtitle: string;
    /** Since libadwaita 1.3. */
    subtitleLines: number;
    /** Since libadwaita 1.3. */
    titleLines: number;
  };
  readOnly: AdwPreferencesRow['readOnly'];
  signals: AdwPreferencesRow['signals'];
}

export interface AdwButtonRow {
  properties: Omit<AdwPreferencesRow['properties'], 'child'> & {
    endIconName: string;
    startIconName: string;
  };
  readOnly: AdwPreferencesRow['readOnly'];
  signals: AdwPreferencesRow['signals'] & {
    activated: [];
  };
}

export interface AdwViewStack {
  properties: GtkWidget['properties'] & {
    /** Since libadwaita 1.7. */
    enableTransitions: boolean;
    hhomogeneous: boolean;
    /** Since libadwaita 1.7. */
    transitionDuration: number;
    vhomogeneous: boolean;
    visibleChildName: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwViewSwitcher {
  properties: GtkWidget['properties'] & {
    policy: AdwViewSwitcherPolicy;
    stack: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwViewSwitcherBar {
  properties: GtkWidget['properties'] & {
    reveal: boolean;
    stack: Inline;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwViewSwitcherTitle {
  properties: GtkWidget['properties'] & {
    stack: Inline;
    subtitle: string;
    title: string;
    viewSwitcherEnabled: boolean;
  };
  readOnly: GtkWidget['readOnly'] & {
    titleVisible: boolean;
  };
  signals: GtkWidget['signals'];
}

export interface AdwInlineViewSwitcher {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      canShrink: boolean;
      displayMode: AdwInlineViewSwitcherDisplayMode;
      homogeneous: boolean;
      stack: Inline;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface AdwCarousel {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      allowLongSwipes: boolean;
      allowMouseDrag: boolean;
      allowScrollWheel: boolean;
      interactive: boolean;
      revealDuration: number;
      spacing: number;
    };
  readOnly: GtkWidget['readOnly'] &
    GtkOrientable['readOnly'] & {
      nPages: number;
      position: number;
    };
  signals: GtkWidget['signals'] &
    GtkOrientable['signals'] & {
      pageChanged: [index: number];
    };
}

export interface AdwCarouselIndicatorDots {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      carousel: Inline;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface AdwCarouselIndicatorLines {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      carousel: Inline;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface AdwClamp {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      child: Inline;
      maximumSize: number;
      tighteningThreshold: number;
      /** Since libadwaita 1.4. */
      unit: AdwLengthUnit;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface AdwWrapBox {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      align: number;
      childSpacing: number;
      childSpacingUnit: AdwLengthUnit;
      justify: AdwJustifyMode;
      justifyLastLine: boolean;
      lineHomogeneous: boolean;
      lineSpacing: number;
      lineSpacingUnit: AdwLengthUnit;
      naturalLineLength: number;
      naturalLineLengthUnit: AdwLengthUnit;
      packDirection: AdwPackDirection;
      wrapPolicy: AdwWrapPolicy;
      wrapReverse: boolean;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface AdwLeaflet {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      canNavigateBack: boolean;
      canNavigateForward: boolean;
      canUnfold: boolean;
      foldThresholdPolicy: AdwFoldThresholdPolicy;
      homogeneous: boolean;
      modeTransitionDuration: number;
      transitionType: AdwLeafletTransitionType;
      visibleChildName: string;
    };
  readOnly: GtkWidget['readOnly'] &
    GtkOrientable['readOnly'] & {
      folded: boolean;
    };
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface AdwFlap {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      content: Inline;
      flap: Inline;
      flapPosition: GtkPackType;
      foldDuration: number;
      foldPolicy: AdwFlapFoldPolicy;
      foldThresholdPolicy: AdwFoldThresholdPolicy;
      locked: boolean;
      modal: boolean;
      revealFlap: boolean;
      swipeToClose: boolean;
      swipeToOpen: boolean;
      transitionType: AdwFlapTransitionType;
    };
  readOnly: GtkWidget['readOnly'] &
    GtkOrientable['readOnly'] & {
      folded: boolean;
    };
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface AdwSqueezer {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      allowNone: boolean;
      homogeneous: boolean;
      interpolateSize: boolean;
      switchThresholdPolicy: AdwFoldThresholdPolicy;
      transitionDuration: number;
      transitionType: AdwSqueezerTransitionType;
      xalign: number;
      yalign: number;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] & GtkOrientable['signals'];
}

export interface AdwBreakpointBin {
  properties: GtkWidget['properties'] & {
    child: Inline;
    breakpoints: readonly Breakpoint[];
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwOverlaySplitView {
  properties: GtkWidget['properties'] & {
    collapsed: boolean;
    content: Inline;
    enableHideGesture: boolean;
    enableShowGesture: boolean;
    maxSidebarWidth: number;
    minSidebarWidth: number;
    pinSidebar: boolean;
    showSidebar: boolean;
    sidebar: Inline;
    sidebarPosition: GtkPackType;
    sidebarWidthFraction: number;
    sidebarWidthUnit: AdwLengthUnit;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwNavigationPage {
  properties: GtkWidget['properties'] & {
    canPop: boolean;
    child: Inline;
    tag: string;
    title: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    shown: [];
    hidden: [];
  };
}

export interface AdwNavigationView {
  properties: GtkWidget['properties'] & {
    animateTransitions: boolean;
    /** Since libadwaita 1.7. */
    hhomogeneous: boolean;
    popOnEscape: boolean;
    /** Since libadwaita 1.7. */
    vhomogeneous: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    pushed: [];
    popped: [page: WidgetRef | null];
  };
}

export interface AdwNavigationSplitView {
  properties: GtkWidget['properties'] & {
    collapsed: boolean;
    content: Inline;
    maxSidebarWidth: number;
    minSidebarWidth: number;
    showContent: boolean;
    sidebar: Inline;
    /** Since libadwaita 1.7. */
    sidebarPosition: GtkPackType;
    sidebarWidthFraction: number;
    sidebarWidthUnit: AdwLengthUnit;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'];
}

export interface AdwBottomSheet {
  properties: GtkWidget['properties'] & {
    align: number;
    bottomBar: Inline;
    canClose: boolean;
    canOpen: boolean;
    content: Inline;
    fullWidth: boolean;
    modal: boolean;
    open: boolean;
    /** Since libadwaita 1.7. */
    revealBottomBar: boolean;
    sheet: Inline;
    showDragHandle: boolean;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    closeAttempt: [];
  };
}

export interface AdwMessageDialog {
  properties: Omit<GtkWindow['properties'], 'child'> & {
    body: string;
    bodyUseMarkup: boolean;
    closeResponse: string;
    defaultResponse: string;
    extraChild: Inline;
    heading: string;
    headingUseMarkup: boolean;
    responses: readonly DialogResponse[];
  };
  readOnly: GtkWindow['readOnly'];
  signals: GtkWindow['signals'] & {
    response: [response: string];
  };
}

export interface AdwDialog {
  properties: GtkWidget['properties'] & {
    canClose: boolean;
    child: Inline;
    contentHeight: number;
    contentWidth: number;
    defaultWidget: Inline;
    followsContentSize: boolean;
    presentationMode: AdwDialogPresentationMode;
    title: string;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    closed: [];
    closeAttempt: [];
  };
}

export interface AdwAlertDialog {
  properties: Omit<AdwDialog['properties'], 'child'> & {
    body: string;
    bodyUseMarkup: boolean;
    closeResponse: string;
    defaultResponse: string;
    extraChild: Inline;
    heading: string;
    headingUseMarkup: boolean;
    /** Since libadwaita 1.6. */
    preferWideLayout: boolean;
    responses: readonly DialogResponse[];
  };
  readOnly: AdwDialog['readOnly'];
  signals: AdwDialog['signals'] & {
    response: [response: string];
  };
}

export interface AdwToast {
  properties: {
    buttonLabel: string;
    priority: AdwToastPriority;
    timeout: number;
    title: string;
    /** Since libadwaita 1.4. */
    useMarkup: boolean;
  };
  readOnly: {};
  signals: {
    dismissed: [];
    buttonClicked: [];
  };
}

export interface GtkListView {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      enableRubberband: boolean;
      model: Inline | RemoteList;
      showSeparators: boolean;
      singleClickActivate: boolean;
      tabBehavior: GtkListTabBehavior;
      cell: Control;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] &
    GtkOrientable['signals'] & {
      activate: [position: number];
    };
}

export interface GtkGridView {
  properties: GtkWidget['properties'] &
    GtkOrientable['properties'] & {
      enableRubberband: boolean;
      maxColumns: number;
      minColumns: number;
      model: Inline | RemoteList;
      singleClickActivate: boolean;
      tabBehavior: GtkListTabBehavior;
      cell: Control;
    };
  readOnly: GtkWidget['readOnly'] & GtkOrientable['readOnly'];
  signals: GtkWidget['signals'] &
    GtkOrientable['signals'] & {
      activate: [position: number];
    };
}

export interface GtkColumnView {
  properties: GtkWidget['properties'] & {
    enableRubberband: boolean;
    model: Inline | RemoteList;
    reorderable: boolean;
    showColumnSeparators: boolean;
    showRowSeparators: boolean;
    singleClickActivate: boolean;
    tabBehavior: GtkListTabBehavior;
    columns: readonly Column[];
    sort: ColumnSort | null;
  };
  readOnly: GtkWidget['readOnly'];
  signals: GtkWidget['signals'] & {
    activate: [position: number];
  };
}

export interface GMenu {
  properties: {
    items: readonly MenuItem[];
  };
  readOnly: {};
  signals: {
    activate: [action: string, value: string | boolean | null];
  };
}

export interface GtkBuilders {
  Label: Leaf<GtkLabel>;
  Inscription: Leaf<GtkInscription>;
  Image: Leaf<GtkImage>;
  Picture: Leaf<GtkPicture>;
  Separator: Leaf<GtkSeparator>;
  Spinner: Leaf<GtkSpinner>;
  ProgressBar: Leaf<GtkProgressBar>;
  LevelBar: Leaf<GtkLevelBar>;
  Calendar: Leaf<GtkCalendar>;
  Button: Container<GtkButton>;
  ToggleButton: Container<GtkToggleButton>;
  LinkButton: Container<GtkLinkButton>;
  CheckButton: Container<GtkCheckButton>;
  MenuButton: Container<GtkMenuButton>;
  ScaleButton: Leaf<GtkScaleButton>;
  Switch: Leaf<GtkSwitch>;
  Scale: Leaf<GtkScale>;
  Scrollbar: Leaf<GtkScrollbar>;
  SpinButton: Leaf<GtkSpinButton>;
  Entry: Leaf<GtkEntry>;
  SearchEntry: Leaf<GtkSearchEntry>;
  PasswordEntry: Leaf<GtkPasswordEntry>;
  EditableLabel: Leaf<GtkEditableLabel>;
  SearchBar: Container<GtkSearchBar>;
  TextView: Leaf<GtkTextView>;
  DropDown: Leaf<GtkDropDown>;
  Box: Container<GtkBox>;
  CenterBox: Container<GtkCenterBox>;
  Grid: Container<GtkGrid>;
  Fixed: Container<GtkFixed>;
  Overlay: Container<GtkOverlay>;
  Frame: Container<GtkFrame>;
  AspectFrame: Container<GtkAspectFrame>;
  ScrolledWindow: Container<GtkScrolledWindow>;
  Viewport: Container<GtkViewport>;
  Paned: Container<GtkPaned>;
  Stack: Container<GtkStack>;
  StackSwitcher: Leaf<GtkStackSwitcher>;
  StackSidebar: Leaf<GtkStackSidebar>;
  Notebook: Container<GtkNotebook>;
  Expander: Container<GtkExpander>;
  Revealer: Container<GtkRevealer>;
  ListBox: Container<GtkListBox>;
  ListBoxRow: Container<GtkListBoxRow>;
  FlowBox: Container<GtkFlowBox>;
  FlowBoxChild: Container<GtkFlowBoxChild>;
  HeaderBar: Container<GtkHeaderBar>;
  ActionBar: Container<GtkActionBar>;
  Popover: Container<GtkPopover>;
  PopoverMenu: Leaf<GtkPopoverMenu>;
  PopoverMenuBar: Leaf<GtkPopoverMenuBar>;
  Window: Container<GtkWindow>;
  Adjustment: Leaf<GtkAdjustment>;
  EntryBuffer: Leaf<GtkEntryBuffer>;
  TextBuffer: Leaf<GtkTextBuffer>;
  StringList: Leaf<GtkStringList>;
  ListView: Leaf<GtkListView>;
  GridView: Leaf<GtkGridView>;
  ColumnView: Leaf<GtkColumnView>;
}

export interface AdwBuilders {
  Avatar: Leaf<AdwAvatar>;
  /** Since libadwaita 1.3. */
  Banner: Leaf<AdwBanner>;
  Bin: Container<AdwBin>;
  ButtonContent: Leaf<AdwButtonContent>;
  SplitButton: Container<AdwSplitButton>;
  /** Since libadwaita 1.6. */
  Spinner: Leaf<AdwSpinner>;
  StatusPage: Container<AdwStatusPage>;
  WindowTitle: Leaf<AdwWindowTitle>;
  HeaderBar: Container<AdwHeaderBar>;
  /** Since libadwaita 1.4. */
  ToolbarView: Container<AdwToolbarView>;
  ToastOverlay: Container<AdwToastOverlay>;
  PreferencesPage: Container<AdwPreferencesPage>;
  PreferencesGroup: Container<AdwPreferencesGroup>;
  PreferencesRow: Container<AdwPreferencesRow>;
  ActionRow: Container<AdwActionRow>;
  /** Since libadwaita 1.4. */
  SwitchRow: Container<AdwSwitchRow>;
  /** Since libadwaita 1.4. */
  SpinRow: Container<AdwSpinRow>;
  ComboRow: Container<AdwComboRow>;
  EntryRow: Container<AdwEntryRow>;
  PasswordEntryRow: Container<AdwPasswordEntryRow>;
  ExpanderRow: Container<AdwExpanderRow>;
  /** Since libadwaita 1.6. */
  ButtonRow: Leaf<AdwButtonRow>;
  ViewStack: Container<AdwViewStack>;
  ViewSwitcher: Leaf<AdwViewSwitcher>;
  ViewSwitcherBar: Leaf<AdwViewSwitcherBar>;
  ViewSwitcherTitle: Leaf<AdwViewSwitcherTitle>;
  /** Since libadwaita 1.7. */
  InlineViewSwitcher: Leaf<AdwInlineViewSwitcher>;
  Carousel: Container<AdwCarousel>;
  CarouselIndicatorDots: Leaf<AdwCarouselIndicatorDots>;
  CarouselIndicatorLines: Leaf<AdwCarouselIndicatorLines>;
  Clamp: Container<AdwClamp>;
  /** Since libadwaita 1.7. */
  WrapBox: Container<AdwWrapBox>;
  Leaflet: Container<AdwLeaflet>;
  Flap: Container<AdwFlap>;
  Squeezer: Container<AdwSqueezer>;
  /** Since libadwaita 1.4. */
  BreakpointBin: Container<AdwBreakpointBin>;
  /** Since libadwaita 1.4. */
  OverlaySplitView: Container<AdwOverlaySplitView>;
  /** Since libadwaita 1.4. */
  NavigationPage: Container<AdwNavigationPage>;
  /** Since libadwaita 1.4. */
  NavigationView: Container<AdwNavigationView>;
  /** Since libadwaita 1.4. */
  NavigationSplitView: Container<AdwNavigationSplitView>;
  /** Since libadwaita 1.6. */
  BottomSheet: Container<AdwBottomSheet>;
  MessageDialog: Container<AdwMessageDialog>;
  /** Since libadwaita 1.5. */
  Dialog: Container<AdwDialog>;
  /** Since libadwaita 1.5. */
  AlertDialog: Container<AdwAlertDialog>;
  Toast: Leaf<AdwToast>;
}

export interface GioBuilders {
  Menu: Leaf<GMenu>;
}
