// The keyword arguments of `ui`'s builders, and the builders of `Gtk`, `Adw` and `Gio`.
import type { Definitions, JsonSchema } from '../../../protocol/schema/json-schema.js';
import { camelCase, libraryOf } from '../../../protocol/widgets/controls/classes.js';
import type { GirTypes } from '../controls/gir-types.js';
import { typedClasses, type TypedClass } from '../controls/members.js';
import {
  block,
  docstring,
  listed,
  literal,
  literalType,
  member,
  pascalCase,
  pythonModule,
  snakeCase,
} from './source.js';
import { asSchema, fieldsOf, type TypeWriter } from './type-writer.js';

const MARGIN = member('margin', 'Union[int, tuple[int, int]]', 'All four margins, or (vertical, horizontal)');

function without(schema: JsonSchema, keys: readonly string[]): JsonSchema {
  return { properties: Object.fromEntries(fieldsOf(schema).filter(([key]) => !keys.includes(key))) };
}

/** The keys that a builder gives to the widget, and not to its manager or its text. */
export const widgetKeys = ($defs: Definitions): string[] =>
  fieldsOf(without($defs.Widget, ['layout', 'children'])).map(([key]) => key);

export function widgetOptionsModule($defs: Definitions, values: TypeWriter): [string, string] {
  const keys = widgetKeys($defs);
  const options = (name: string, schema: JsonSchema, hint: string, omitted: string[], more: string[] = []): string =>
    block(`class ${name}(Leaf, total=False)`, [...values.members(without(schema, omitted), hint), ...more]);
  const leaf = values.members(without($defs.Widget, ['layout', 'children']), 'Widget');
  const managers = $defs.Layout.oneOf!.map((layout) => {
    const name = pascalCase(asSchema(layout.properties!.type).const as string);
    return options(name, layout, `${name}Layout`, ['type', ...keys], ['children: Children']);
  });
  return pythonModule('generated/widget_options.py', "The keyword arguments of `ui`'s builders.", [
    block('class Leaf(TypedDict, total=False)', [MARGIN, ...leaf]),
    options('Label', $defs.Text, 'Text', keys),
    ...managers,
  ]);
}

const MAPS = 'Sequence[Mapping[str, object]]';
/** Any other type is an object: written in place, or named by its id. */
const SPELLINGS: Readonly<Record<string, string>> = {
  boolean: 'bool',
  integer: 'int',
  number: 'float',
  string: 'str',
  character: 'str',
  strings: 'Sequence[str]',
  GdkPaintable: 'str',
  GdkRectangle: 'values.Rect',
  GskTransform: 'str',
  GListModel: 'values.Model',
  GtkSelectionModel: 'values.Model',
  MenuItems: MAPS,
  DialogResponses: MAPS,
  Breakpoints: MAPS,
  Columns: MAPS,
};

export function controlModules(types: GirTypes, values: TypeWriter): [string, string][] {
  const classes = typedClasses(types).filter(({ row }) => row.kind !== 'layout-child' && row.name !== 'RemoteList');
  const byName = new Map(classes.map((each) => [each.row.name, each]));
  const nicks = new Set<string>();
  const spell = (type: string): string => {
    if (!types.enums[type] && !types.flags[type]) return SPELLINGS[type] ?? 'values.Widget | str';
    nicks.add(type);
    return types.flags[type] ? `Sequence[${type}]` : type;
  };
  const note = (name: string, since?: string): string => (since ? `Since ${libraryOf(name)} ${since}.` : '');

  /** A class's keys with their types and notes, after those that it inherits. */
  function membersOf({ row: { name }, bases, properties, readOnly, signals }: TypedClass): string[][] {
    return [
      ...bases.flatMap((base) => membersOf(byName.get(base)!)),
      ...properties.map((each) => [each.name, `${spell(each.type)} | values.Field | None`, note(name, each.since)]),
      ...signals.map((each) => {
        const given = each.parameters.map((parameter) => snakeCase(camelCase(parameter.name))).join(', ');
        return [camelCase(`on-${each.name}`), 'Handler', `${given && `It gets: ${given}. `}${note(name, each.since)}`];
      }),
      ...[...properties, ...readOnly].map((each) => [`onNotify${pascalCase(each.name)}`, 'Handler', '']),
    ];
  }

  const definitions = new Map<string, string>();
  /** A typed dict can neither drop a key of its base nor get one twice, so it repeats those of its interfaces. */
  function define(type: TypedClass): void {
    const base = byName.get(type.bases[0]);
    if (base) define(base);
    const keys = new Set(base ? membersOf(base).map(([key]) => key) : []);
    const own = membersOf(type).filter(([key]) => !keys.has(key) && keys.add(key));
    const head = `class ${type.row.name}(${base?.row.name ?? 'Control'}, total=False)`;
    definitions.set(
      type.row.name,
      block(
        head,
        own.map(([key, spelt, text]) => member(snakeCase(key), spelt, text)),
      ),
    );
  }
  classes.filter(({ row }) => row.kind !== 'abstract').forEach(define);

  const common = block('class Control(TypedDict, total=False)', [
    member('id', 'str', 'Unique in its tree. `update` follows a control by it, and `get`, `set` and `call` take it'),
    member('slot', 'str', 'Its place in its parent, such as `start` or `suffix`'),
    member('layout_child', 'values.LayoutChild', "What its parent keeps about it, such as a grid's `column`"),
    member('on', 'Sequence[str]', "Signals to report as the surface's `signal` events, besides those with a handler"),
    member('accessible', values.spell({ $ref: 'Accessible' }, '')),
    member('children', 'Children'),
    MARGIN,
  ]);
  const aliases = [...nicks].sort().map((name) => `${name} = ${literalType(types.enums[name] ?? types.flags[name])}`);

  function builders(path: string, summary: string, prefix: RegExp): [string, string] {
    const functions = classes
      .filter(({ row }) => row.kind !== 'abstract' && prefix.test(row.name))
      .map(({ row: { name, since, children, slots } }) => {
        const holds = children.length + slots.length > 0;
        const parameters = [...(holds ? ['*widgets: Children'] : []), `**properties: Unpack[control_options.${name}]`];
        return block(listed(`def ${name.replace(prefix, '')}(`, parameters, ') -> OpenRecord'), [
          ...(since ? [docstring(note(name, since))] : []),
          `return control(${literal(name)}, ${holds ? 'widgets' : '()'}, properties)`,
        ]);
      });
    return pythonModule(path, summary, functions);
  }

  return [
    pythonModule('generated/control_options.py', "The keyword arguments of each control's builder.", [
      ['Handler = Union[Callable[..., object], None]', ...aliases].join('\n'),
      common,
      ...definitions.values(),
    ]),
    builders(
      'generated/gtk.py',
      'GTK\'s controls: `Gtk.Button(label="Save", on_clicked=save)`. Children come first.',
      /^Gtk/,
    ),
    builders(
      'generated/adw.py',
      'libadwaita\'s controls: `Adw.ActionRow(Gtk.Switch(slot="suffix"), title="Sound")`.',
      /^Adw/,
    ),
    builders('generated/gio.py', 'Menus: `Gio.Menu(items=…, on_activate=…)`.', /^G(?=[A-Z])/),
  ];
}
