import { libraryOf } from '../../../protocol/widgets/controls/classes.js';
import { page, table } from '../markdown.js';
import type { GirTypes } from './gir-types.js';
import { typedClasses, type TypedClass } from './members.js';

const WORDS: Readonly<Record<string, string>> = {
  strings: 'list of strings',
  character: 'string of one character',
  GdkPaintable: "a resource's id",
  GdkRectangle: '`[x, y, width, height]`',
  GskTransform: 'transform, as a string',
  GtkWidget: 'widget',
  GMenuModel: '[GMenu](#gmenu)',
  GListModel: '[list model](../controls.md#lists)',
  GtkSelectionModel: '[list model](../controls.md#lists)',
  MenuItems: '[menu items](../controls.md#menus)',
  MenuValue: 'string, boolean or nil',
  DialogResponses: '[responses](../controls.md#dialogs-and-toasts)',
  Breakpoints: '[breakpoints](../controls.md#adapting-to-the-size)',
  Cell: '[cell](../controls.md#lists)',
  Columns: '[columns](../controls.md#lists)',
  ColumnSort: '`{column, order}`, or nil',
  RowRanges: 'list of `[position, count]`',
  SelectionMode: '`none`, `single`, `multiple`',
  Rows: 'list of rows',
};

const KINDS: Readonly<Record<string, string>> = {
  abstract: 'Only a base of other classes.',
  popover: 'It floats by its parent.',
  dialog: 'It floats over the surface.',
  object: 'Not a widget, but the value of a property.',
  'layout-child': "The keys of a child's `layoutChild`.",
};

const link = (name: string): string => `[${name}](#${name.toLowerCase()})`;
const code = (words: readonly string[]): string => words.map((word) => `\`${word}\``).join(', ');

function upstream(name: string): string {
  if (name.startsWith('Adw'))
    return `https://gnome.pages.gitlab.gnome.org/libadwaita/doc/1-latest/class.${name.slice(3)}.html`;
  const kind = name === 'GtkOrientable' || name === 'GtkEditable' ? 'iface' : 'class';
  return name.startsWith('Gtk') ? `https://docs.gtk.org/gtk4/${kind}.${name.slice(3)}.html` : '';
}

export function classesPage(types: GirTypes): string {
  const classes = typedClasses(types);
  const names = classes.map(({ row }) => row.name);
  const spell = (type: string): string => {
    if (types.enums[type]) return code(types.enums[type]);
    if (types.flags[type]) return `list of ${code(types.flags[type])}`;
    return WORDS[type] ?? (names.includes(type) ? link(type) : type);
  };

  function section({ row, bases, properties, readOnly, signals, methods, withheld }: TypedClass): string[] {
    const { name, children, slots, layoutChild } = row;
    const member = (kind: string, { name: key, since }: { name: string; since?: string }, type = ''): string[] => [
      `\`${key}\``,
      since ? `${kind}, since ${since}` : kind,
      type,
    ];
    const rows = [
      ...properties.map((each) => member('property', each, spell(each.type))),
      ...readOnly.map((each) => member('read-only', each, spell(each.type))),
      ...signals.map((each) =>
        member('signal', each, each.parameters.map((one) => `${one.name} (${spell(one.type)})`).join(', ')),
      ),
      ...methods.map((each) => member('method', each)),
    ];
    const facts = [
      KINDS[row.kind],
      row.since && `Since ${libraryOf(name)} ${row.since}.`,
      bases.length > 0 &&
        `It has the members of ${bases.map(link).join(' and ')}${withheld.length > 0 ? `, but for ${code(withheld)}` : ''}.`,
      children.length > 0 &&
        (children[0] === 'many'
          ? 'It takes any number of children.'
          : `Children with no slot go to ${code(children)}.`),
      slots.length > 0 && `Slots: ${code(slots)}.`,
      layoutChild && `A child's \`layoutChild\` is a ${link(layoutChild)}.`,
      upstream(name) && `[${libraryOf(name)}'s page](${upstream(name)}).`,
    ];
    return [
      `## ${name}`,
      facts.filter(Boolean).join(' '),
      rows.length > 0 ? table(['Member', 'Kind', 'Type or arguments'], rows) : '',
    ];
  }

  return page(
    'Control classes',
    'Every class, property, signal and method that a tree can use. [Controls](../controls.md) tells how. The types are those of ' +
      `GTK 4.${types.versions.Gtk} and libadwaita 1.${types.versions.Adw}; an older library may lack a value of an enum. ` +
      'Each property also has a signal, such as `notify::placeholder-text`.',
    names.toSorted().map(link).join(' · '),
    classes.flatMap(section),
  );
}
