// Asks the C compiler about the libraries that GIR does not describe.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Declarations, Prototype, Shape } from './declared.js';
import type { Reference } from './gir.js';

// prettier-ignore
const HEADERS = [
  'stddef.h', 'stdio.h', 'stdlib.h', 'string.h', 'malloc.h', 'dlfcn.h', 'fcntl.h', 'poll.h', 'sched.h', 'signal.h',
  'unistd.h', 'sys/mman.h', 'sys/prctl.h', 'sys/resource.h', 'sys/socket.h', 'sys/uio.h', 'sys/capability.h',
  'seccomp.h', 'zlib.h', 'isa-l.h', 'EGL/egl.h', 'EGL/eglext.h', 'GLES3/gl3.h', 'vulkan/vulkan.h', 'cairo.h', 'cairo-pdf.h', 'cairo-svg.h',
  'pixman.h', 'fontconfig/fontconfig.h', 'fontconfig/fcfreetype.h', 'freetype/tttables.h', 'hb.h', 'hb-ot.h', 'hb-aat.h',
  'pango/pangofc-fontmap.h', 'wayland-client-core.h', 'gtk/gtk.h', 'gsk/gl/gskglrenderer.h',
];

const PRELUDE = `#define _GNU_SOURCE
${HEADERS.map((header) => `#if __has_include(<${header}>)\n#include <${header}>\n#endif`).join('\n')}
#define IS(value, type) __builtin_types_compatible_p(__typeof__(value), type)
#define TEXT(value) (IS(value, char *) || IS(value, const char *) || IS(value, unsigned char *) || IS(value, const unsigned char *))
#define SIGNED(value) (IS(value, signed char) || IS(value, short) || IS(value, int) || IS(value, long) || IS(value, long long))
#define SHAPE(value, offset) printf("%d %zu %d %d %zu\\n", __builtin_classify_type(value), sizeof(value), SIGNED(value), TEXT(value), (size_t)(offset))
`;

/** The results of GCC's `__builtin_classify_type`. */
const KINDS = { 1: 'integer', 5: 'pointer', 8: 'float', 12: 'struct' };
const squash = (name: string) => name.toLowerCase().replace(/[-_]/g, '');

function splitParameters(list: string): string[] {
  const parameters = [''];
  let depth = 0;
  for (const character of list) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth === 0) parameters.push('');
    else parameters[parameters.length - 1] += character;
  }
  return parameters.map((type) => type.trim()).filter((type) => type !== 'void');
}

/** Compiles one program that prints the shape of each type, field and constant that `wanted` names. */
export function readHeaders(wanted: Declarations, scratch: string): Reference {
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const prefix = process.env.SNAPWIRE_GTK_PREFIX;
  // The headers of a prefix come before the system's.
  const inPrefix = prefix ? ['gtk-4.0', 'glib-2.0', '../lib/glib-2.0/include', 'pango-1.0', 'harfbuzz', 'cairo'] : [];
  const flags = [
    ...inPrefix.map((folder) => `-I${prefix}/include/${folder}`),
    ...run('pkg-config', '--cflags', 'gtk4', 'pixman-1', 'fontconfig', 'freetype2').trim().split(/\s+/),
  ];
  const [source, listing, program] = ['probe.c', 'prototypes', 'probe'].map((name) => join(scratch, name));
  writeFileSync(source, PRELUDE);
  const expanded = run('gcc', ...flags, '-w', '-E', '-dD', '-P', source);
  // GCC lists the prototypes of functions, so each type of callback is declared as one.
  const callbacks = wanted.callbacks.map(({ name }) => name).filter((name) => expanded.includes(`(*${name})`));
  const asFunction = (name: string) => `extern __typeof__(*(${name})0) as_${name};\n`;
  writeFileSync(source, PRELUDE + callbacks.map(asFunction).join(''));
  run('gcc', ...flags, '-w', '-fsyntax-only', '-aux-info', listing, source);

  const prototypes = new Map<string, string[]>();
  for (const [, result, name, list] of readFileSync(listing, 'utf8').matchAll(/\*\/ extern (.*?)(\w+) \((.*)\);/g)) {
    prototypes.set(name, [result.trim(), ...splitParameters(list)]);
  }
  const enums = new Map<string, string[]>();
  for (const [, tag, body, name] of expanded.matchAll(/\benum\s*(\w*)\s*\{([^}]*)\}\s*(\w*)/g)) {
    enums.set(
      name || tag,
      [...body.replace(/^#.*/gm, '').matchAll(/(?:^|,)\s*(\w+)/g)].map((match) => match[1]),
    );
  }

  const statements: string[] = [];
  const ask = (statement: string) => {
    const index = statements.push(statement) - 1;
    return () => output[index];
  };
  const askShape = (value: string, offset = '0', isEnum = false): (() => Shape & { offset: number }) => {
    const answer = ask(`SHAPE(${value}, ${offset})`);
    return () => {
      const [kind, size, signed, text, offset] = answer();
      return { kind: KINDS[kind], size, signed: isEnum ? undefined : signed === 1, text: text === 1, offset };
    };
  };
  const askType = (type: string) => {
    const isEnum = enums.has(type.replace(/^(const |enum )+/, ''));
    return type === 'void' ? (): Shape => ({ kind: 'void' }) : askShape(`*(__typeof__(${type}) *)0`, '0', isEnum);
  };

  const functions = new Map<string, () => Prototype>();
  for (const name of [...wanted.functions.map(({ name }) => name), ...callbacks.map((name) => `as_${name}`)]) {
    const types = prototypes.get(name);
    if (types === undefined) continue;
    const [result, ...parameters] = types.filter((type) => type !== '...').map(askType);
    functions.set(name, () => ({
      result: result(),
      parameters: parameters.map((shape) => shape()),
      variadic: types.includes('...'),
    }));
  }

  const bodies = new Map<string, { type: string; body: string }>();
  for (const [, tag, body, alias] of expanded.matchAll(/\bstruct\s*(\w*)\s*\{([^{}]*)\}\s*(\w*)/g)) {
    bodies.set(tag, { type: `struct ${tag}`, body }).set(alias, { type: alias, body });
  }
  const structs = new Map();
  for (const { name, fields } of wanted.structs) {
    if (!bodies.has(name)) continue;
    const { type, body } = bodies.get(name);
    const answers = fields.map(({ field, length }) => {
      if (!new RegExp(`\\b${field}\\s*[;,[]`).test(body)) return () => undefined;
      const shape = askShape(`((${type} *)0)->${field}${length ? '[0]' : ''}`, `offsetof(${type}, ${field})`, true);
      return () => ({ ...shape(), field, length });
    });
    structs.set(name, () => answers.map((answer) => answer()));
  }

  const constants = new Map();
  for (const { name, values } of wanted.enums) {
    // A name that ends in an underscore is the prefix of a family of macros.
    const members = name.endsWith('_')
      ? [...expanded.matchAll(new RegExp(`^#define (${name}\\w+) `, 'gm'))].map((match) => match[1])
      : enums.get(name);
    if (members === undefined) continue;
    const answers = Object.keys(values).flatMap((nick) => {
      const [member] = members
        .filter((each) => squash(each).endsWith(squash(nick)))
        .sort((a, b) => a.length - b.length);
      return member === undefined ? [] : [[nick, ask(`printf("%lld\\n", (long long)${member})`)] as const];
    });
    constants.set(name, [...(constants.get(name) ?? []), ...answers]);
  }

  writeFileSync(source, `${PRELUDE}int main(void) {\n${statements.map((line) => `${line};\n`).join('')}}\n`);
  run('gcc', ...flags, '-w', '-o', program, source);
  const output = run(program)
    .split('\n')
    .map((line) => line.split(' ').map(Number));

  return {
    function: (name) => functions.get(name)?.(),
    callback: (name) => functions.get(`as_${name}`)?.(),
    struct: (name) => structs.get(name)?.(),
    enum: (name) =>
      constants.has(name)
        ? Object.fromEntries(constants.get(name).map(([nick, answer]) => [nick, answer()[0]]))
        : undefined,
  };
}
