// A cell as the client wrote it: a widget in which `{field: NAME}` stands for a value of the row.
import { SnapwireError, formatPath, quote } from '../../../../protocol/errors.js';
import { isMap } from '../../../../protocol/values/nil-keys.js';
import { controlClass, controlTypes, kebabCase } from '../../../../protocol/widgets/controls/classes.js';
import { widgetPropertiesSchema, type Widget } from '../../../../protocol/widgets/schema.js';
import {
  WidgetTree,
  describe,
  forEachBelow,
  indicesOf,
  stepsTo,
  type WidgetNode,
} from '../../../../protocol/widgets/tree.js';
import { findSpec, typeNamed } from '../gobject/types.js';
import type { Row } from './row-cache.js';

/** One key of one widget whose value has a field in it. */
export interface Binding {
  readonly widget: readonly number[];
  readonly key: string;
  readonly pattern: unknown;
  /** Whether a number is to be written out. */
  readonly isText: boolean;
  /** Whether the user can change it, other than by typing. */
  readonly isState: boolean;
}

export interface Template {
  /** Without its bound keys: the placeholder. */
  readonly widget: Widget;
  readonly bindings: readonly Binding[];
  /** How many widgets it has. */
  readonly size: number;
}

const VIEWS = ['GtkListView', 'GtkGridView', 'GtkColumnView'];
/** Inside a larger value, these keys hold text. */
const TEXT_KEYS = new Set(['text', 'markup', 'label', 'description']);

const isField = (value: unknown): value is { field: string } =>
  isMap(value) && typeof value.field === 'string' && Object.keys(value).length === 1;

export function fieldsIn(value: unknown): string[] {
  if (isField(value)) return [value.field];
  return Array.isArray(value) || isMap(value) ? Object.values(value).flatMap(fieldsIn) : [];
}

/** `null` where the row lacks one of its fields, which leaves the key at its default. */
export function valueFor({ pattern, isText }: Binding, row: Row | undefined): unknown {
  let isWhole = true;
  const fill = (part: unknown, asText: boolean): unknown => {
    if (Array.isArray(part)) return part.map((each) => fill(each, false));
    if (!isMap(part)) return part;
    if (!isField(part))
      return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, fill(each, TEXT_KEYS.has(key))]));
    const value = row && Object.hasOwn(row, part.field) ? row[part.field] : null;
    isWhole &&= value !== null;
    return asText && ['number', 'boolean', 'bigint'].includes(typeof value) ? String(value) : value;
  };
  const value = fill(pattern, isText);
  return isWhole ? value : null;
}

/** Takes the fields out. Whatever else is wrong with the widget stays in it, to be refused like any other. */
export function readTemplate(cell: Widget): Template {
  checkShape(cell, []);
  const tree = new WidgetTree(cell);
  const bindings: Binding[] = [];
  forEachBelow(tree.root, (node) => {
    checkAllowed(node);
    const { type } = node.properties;
    const row = type !== undefined && controlTypes.includes(type) ? controlClass(type) : undefined;
    // A plain widget that comes to align to a baseline is put in another GtkWidget, behind its list item's back.
    const canBind = (key: string): boolean =>
      row
        ? key === 'accessible' || row.properties.has(key) || row.own.has(key)
        : key !== 'valign' && Object.hasOwn(widgetPropertiesSchema.shape, key);
    const bound = Object.entries(node.properties).filter(([key, value]) => canBind(key) && fieldsIn(value).length > 0);
    for (const [key, pattern] of bound) {
      const isText =
        row !== undefined &&
        typeNamed(row.name) !== 0 &&
        findSpec(row.name, kebabCase(key))?.fundamental === 'gchararray';
      bindings.push({
        widget: indicesOf(node),
        key,
        pattern,
        isText,
        isState: key !== 'text' && row?.state.includes(key) === true,
      });
    }
    node.properties = Object.fromEntries(
      Object.entries(node.properties).filter(([key]) => !bound.some(([each]) => each === key)),
    );
  });
  return { widget: describe(tree.root), bindings, size: tree.count };
}

/** The little that reading a tree with no validation relies on. */
function checkShape(widget: unknown, path: (string | number)[]): void {
  if (!isMap(widget))
    throw new SnapwireError(
      'invalid-argument',
      `Expected a widget, an object, but got ${quote(widget)}.`,
      formatPath(path),
    );
  const { children = [] } = widget;
  if (children !== null && !Array.isArray(children)) {
    throw new SnapwireError(
      'invalid-argument',
      `Expected an array, but got ${quote(children)}.`,
      formatPath([...path, 'children']),
    );
  }
  (children ?? []).forEach((child: unknown, index: number) => checkShape(child, [...path, 'children', index]));
  for (const [key, value] of Object.entries(widget))
    if (isMap(value) && 'children' in value) checkShape(value, [...path, key]);
}

function checkAllowed(node: WidgetNode): void {
  const { type = '', layout } = node.properties;
  const isDialog = controlTypes.includes(type) && controlClass(type).kind === 'dialog';
  if (!isDialog && !VIEWS.includes(type) && layout?.type !== 'custom') return;
  const message = `A cell is made for hundreds of rows, so it cannot hold a ${type || 'custom layout'}. Put that outside the list.`;
  throw new SnapwireError('invalid-layout', message, formatPath([...stepsTo(node), type ? 'type' : 'layout']));
}
