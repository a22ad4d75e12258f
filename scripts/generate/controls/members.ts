// Joins the table of what a client may use with the types that GIR gives it.
import { classTable, controlClass, type ControlClass } from '../../../protocol/widgets/controls/classes.js';
import { girTypesPath, type GirTypes } from './gir-types.js';

export interface TypedMember {
  readonly name: string;
  readonly since?: string;
  /** As in `GirTypes`, or the name of one of Snapwire's own shapes. */
  readonly type: string;
}

export interface TypedSignal {
  readonly name: string;
  readonly since?: string;
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
}

/** A class with the members that it does not inherit. */
export interface TypedClass {
  readonly row: ControlClass;
  readonly bases: readonly string[];
  readonly properties: readonly TypedMember[];
  readonly readOnly: readonly TypedMember[];
  readonly signals: readonly TypedSignal[];
  readonly methods: readonly { readonly name: string; readonly since?: string }[];
  /** Properties of its bases that it refuses. */
  readonly withheld: readonly string[];
}

/** Members that are Snapwire's, or that travel otherwise than GIR has them. */
const OWN_PROPERTIES: Readonly<Record<string, string>> = {
  items: 'MenuItems',
  responses: 'DialogResponses',
  breakpoints: 'Breakpoints',
  cell: 'Cell',
  columns: 'Columns',
  sort: 'ColumnSort',
  selection: 'RowRanges',
  selectionMode: 'SelectionMode',
  length: 'integer',
  rows: 'Rows',
  invisibleChar: 'character',
};
const OWN_SIGNALS: Readonly<Record<string, string[]>> = {
  'RemoteList selection-changed': ['position: integer', 'nItems: integer'],
  'GMenu activate': ['action: string', 'value: MenuValue'],
};

export function typedClasses(types: GirTypes): TypedClass[] {
  return Object.keys(classTable).map((name) => {
    const row = controlClass(name);
    const bases = classTable[name].extends?.split(' ') ?? [];
    const own = (list: ControlClass['properties']): { name: string; since?: string }[] =>
      [...list].filter(([, { owner }]) => owner === name).map(([member, { since }]) => ({ name: member, since }));
    // GIR lists a property that a class overrides only where it was first declared.
    const lookUp = <Found>(member: string, pick: (owner: string) => Found | undefined): Found => {
      const found = row.ancestry.map(pick).find((each) => each !== undefined);
      if (found !== undefined) return found;
      const advice = 'Run `npm run generate` with SNAPWIRE_GTK_PREFIX set to the newest GTK.';
      throw new Error(`${girTypesPath} has no type for ${name}'s ${member}. ${advice}`);
    };
    const typed = (member: { name: string; since?: string }): TypedMember => {
      const isOwn = row.own.has(member.name) || member.name === 'invisibleChar';
      const pick = (owner: string): string | undefined => types.classes[owner]?.properties[member.name];
      return { ...member, type: lookUp(member.name, isOwn ? () => OWN_PROPERTIES[member.name] : pick) };
    };
    const signals = own(row.signals).map((signal) => {
      const pick = (owner: string): string[] | undefined =>
        OWN_SIGNALS[`${owner} ${signal.name}`] ?? types.classes[owner]?.signals[signal.name];
      const parameters = lookUp(signal.name, pick).map((text) => text.split(': '));
      return { ...signal, parameters: parameters.map(([parameter, type]) => ({ name: parameter, type })) };
    });
    const inherited = bases.flatMap((base) => [...controlClass(base).properties.keys()]);
    return {
      row,
      bases,
      properties: [...own(row.properties), ...own(row.own)].map(typed),
      readOnly: own(row.readOnly).map(typed),
      signals,
      methods: own(row.methods),
      withheld: inherited.filter((property) => !row.properties.has(property)),
    };
  });
}
