import type { ClassRow } from './class-row.js';

/** What a client may use of GTK. */
export const gtkClasses: Readonly<Record<string, ClassRow>> = {
  GtkWidget: {
    kind: 'abstract',
    properties: `canFocus canTarget cssClasses focusOnClick focusable halign heightRequest hexpand marginBottom
      marginEnd marginStart marginTop name opacity overflow receivesDefault sensitive tooltipMarkup
      tooltipText valign vexpand visible widthRequest`,
    readOnly: 'hasFocus',
    methods: 'grabFocus',
  },
  GtkOrientable: { kind: 'abstract', properties: 'orientation' },
  GtkEditable: {
    kind: 'abstract',
    properties: 'editable enableUndo maxWidthChars text widthChars xalign',
    state: 'text',
    readOnly: 'cursorPosition selectionBound',
    signals: 'changed',
    methods: 'selectRegion setPosition getPosition getSelectionBounds',
  },
  GtkLabel: {
    extends: 'GtkWidget',
    properties: `ellipsize extraMenu justify label lines maxWidthChars mnemonicWidget naturalWrapMode selectable
      singleLineMode useMarkup useUnderline widthChars wrap wrapMode xalign yalign`,
    signals: 'activate-link',
    methods: 'selectRegion',
  },
  GtkInscription: {
    extends: 'GtkWidget',
    properties: 'markup minChars minLines natChars natLines text textOverflow wrapMode xalign yalign',
  },
  GtkImage: { extends: 'GtkWidget', properties: 'iconName iconSize paintable pixelSize useFallback' },
  GtkPicture: {
    extends: 'GtkWidget',
    properties: 'alternativeText canShrink contentFit isolateContents@4.22 keepAspectRatio paintable',
  },
  GtkSeparator: { extends: 'GtkWidget GtkOrientable' },
  GtkSpinner: { extends: 'GtkWidget', properties: 'spinning' },
  GtkProgressBar: {
    extends: 'GtkWidget GtkOrientable',
    properties: 'ellipsize fraction inverted pulseStep showText text',
    methods: 'pulse',
  },
  GtkLevelBar: { extends: 'GtkWidget GtkOrientable', properties: 'inverted maxValue minValue mode value' },
  GtkCalendar: {
    extends: 'GtkWidget',
    properties: 'day month showDayNames showHeading showWeekNumbers year',
    state: 'year month day',
    signals: 'day-selected next-month next-year prev-month prev-year',
    methods: 'markDay unmarkDay clearMarks',
  },
  GtkButton: {
    extends: 'GtkWidget',
    properties: 'canShrink@4.12 child hasFrame iconName label useUnderline',
    signals: 'clicked',
    children: 'child',
  },
  GtkToggleButton: { extends: 'GtkButton', properties: 'active group', state: 'active', signals: 'toggled' },
  GtkLinkButton: { extends: 'GtkButton', properties: 'uri visited', signals: 'activate-link' },
  GtkCheckButton: {
    extends: 'GtkWidget',
    properties: 'active child group inconsistent label useUnderline',
    state: 'active',
    signals: 'toggled',
    children: 'child',
  },
  GtkMenuButton: {
    extends: 'GtkWidget',
    properties: `alwaysShowArrow canShrink@4.12 child direction hasFrame iconName label menuModel popover primary
      useUnderline`,
    readOnly: 'active@4.10',
    methods: 'popup popdown',
    children: 'child',
  },
  GtkScaleButton: {
    extends: 'GtkWidget GtkOrientable',
    properties: 'adjustment hasFrame@4.14 icons value',
    state: 'value',
    signals: 'value-changed',
  },
  GtkSwitch: { extends: 'GtkWidget', properties: 'active', state: 'active' },
  GtkRange: {
    extends: 'GtkWidget GtkOrientable',
    kind: 'abstract',
    properties: 'adjustment fillLevel inverted restrictToFillLevel roundDigits showFillLevel',
    signals: 'value-changed',
  },
  GtkScale: { extends: 'GtkRange', properties: 'digits drawValue hasOrigin valuePos', methods: 'addMark clearMarks' },
  GtkScrollbar: { extends: 'GtkWidget GtkOrientable', properties: 'adjustment' },
  GtkSpinButton: {
    extends: 'GtkWidget GtkOrientable GtkEditable',
    properties: 'activatesDefault@4.14 adjustment climbRate digits numeric snapToTicks updatePolicy value wrap',
    state: 'value',
    signals: 'value-changed wrapped',
  },
  GtkEntry: {
    extends: 'GtkWidget GtkEditable',
    properties: `activatesDefault buffer extraMenu hasFrame inputHints inputPurpose maxLength
      menuEntryIconPrimaryText@4.20 menuEntryIconSecondaryText@4.20 overwriteMode placeholderText
      primaryIconActivatable primaryIconName primaryIconPaintable primaryIconSensitive
      primaryIconTooltipMarkup primaryIconTooltipText progressFraction progressPulseStep
      secondaryIconActivatable secondaryIconName secondaryIconPaintable secondaryIconSensitive
      secondaryIconTooltipMarkup secondaryIconTooltipText truncateMultiline visibility`,
    readOnly: 'textLength',
    signals: 'activate icon-press icon-release',
  },
  GtkSearchEntry: {
    extends: 'GtkWidget GtkEditable',
    properties: 'activatesDefault inputHints@4.14 inputPurpose@4.14 placeholderText searchDelay',
    signals: 'activate search-changed next-match previous-match stop-search',
  },
  GtkPasswordEntry: {
    extends: 'GtkWidget GtkEditable',
    properties: 'activatesDefault extraMenu placeholderText showPeekIcon',
    signals: 'activate',
  },
  GtkEditableLabel: { extends: 'GtkWidget GtkEditable', readOnly: 'editing', methods: 'startEditing stopEditing' },
  GtkSearchBar: {
    extends: 'GtkWidget',
    properties: 'child keyCaptureWidget searchModeEnabled showCloseButton',
    state: 'searchModeEnabled',
    children: 'child',
  },
  GtkTextView: {
    extends: 'GtkWidget',
    properties: `acceptsTab bottomMargin buffer cursorVisible editable extraMenu indent inputHints inputPurpose
      justification leftMargin monospace overwrite pixelsAboveLines pixelsBelowLines pixelsInsideWrap
      rightMargin topMargin wrapMode`,
    methods: 'scrollTo',
  },
  GtkDropDown: { extends: 'GtkWidget', properties: 'enableSearch model selected showArrow', state: 'selected' },
  GtkBox: {
    extends: 'GtkWidget GtkOrientable',
    properties: 'baselineChild@4.12 baselinePosition homogeneous spacing',
    children: 'many',
  },
  GtkCenterBox: {
    extends: 'GtkWidget GtkOrientable',
    properties: 'baselinePosition centerWidget@4.10 endWidget@4.10 shrinkCenterLast@4.12 startWidget@4.10',
    children: 'start center end',
    slots: 'start center end',
  },
  GtkGrid: {
    extends: 'GtkWidget GtkOrientable',
    properties: 'baselineRow columnHomogeneous columnSpacing rowHomogeneous rowSpacing',
    children: 'many',
    layoutChild: 'GtkGridLayoutChild',
  },
  GtkFixed: { extends: 'GtkWidget', children: 'many', layoutChild: 'GtkFixedLayoutChild' },
  GtkOverlay: {
    extends: 'GtkWidget',
    properties: 'child',
    children: 'child overlay',
    slots: 'overlay',
    layoutChild: 'GtkOverlayLayoutChild',
  },
  GtkFrame: {
    extends: 'GtkWidget',
    properties: 'child label labelWidget labelXalign',
    children: 'child',
    slots: 'label',
  },
  GtkAspectFrame: { extends: 'GtkWidget', properties: 'child obeyChild ratio xalign yalign', children: 'child' },
  GtkScrolledWindow: {
    extends: 'GtkWidget',
    properties: `child hadjustment hasFrame hscrollbarPolicy kineticScrolling maxContentHeight maxContentWidth
      minContentHeight minContentWidth overlayScrolling propagateNaturalHeight propagateNaturalWidth
      vadjustment vscrollbarPolicy windowPlacement`,
    signals: 'edge-reached edge-overshot',
    methods: 'scrollTo',
    children: 'child',
  },
  GtkViewport: { extends: 'GtkWidget', properties: 'child scrollToFocus', children: 'child' },
  GtkPaned: {
    extends: 'GtkWidget GtkOrientable',
    properties: `endChild position resizeEndChild resizeStartChild shrinkEndChild shrinkStartChild
      startChild wideHandle`,
    state: 'position',
    readOnly: 'maxPosition minPosition',
    children: 'startChild endChild',
    slots: 'start end',
  },
  GtkStack: {
    extends: 'GtkWidget',
    properties: 'hhomogeneous interpolateSize transitionDuration transitionType vhomogeneous visibleChildName',
    state: 'visibleChildName',
    children: 'many',
    layoutChild: 'GtkStackPage',
  },
  GtkStackSwitcher: { extends: 'GtkWidget GtkOrientable', properties: 'stack' },
  GtkStackSidebar: { extends: 'GtkWidget', properties: 'stack' },
  GtkNotebook: {
    extends: 'GtkWidget',
    properties: 'page scrollable showBorder showTabs tabPos',
    state: 'page',
    signals: 'switch-page',
    methods: 'nextPage prevPage',
    children: 'many',
    slots: 'action-start action-end',
    layoutChild: 'GtkNotebookPage',
  },
  GtkExpander: {
    extends: 'GtkWidget',
    properties: 'child expanded label labelWidget useMarkup useUnderline',
    state: 'expanded',
    children: 'child',
    slots: 'label',
  },
  GtkRevealer: {
    extends: 'GtkWidget',
    properties: 'child revealChild transitionDuration transitionType',
    readOnly: 'childRevealed',
    children: 'child',
  },
  GtkListBox: {
    extends: 'GtkWidget',
    properties: 'acceptUnpairedRelease activateOnSingleClick selectionMode showSeparators tabBehavior@4.18',
    signals: 'row-activated row-selected selected-rows-changed',
    methods: 'selectRow selectAll unselectAll getSelectedRows',
    children: 'many',
    slots: 'placeholder',
  },
  GtkListBoxRow: {
    extends: 'GtkWidget',
    properties: 'activatable child selectable',
    signals: 'activate',
    children: 'child',
  },
  GtkFlowBox: {
    extends: 'GtkWidget GtkOrientable',
    properties: `acceptUnpairedRelease activateOnSingleClick columnSpacing homogeneous maxChildrenPerLine
      minChildrenPerLine rowSpacing selectionMode`,
    signals: 'child-activated selected-children-changed',
    methods: 'selectChild selectAll unselectAll getSelectedChildren',
    children: 'many',
  },
  GtkFlowBoxChild: { extends: 'GtkWidget', properties: 'child', children: 'child' },
  GtkHeaderBar: {
    extends: 'GtkWidget',
    properties: 'titleWidget',
    children: 'start',
    slots: 'start end title',
  },
  GtkActionBar: { extends: 'GtkWidget', properties: 'revealed', children: 'start', slots: 'start center end' },
  GtkPopover: {
    extends: 'GtkWidget',
    kind: 'popover',
    properties: 'autohide cascadePopdown child defaultWidget hasArrow pointingTo position',
    signals: 'closed',
    methods: 'popup popdown',
    children: 'child',
  },
  GtkPopoverMenu: { extends: 'GtkPopover', kind: 'popover', properties: 'menuModel' },
  GtkPopoverMenuBar: { extends: 'GtkWidget', properties: 'menuModel' },
  GtkWindow: {
    extends: 'GtkWidget',
    kind: 'dialog',
    properties: 'child decorated defaultHeight defaultWidget defaultWidth deletable modal resizable title',
    state: 'visible',
    signals: 'close-request',
    methods: 'present close',
    children: 'child',
  },
  GtkAdjustment: {
    kind: 'object',
    properties: 'lower pageIncrement pageSize stepIncrement upper value',
    state: 'value',
    signals: 'value-changed changed',
  },
  GtkEntryBuffer: { kind: 'object', properties: 'maxLength text', state: 'text' },
  GtkTextBuffer: {
    kind: 'object',
    properties: 'enableUndo text',
    state: 'text',
    readOnly: 'canRedo canUndo cursorPosition hasSelection',
    signals: 'changed modified-changed',
  },
  GtkStringList: { kind: 'object', properties: 'strings' },
  GtkGridLayoutChild: { kind: 'layout-child', properties: 'column columnSpan row rowSpan' },
  GtkFixedLayoutChild: { kind: 'layout-child', properties: 'transform' },
  GtkOverlayLayoutChild: { kind: 'layout-child', properties: 'clipOverlay measure' },
  GtkStackPage: { kind: 'layout-child', properties: 'iconName name needsAttention title useUnderline' },
  GtkNotebookPage: { kind: 'layout-child', properties: 'tabExpand tabFill tabLabel' },
};
