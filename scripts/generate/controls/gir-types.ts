// The types of properties and signals. They are kept in a file, since the newest GTK is seldom the one that is installed.
import { existsSync, readFileSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import { camelCase, classTable } from '../../../protocol/widgets/controls/classes.js';

export const girTypesPath = 'scripts/generate/controls/gir-types.json';

/** A type is `boolean`, `integer`, `number`, `string`, `strings`, `character`, or a GType's name. */
export interface GirTypes {
  /** The minor versions of the libraries that these come from. */
  versions: { Gtk: number; Adw: number };
  /** Each class's own members, whether or not a client may use them. A signal has a `name: type` for each parameter. */
  classes: Record<string, { properties: Record<string, string>; signals: Record<string, string[]> }>;
  enums: Record<string, string[]>;
  flags: Record<string, string[]>;
}

interface Element {
  name: string;
  value?: string;
  'glib:type-name'?: string;
  'glib:nick'?: string;
  type?: Element[];
  array?: Element[];
  member?: Element[];
  property?: Element[];
  'glib:signal'?: Element[];
  parameters?: { parameter?: Element[] }[];
}
type Namespace = { name: string } & Partial<Record<(typeof TYPE_TAGS)[number] | 'constant', Element[]>>;

const TYPE_TAGS = ['class', 'interface', 'record', 'enumeration', 'bitfield'] as const;
const FILES = ['Gtk-4.0', 'Adw-1', 'Gdk-4.0', 'Gsk-4.0', 'Pango-1.0'];

// prettier-ignore
const BASIC: Record<string, string> = {
  gboolean: 'boolean', gint: 'integer', guint: 'integer', gfloat: 'number', gdouble: 'number', utf8: 'string',
  gunichar: 'character',
};

/** Reads the GIR files of `SNAPWIRE_GTK_PREFIX`, or else the system's. */
export function readInstalledTypes(): GirTypes | undefined {
  const paths = FILES.map((file) => `${process.env.SNAPWIRE_GTK_PREFIX || '/usr'}/share/gir-1.0/${file}.gir`);
  if (!paths.every((path) => existsSync(path))) return undefined;
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  const namespaces = paths.map((path): Namespace => {
    const xml = readFileSync(path, 'utf8').replace(
      /<(doc|method|virtual-method|constructor|function)\s[^]*?<\/\1>/g,
      '',
    );
    return parser.parse(xml).repository[0].namespace[0];
  });
  const minor = ({ constant }: Namespace): number =>
    Number(constant!.find(({ name }) => name === 'MINOR_VERSION')!.value);
  const types: GirTypes = {
    versions: { Gtk: minor(namespaces[0]), Adw: minor(namespaces[1]) },
    classes: {},
    enums: {},
    flags: {},
  };
  const declared = new Map(
    namespaces.flatMap((namespace) =>
      TYPE_TAGS.flatMap((tag) =>
        (namespace[tag] ?? []).map((element) => [`${namespace.name}.${element.name}`, { tag, element }] as const),
      ),
    ),
  );

  function typeOf({ type, array }: Element, namespace: string): string {
    if (array) return array[0].type?.[0].name === 'utf8' ? 'strings' : 'array';
    const { name = 'pointer' } = type![0];
    if (Object.hasOwn(BASIC, name)) return BASIC[name];
    const found = declared.get(name.includes('.') ? name : `${namespace}.${name}`);
    const typeName = found?.element['glib:type-name'] ?? name.replace(/^(Gio|GLib|GObject)\./, 'G');
    const nicks = found?.element.member?.map((member) => member['glib:nick'] ?? member.name.replaceAll('_', '-'));
    if (nicks) types[found?.tag === 'bitfield' ? 'flags' : 'enums'][typeName] = nicks;
    return typeName;
  }

  for (const [qualified, { element }] of declared) {
    const name = element['glib:type-name'];
    if (name === undefined || !Object.hasOwn(classTable, name)) continue;
    const [namespace] = qualified.split('.');
    const parametersOf = ({ parameters }: Element): string[] =>
      (parameters?.[0].parameter ?? []).map(
        (each) => `${camelCase(each.name.replaceAll('_', '-'))}: ${typeOf(each, namespace)}`,
      );
    types.classes[name] = {
      properties: Object.fromEntries(
        (element.property ?? []).map((each) => [camelCase(each.name), typeOf(each, namespace)]),
      ),
      signals: Object.fromEntries((element['glib:signal'] ?? []).map((each) => [each.name, parametersOf(each)])),
    };
  }
  return types;
}

export function readKeptTypes(): GirTypes {
  return JSON.parse(readFileSync(new URL(`../../../../${girTypesPath}`, import.meta.url), 'utf8')) as GirTypes;
}

/** The installed types, if they are at least as new as the kept ones. */
export function newerTypes(): GirTypes | undefined {
  const [installed, { versions }] = [readInstalledTypes(), readKeptTypes()];
  return installed && installed.versions.Gtk >= versions.Gtk && installed.versions.Adw >= versions.Adw
    ? installed
    : undefined;
}
