// The types behind `Gtk.Button(…)`.
import { format, resolveConfig } from 'prettier';
import { camelCase, controlClass, controlTypes, libraryOf } from '../../../protocol/widgets/controls/classes.js';
import type { GirTypes } from './gir-types.js';
import { typedClasses, type TypedClass, type TypedMember } from './members.js';

export const builderClassesPath = 'client/controls/classes.ts';
export const userStatePath = 'client/controls/user-state.ts';

/** Any other type is an object. */
const SPELLINGS: Readonly<Record<string, string>> = {
  boolean: 'boolean',
  integer: 'number',
  number: 'number',
  string: 'string',
  character: 'string',
  strings: 'readonly string[]',
  GdkPaintable: 'string',
  GdkRectangle: 'Rect',
  GskTransform: 'string',
  GListModel: 'Inline | RemoteList',
  GtkSelectionModel: 'Inline | RemoteList',
  MenuItems: 'readonly MenuItem[]',
  MenuValue: 'string | boolean | null',
  DialogResponses: 'readonly DialogResponse[]',
  Breakpoints: 'readonly Breakpoint[]',
  Cell: 'Control',
  Columns: 'readonly Column[]',
  ColumnSort: 'ColumnSort | null',
  RowRanges: 'readonly RowRange[]',
  Rows: 'readonly Row[]',
};

const HEAD = `// Generated from protocol/widgets/controls/ and GIR by \`npm run generate\`. Edit the tables there, not this file.
/* eslint-disable @typescript-eslint/no-empty-object-type */
import type { Rect } from '../../protocol/values/geometry.js';
import type { WidgetRef } from '../../protocol/widgets/allocations.js';
import type { Column, ColumnSort, RowRange } from '../../protocol/widgets/controls/lists.js';
import type { Breakpoint, DialogResponse, MenuItem } from '../../protocol/widgets/controls/values.js';
import type { Control } from '../../protocol/widgets/schema.js';
import type { Container, Inline, Leaf } from './builder-types.js';
import type { RemoteList, Row } from './remote-list.js';
`;

export async function builderClasses(types: GirTypes): Promise<string> {
  const classes = typedClasses(types).filter(({ row }) => row.kind !== 'layout-child');
  const used = new Set<string>();
  const spell = (type: string, object: string): string => {
    if (!types.enums[type] && !types.flags[type]) return SPELLINGS[type] ?? object;
    used.add(type);
    return types.flags[type] ? `readonly ${type}[]` : type;
  };
  const note = (name: string, since?: string): string => (since ? `/** Since ${libraryOf(name)} ${since}. */\n` : '');

  function shape({ row: { name }, bases, properties, readOnly, signals, withheld }: TypedClass): string {
    const member = ({ name: key, since, type }: TypedMember): string =>
      `${note(name, since)}${key}: ${spell(type, 'Inline')};`;
    const part = (key: string, members: string[]): string => {
      const inherited = bases.map((base) => `${base}['${key}']`);
      if (key === 'properties' && withheld.length > 0)
        inherited[0] = `Omit<${inherited[0]}, '${withheld.join("' | '")}'>`;
      const own = members.length > 0 ? [`{\n${members.join('\n')}\n}`] : [];
      return `${key}: ${[...inherited, ...own].join(' & ') || '{}'};`;
    };
    const signalMembers = signals.map(({ name: signal, since, parameters }) => {
      const list = parameters.map((each) => `${each.name}: ${spell(each.type, 'WidgetRef | null')}`);
      return `${note(name, since)}${camelCase(signal)}: [${list.join(', ')}];`;
    });
    const parts = [
      part('properties', properties.map(member)),
      part('readOnly', readOnly.map(member)),
      part('signals', signalMembers),
    ];
    return `export interface ${name} {\n${parts.join('\n')}\n}`;
  }

  function builders(title: string, prefix: RegExp): string {
    const members = classes
      .filter(({ row }) => row.kind !== 'abstract' && prefix.test(row.name))
      .map(({ row: { name, since, children, slots } }) => {
        const builder = children.length + slots.length > 0 ? 'Container' : 'Leaf';
        return `${note(name, since)}${name.replace(prefix, '')}: ${builder}<${name}>;`;
      });
    return `export interface ${title} {\n${members.join('\n')}\n}`;
  }

  const shapes = classes.filter(({ row }) => row.name !== 'RemoteList').map(shape);
  const nicks = [...used]
    .sort()
    .map((name) => `export type ${name} = '${(types.enums[name] ?? types.flags[name]).join("' | '")}';`);
  const namespaces = [
    builders('GtkBuilders', /^Gtk/),
    builders('AdwBuilders', /^Adw/),
    builders('GioBuilders', /^G(?=[A-Z])/),
  ];
  const body = [nicks.join('\n'), ...shapes, ...namespaces].join('\n\n');
  const head = HEAD.replace(/import type \{ (.*) \} (.*\n)/g, (_, names: string, from: string) => {
    const needed = names.split(', ').filter((name) => new RegExp(`\\b${name}\\b`).test(body));
    return needed.length > 0 ? `import type { ${needed.join(', ')} } ${from}` : '';
  });
  return asTypeScript(`${head}\n${body}`);
}

/** No `notify::` follows these in every class that has them. A spin button's text only spells its value. */
const isFollowed = (name: string, key: string): boolean =>
  !['items', 'length', 'visible'].includes(key) && !(key === 'text' && controlClass(name).state.includes('value'));

/** Each class that has any, with the properties that a client follows. */
export const followedState = (): [string, string[]][] =>
  controlTypes
    .map((name): [string, string[]] => [name, controlClass(name).state.filter((key) => isFollowed(name, key))])
    .filter(([, keys]) => keys.length > 0);

/** The little of the class table that the client needs at run time. */
export function userStateTable(): Promise<string> {
  return asTypeScript(`${HEAD.split('\n')[0]}

/** The properties that a user changes by working a control. The client follows these, to restore them in a new host. */
export const userState: Readonly<Record<string, readonly string[]>> = ${JSON.stringify(Object.fromEntries(followedState()))};`);
}

async function asTypeScript(source: string): Promise<string> {
  const options = await resolveConfig(new URL(`../../../../${builderClassesPath}`, import.meta.url));
  return format(source, { ...options, parser: 'typescript' });
}
