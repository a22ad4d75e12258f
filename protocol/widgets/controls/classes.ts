import { SnapwireError, quote } from '../../errors.js';
import { suggest } from '../../suggestions.js';
import { adwaitaClasses } from './adwaita-classes.js';
import type { ClassKind, ClassRow } from './class-row.js';
import { gtkClasses } from './gtk-classes.js';
import { listClasses } from './list-classes.js';

/** Classes that are described by keys of Snapwire's alone. */
const ownClasses: Readonly<Record<string, ClassRow>> = {
  GMenu: { kind: 'object', own: 'items', state: 'items', signals: 'activate' },
};

/** Every class, property, signal and method that a client may use. */
export const classTable: Readonly<Record<string, ClassRow>> = {
  ...gtkClasses,
  ...adwaitaClasses,
  ...listClasses,
  ...ownClasses,
};

export interface Member {
  /** The row that lists it. */
  readonly owner: string;
  /** The version of the owner's library that added it. */
  readonly since?: string;
}

type MemberList = 'properties' | 'readOnly' | 'own' | 'signals' | 'methods';

/** A row with all that it inherits. */
export interface ControlClass extends Readonly<Record<MemberList, ReadonlyMap<string, Member>>> {
  readonly name: string;
  readonly kind: ClassKind;
  readonly since?: string;
  /** Its own name, then those of the rows that it extends, nearest first. */
  readonly ancestry: readonly string[];
  readonly state: readonly string[];
  readonly children: readonly string[];
  readonly slots: readonly string[];
  readonly layoutChild?: string;
}

const words = (list = ''): string[] => list.split(/\s+/).filter(Boolean);
const ancestryOf = (name: string): string[] => [name, ...words(classTable[name].extends).flatMap(ancestryOf)];

/** These fill their one child themselves, so they do not inherit their base's place for it. */
const FILLS_CHILD = new Set(
  words('GtkPopoverMenu AdwActionRow AdwEntryRow AdwExpanderRow AdwButtonRow AdwMessageDialog AdwAlertDialog'),
);

const classes = new Map<string, ControlClass>();

/** The name must be in the table. */
export function controlClass(name: string): ControlClass {
  let found = classes.get(name);
  if (found !== undefined) return found;
  const ancestry = ancestryOf(name);
  const members = (list: MemberList): Map<string, Member> =>
    new Map(
      ancestry.toReversed().flatMap((owner) =>
        words(classTable[owner][list]).map((word): [string, Member] => {
          const [member, since] = word.split('@');
          return [member, { owner, since }];
        }),
      ),
    );
  const nearest = (key: 'children' | 'slots' | 'layoutChild'): string | undefined =>
    ancestry.map((owner) => classTable[owner][key]).find(Boolean);
  const properties = members('properties');
  if (ancestry.some((owner) => FILLS_CHILD.has(owner))) properties.delete('child');
  if (classTable[name].kind === 'popover') properties.delete('visible');
  found = {
    name,
    kind: classTable[name].kind ?? 'widget',
    since: classTable[name].since,
    ancestry,
    properties,
    readOnly: members('readOnly'),
    own: members('own'),
    signals: members('signals'),
    methods: members('methods'),
    state: ancestry.flatMap((owner) => words(classTable[owner].state)),
    children: words(nearest('children')).filter((slot) => slot !== 'child' || properties.has(slot)),
    slots: words(nearest('slots')),
    layoutChild: nearest('layoutChild'),
  };
  classes.set(name, found);
  return found;
}

/** The classes that a tree can name as a `type`. */
export const controlTypes = Object.keys(classTable).filter(
  (name) => classTable[name].kind !== 'abstract' && classTable[name].kind !== 'layout-child',
);

/** Refuses a `type` that is not in the table. */
export function findClass(type: string): ControlClass {
  if (controlTypes.includes(type)) return controlClass(type);
  const prefixed = controlTypes.find((name) => name.slice(3).toLowerCase() === type.toLowerCase());
  const hint = prefixed ? ` Did you mean ${quote(prefixed)}?` : suggest(type, controlTypes);
  const message = `${quote(type)} is not a class that a tree can use.${hint || ' GET /v1/schema lists them.'}`;
  throw new SnapwireError('invalid-argument', message, 'type');
}

export function libraryOf(name: string): 'GTK' | 'libadwaita' {
  return name.startsWith('Adw') ? 'libadwaita' : 'GTK';
}

/** GObject's spelling of a property or a signal. */
export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
