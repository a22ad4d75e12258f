// Reads what GObject Introspection says of GTK and the libraries under it.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import type { Prototype, Shape } from './declared.js';

/** What a library says of itself. Each answer is undefined for a name that it does not know. */
export interface Reference {
  function(name: string): Prototype | undefined;
  callback(name: string): Prototype | undefined;
  struct(name: string): (Shape & { field: string; offset?: number })[] | undefined;
  enum(name: string): Record<string, number> | undefined;
}

// prettier-ignore
const NAMESPACES = [
  'GLib-2.0', 'GObject-2.0', 'Gio-2.0', 'Graphene-1.0', 'HarfBuzz-0.0', 'Pango-1.0', 'PangoCairo-1.0', 'PangoFc-1.0',
  'Gdk-4.0', 'GdkWayland-4.0', 'Gsk-4.0', 'Gtk-4.0', 'Adw-1', 'Rsvg-2.0',
];

const integer = (size: number, signed?: boolean): Shape => ({ kind: 'integer', size, signed });
const POINTER: Shape = { kind: 'pointer' };
const TEXT: Shape = { kind: 'pointer', text: true };

// prettier-ignore
const BASIC: Record<string, Shape> = {
  none: { kind: 'void' }, gpointer: POINTER, utf8: TEXT, filename: TEXT,
  gfloat: { kind: 'float', size: 4 }, gdouble: { kind: 'float', size: 8 },
  gchar: integer(1, true), gint8: integer(1, true), guint8: integer(1, false),
  gint16: integer(2, true), guint16: integer(2, false), gushort: integer(2, false),
  gboolean: integer(4, true), gint: integer(4, true), gint32: integer(4, true),
  guint: integer(4, false), guint32: integer(4, false), gunichar: integer(4, false),
  glong: integer(8, true), gint64: integer(8, true), gssize: integer(8, true),
  gulong: integer(8, false), guint64: integer(8, false), gsize: integer(8, false), GType: integer(8, false),
};

function girFile(namespace: string): string {
  const prefix = process.env.SNAPWIRE_GTK_PREFIX;
  const folders = [
    ...(prefix ? [`${prefix}/share`] : []),
    '/usr/share',
    ...readdirSync('/usr/lib').map((name) => `/usr/lib/${name}`),
  ];
  const path = folders.map((folder) => `${folder}/gir-1.0/${namespace}.gir`).find((file) => existsSync(file));
  if (path === undefined) throw new Error(`${namespace}.gir is not installed. \`npm test\` installs it.`);
  return path;
}

export function readGir(): Reference {
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    preserveOrder: true,
    // The parser takes no tag with the name of a property of Object.
    transformTagName: (tag) => (tag === 'constructor' ? 'function' : tag),
  });
  const tidy = (raw) => {
    const tag = Object.keys(raw).find((key) => key !== ':@');
    return { ...raw[':@'], tag, children: Array.isArray(raw[tag]) ? raw[tag].map(tidy) : [] };
  };
  const all = (node, ...tags) => node?.children.filter(({ tag }) => tags.includes(tag)) ?? [];
  const [functions, byName, byCType] = [new Map(), new Map(), new Map()];

  for (const file of NAMESPACES) {
    const xml = readFileSync(girFile(file), 'utf8').replace(/<doc\s[^>]*>[^<]*<\/doc>/g, '');
    const [namespace] = all(
      parser
        .parse(xml)
        .map(tidy)
        .find(({ tag }) => tag === 'repository'),
      'namespace',
    );
    const visit = (node) => {
      node.namespace = namespace.name;
      if (['function', 'method'].includes(node.tag)) functions.set(node['c:identifier'], node);
      node.children.forEach(visit);
    };
    visit(namespace);
    for (const node of all(namespace, 'alias', 'enumeration', 'bitfield', 'record', 'class', 'interface', 'callback')) {
      byName.set(`${namespace.name}.${node.name}`, node);
      byCType.set(node['c:type'] ?? node['glib:type-name'], node);
    }
  }

  function shapeOf(holder): Shape {
    const [type] = all(holder, 'type', 'array', 'callback');
    if (type.tag === 'array' && type['fixed-size'] && holder.tag === 'field') {
      return { ...shapeOf(type), length: Number(type['fixed-size']) };
    }
    const stars = (type['c:type'] ?? '').split('*').length - 1;
    if (stars === 1 && /\b(g?char|guchar)\b/.test(type['c:type'])) return TEXT;
    if (type.tag !== 'type' || stars > 0 || /out/.test(holder.direction ?? '')) return POINTER;
    if (/^g(const)?pointer$/.test(type['c:type'])) return POINTER;
    if (/^_?bool$/i.test(type['c:type'])) return integer(1, false);
    if (BASIC[type.name]) return BASIC[type.name];
    const named = byName.get(type.name.includes('.') ? type.name : `${type.namespace}.${type.name}`);
    if (named?.tag === 'alias') return shapeOf(named);
    if (named?.tag === 'enumeration' || named?.tag === 'bitfield') return integer(4);
    // A signal's parameters have no C type, and its objects go by address.
    if (named?.tag !== 'record' || type['c:type'] === undefined || named.disguised) return POINTER;
    const fields = all(named, 'field');
    const onlyBits = fields.length > 0 && fields.every(({ bits }) => bits);
    return onlyBits ? integer(4, false) : { kind: 'struct', name: named['c:type'] };
  }

  function prototypeOf(node): Prototype | undefined {
    if (node === undefined) return undefined;
    const [result] = all(node, 'return-value');
    const given = all(all(node, 'parameters')[0], 'instance-parameter', 'parameter');
    const parameters = given.filter(({ name }) => name !== '...').map(shapeOf);
    return {
      result: shapeOf(result),
      parameters:
        node.tag === 'glib:signal'
          ? [POINTER, ...parameters, POINTER]
          : node.throws
            ? [...parameters, POINTER]
            : parameters,
      variadic: parameters.length < given.length,
      owned: result['transfer-ownership'] === 'full',
    };
  }

  return {
    function: (name) => prototypeOf(functions.get(name)),
    callback(name) {
      const [type, member] = name.split(/::|\./);
      if (member === undefined) return prototypeOf(byCType.get(type));
      const found = all(byCType.get(type), 'glib:signal', 'field').find((node) => node.name === member);
      return prototypeOf(found?.tag === 'field' ? all(found, 'callback')[0] : found);
    },
    struct(name) {
      const fields = all(byCType.get(name), 'field');
      return fields.length === 0 ? undefined : fields.map((field) => ({ ...shapeOf(field), field: field.name }));
    },
    enum(name) {
      const members = all(byCType.get(name), 'member');
      if (members.length === 0) return undefined;
      const names = (member) => [member['glib:nick'], member.name.replaceAll('_', '-')].filter(Boolean);
      return Object.fromEntries(members.flatMap((member) => names(member).map((nick) => [nick, Number(member.value)])));
    },
  };
}
