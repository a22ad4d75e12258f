// Values that are each valid, but that GTK does not take together or in any order.
import { SnapwireError, quote } from '../../../../protocol/errors.js';
import type { WidgetNode } from '../../../../protocol/widgets/tree.js';
import { rowsFor, type Control, type Values } from '../control.js';
import { checkSort } from '../lists/columns.js';
import { get } from '../gobject/values.js';

type Rule = (values: Values, control: Control) => void;

function refuse(key: string, message: string): never {
  throw new SnapwireError('invalid-argument', message, key);
}

const ordered =
  (low: string, high: string, unset?: number): Rule =>
  (values) => {
    const [least, most] = [values[low], values[high]];
    if (typeof least !== 'number' || typeof most !== 'number' || most === unset || least <= most) return;
    refuse(low, `${quote(low)}, ${least}, is above ${quote(high)}, ${most}. Lower it.`);
  };

/** Setting one of these makes GTK drop the others. */
const oneOf =
  (...keys: string[]): Rule =>
  (values, { children }) => {
    const holds = (key: string): boolean => children.some(({ node }) => slotNamedBy(node) === key);
    const [first, second] = keys.filter((key) => values[key] !== undefined || holds(key));
    if (second)
      refuse(
        values[second] === undefined ? first : second,
        `This shows a ${quote(first)} or a ${quote(second)}, not both. Remove one.`,
      );
  };

function slotNamedBy({ property, properties: { slot, type } }: WidgetNode): string | undefined {
  if (property === undefined && slot === undefined) {
    if (/Popover/.test(type ?? '')) return 'popover';
    if (/Dialog|Window$/.test(type ?? '')) return undefined;
  }
  return property ?? (slot === 'label' ? 'labelWidget' : (slot ?? 'child'));
}

const realDate: Rule = (values, { widget }) => {
  if (values.day === undefined) return;
  const [year, month] = ['year', 'month'].map((key) => (values[key] ?? get(widget, key)) as number);
  const last = daysIn(year, month);
  if ((values.day as number) > last) refuse('day', `Month ${month} of ${year}, counted from 0, has ${last} days.`);
};

export function daysIn(year: number, month: number): number {
  // The calendar repeats every 400 years, and Date reads a year below 100 as one of the 1900s.
  return new Date(Date.UTC(2000 + (year % 400), month + 1, 0)).getUTCDate();
}

const hasMinimumSize: Rule = (values) => {
  const key = ['widthRequest', 'heightRequest'].find((each) => !(Number(values[each]) > 0));
  if (key && values.breakpoints !== undefined)
    refuse(key, `With breakpoints, this has no minimum size of its own. Give it a ${quote(key)}.`);
};

const inButton: Rule = (_, { node }) => {
  if (/^(Gtk(Toggle|Link|Menu)?|AdwSplit)Button$/.test(node.parent?.properties.type ?? '')) return;
  throw new SnapwireError(
    'invalid-layout',
    'An AdwButtonContent is the child of a button. Elsewhere, use a GtkImage and a GtkLabel.',
    'type',
  );
};

/** A row takes it for granted that it is in its box. */
const childOf =
  (...parents: string[]): Rule =>
  (_, { node, class: type }) => {
    if (parents.includes(node.parent?.properties.type ?? '') && (node.property ?? node.properties.slot) === undefined)
      return;
    throw new SnapwireError(
      'invalid-layout',
      `A ${type.name} goes among the children of a ${parents.join(' or a ')}. Put it in one.`,
      'type',
    );
  };

/** Older versions of libadwaita put any other row beside its list, and not in it. */
const isPreferencesRowInGroup: Rule = (_, { node, class: type }) => {
  if (type.name !== 'GtkListBoxRow' || node.parent?.properties.type !== 'AdwPreferencesGroup') return;
  throw new SnapwireError(
    'invalid-layout',
    'A row of an AdwPreferencesGroup is an AdwPreferencesRow. Use one.',
    'type',
  );
};

const hasPixels: Rule = ({ pixelSize }) => {
  if (pixelSize === 0)
    refuse('pixelSize', 'An icon cannot have a size of 0. Give 1 or more, or -1 for its usual size.');
};

const hasTitle: Rule = ({ title }) => {
  if (!title) refuse('title', 'A page needs a title, for its header bar and its back button. Give a string.');
};

const RULES: Readonly<Record<string, readonly Rule[]>> = {
  GtkButton: [oneOf('label', 'iconName', 'child')],
  GtkCheckButton: [oneOf('label', 'child')],
  GtkMenuButton: [oneOf('label', 'iconName', 'child'), oneOf('menuModel', 'popover')],
  AdwSplitButton: [oneOf('label', 'iconName', 'child'), oneOf('menuModel', 'popover')],
  GtkFrame: [oneOf('label', 'labelWidget')],
  GtkExpander: [oneOf('label', 'labelWidget')],
  GtkImage: [oneOf('iconName', 'paintable'), hasPixels],
  GtkListBoxRow: [childOf('GtkListBox', 'AdwPreferencesGroup', 'AdwExpanderRow'), isPreferencesRowInGroup],
  GtkFlowBoxChild: [childOf('GtkFlowBox')],
  AdwButtonContent: [inButton],
  AdwNavigationPage: [hasTitle],
  GtkCalendar: [realDate],
  GtkAdjustment: [ordered('lower', 'upper')],
  GtkLevelBar: [(values, control) => ordered('minValue', 'maxValue')({ minValue: 0, maxValue: 1, ...values }, control)],
  GtkColumnView: [checkSort],
  GtkGridView: [(values, control) => ordered('minColumns', 'maxColumns')({ maxColumns: 7, ...values }, control)],
  GtkFlowBox: [ordered('minChildrenPerLine', 'maxChildrenPerLine')],
  GtkScrolledWindow: [
    ordered('minContentWidth', 'maxContentWidth', -1),
    ordered('minContentHeight', 'maxContentHeight', -1),
  ],
  AdwBreakpointBin: [hasMinimumSize],
  AdwOverlaySplitView: [
    (values, control) =>
      ordered('minSidebarWidth', 'maxSidebarWidth')({ minSidebarWidth: 180, maxSidebarWidth: 280, ...values }, control),
  ],
  AdwNavigationSplitView: [
    (values, control) =>
      ordered('minSidebarWidth', 'maxSidebarWidth')({ minSidebarWidth: 180, maxSidebarWidth: 280, ...values }, control),
  ],
};

export function checkRules(control: Control): void {
  for (const rule of rowsFor(RULES, control.class).flat()) rule(control.declared, control);
}

/** While one of `keys` is written, `guard` has a value that goes with any of theirs. */
export interface Interlock {
  readonly keys: readonly string[];
  readonly guard: string;
  readonly neutral: unknown;
}

export const INTERLOCKS: Readonly<Record<string, readonly Interlock[]>> = {
  GtkScrolledWindow: [
    { keys: ['minContentWidth'], guard: 'maxContentWidth', neutral: -1 },
    { keys: ['minContentHeight'], guard: 'maxContentHeight', neutral: -1 },
  ],
  GtkCalendar: [{ keys: ['year', 'month'], guard: 'day', neutral: 1 }],
  GtkLabel: [{ keys: ['useMarkup'], guard: 'label', neutral: '' }],
  GtkExpander: [{ keys: ['useMarkup'], guard: 'label', neutral: null }],
  AdwBanner: [{ keys: ['useMarkup'], guard: 'title', neutral: '' }],
  AdwToast: [{ keys: ['useMarkup'], guard: 'title', neutral: '' }],
  AdwPreferencesRow: [{ keys: ['useMarkup'], guard: 'title', neutral: '' }],
  AdwActionRow: [{ keys: ['useMarkup'], guard: 'subtitle', neutral: '' }],
  AdwExpanderRow: [{ keys: ['useMarkup'], guard: 'subtitle', neutral: '' }],
  AdwMessageDialog: [
    { keys: ['headingUseMarkup'], guard: 'heading', neutral: '' },
    { keys: ['bodyUseMarkup'], guard: 'body', neutral: '' },
  ],
  AdwAlertDialog: [
    { keys: ['headingUseMarkup'], guard: 'heading', neutral: '' },
    { keys: ['bodyUseMarkup'], guard: 'body', neutral: '' },
  ],
};

/** These are clamped to, or chosen from, what the other properties and the children make possible. */
export const DEPENDENT: ReadonlySet<string> = new Set([
  'value',
  'text',
  'selected',
  'selection',
  'sort',
  'page',
  'visibleChildName',
  'position',
  'active',
  'expanded',
  'showSidebar',
  'revealFlap',
  'defaultResponse',
]);
