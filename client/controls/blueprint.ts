import { SnapwireError, at, formatPath, quote, type PathStep } from '../../protocol/errors.js';
import { isMap, withoutNilKeys } from '../../protocol/values/nil-keys.js';
import { isInline } from '../../protocol/widgets/controls/inline.js';
import { notifySignal } from './notifications.js';
import { userState } from './user-state.js';
import type { WidgetNode } from '../../protocol/widgets/tree.js';
import { decode } from '../../protocol/wire/messagepack-reader.js';
import { write } from '../connection/writer.js';
import { HANDLERS, takeHandlers, withSignals, type Described, type Handlers } from './handlers.js';
import { LIST, RemoteList } from './remote-list.js';

/** Begins each id that the client makes up, so that a control's signals find their handlers wherever it has moved. */
export const MADE_UP = '~';
const DEEPEST = 1000;

/** One widget of the tree that a program wants, copied, so that the program may go on changing its own objects. */
export interface Blueprint {
  readonly type?: string;
  /** The program's own. */
  readonly id?: string;
  /** All its other keys, but for those that hold nodes. */
  readonly properties: Record<string, unknown>;
  /** Those of `children`, and then those that are the value of a property. */
  readonly children: readonly Blueprint[];
  /** The parent's property whose value it is. */
  readonly property?: string;
  /** Its place in the program's tree, for errors. */
  readonly path: readonly PathStep[];
  readonly handlers?: Handlers;
  /** The handlers of the controls in its cells, by their ids. */
  readonly cellHandlers: ReadonlyMap<string, Handlers>;
  readonly list?: RemoteList;
  /** The node that it is, once it has been matched or made. */
  node?: WidgetNode;
}

/** Reads a program's tree. Each control that a user can change is made to report those changes. */
export function readBlueprint(root: unknown): Blueprint {
  const ids = new Set<unknown>();

  function read(given: unknown, path: PathStep[], property?: string): Blueprint {
    if (!isMap(given)) throw fault(`Expected a widget, an object, but got ${quote(given)}.`, path);
    if (path.length > DEEPEST) throw fault('This tree contains itself, or is too deep.', path.slice(0, 3));
    const widget = at(path, () => following(withoutNilKeys(given instanceof RemoteList ? given.model() : given)));
    const list = widget[LIST] as RemoteList | undefined;
    const { type, id, children = [], ...rest } = list ? ({ ...widget, length: undefined } as Described) : widget;
    if (!Array.isArray(children)) throw fault(`Expected an array, but got ${quote(children)}.`, [...path, 'children']);
    if (id !== undefined && ids.size === ids.add(id).size) {
      const message = `Another widget of this tree has the id ${quote(id)}. Rename one.`;
      throw new SnapwireError('duplicate-id', message, formatPath([...path, 'id']));
    }
    const below = children.map((child, index) => read(child, [...path, 'children', index]));
    const own: Record<string, unknown> = {};
    const cellHandlers = new Map<string, Handlers>();
    for (const [key, value] of Object.entries(rest)) {
      if (type === undefined) own[key] = value;
      else if (value instanceof RemoteList || isInline(key, value)) below.push(read(value, [...path, key], key));
      else own[key] = key === 'cell' || key === 'columns' ? nameCells(value, MADE_UP + key, cellHandlers) : value;
    }
    const properties = decode(at(path, () => write(own))) as Record<string, unknown>;
    const names = { type: type as string | undefined, id: id as string | undefined };
    return { ...names, properties, children: below, property, path, handlers: widget[HANDLERS], cellHandlers, list };
  }

  return read(root, ['root']);
}

function following(widget: Described): Described {
  if (typeof widget.type !== 'string') return widget;
  // A text view's text is its buffer's.
  const whole =
    widget.type === 'GtkTextView' && !widget.buffer ? { ...widget, buffer: { type: 'GtkTextBuffer' } } : widget;
  return withSignals(
    takeHandlers(whole),
    Object.hasOwn(userState, widget.type) ? userState[widget.type].map(notifySignal) : [],
  );
}

/** Gives each control in a cell that has handlers an id, made from its place so that it is the same at each update. */
function nameCells(value: unknown, place: string, found: Map<string, Handlers>): unknown {
  if (place.length > DEEPEST) return value;
  if (Array.isArray(value)) return value.map((item, index) => nameCells(item, `${place}.${index}`, found));
  if (!isMap(value)) return value;
  const control: Described = takeHandlers(value);
  const entries = Object.entries(control).map(([key, inner]) => [key, nameCells(inner, `${place}.${key[0]}`, found)]);
  if (control[HANDLERS] === undefined) return Object.fromEntries(entries);
  const id = (control.id ?? `${place}#${found.size}`) as string;
  found.set(id, control[HANDLERS]);
  return { ...Object.fromEntries(entries), id };
}

function fault(message: string, path: readonly PathStep[]): SnapwireError {
  return new SnapwireError('invalid-argument', message, formatPath(path));
}

export function forEachBlueprint(blueprint: Blueprint, visit: (each: Blueprint) => void): void {
  visit(blueprint);
  for (const child of blueprint.children) forEachBlueprint(child, visit);
}
