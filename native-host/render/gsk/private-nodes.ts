// GTK 4.22 reads displacement and arithmetic nodes from files, but has no public way to make them. So a cross-fade with a
// marker is serialized in the place of each, and its text is rewritten.
import { randomUUID } from 'node:crypto';
import type { Pointer } from '../../bindings/bind.js';
import { glib } from '../../bindings/glib.js';
import { gsk } from '../../bindings/gsk.js';
import { constructors } from '../../bindings/node-constructors.js';
import type { Context } from './context.js';

/** No client can guess it, so none can have its own debug message rewritten. */
const MARKER = randomUUID();

/** A node with two children, which `rewriteStandIns` gives a type and properties. */
export function standIn(
  type: string,
  properties: Record<string, readonly (number | string)[]>,
  children: Record<string, Pointer>,
  context: Context,
): Pointer {
  const [start, end] = Object.values(children);
  const declarations = Object.entries(properties).map(([name, values]) => `${name}: ${values.join(' ')};`);
  const message = [MARKER, type, ...Object.keys(children), ...declarations].join('|');
  const fade = context.keep(constructors.gsk_cross_fade_node_new(start, end, 0.5));
  return context.keep(gsk.gsk_debug_node_new(fade, glib.g_strdup(message)));
}

export function rewriteStandIns(file: Uint8Array): Uint8Array {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (!bytes.includes(MARKER)) return file;
  const lines = bytes.toString().split('\n');
  lines.forEach((line, index) => {
    const [, indent, message] = new RegExp(`^( *)message: "${MARKER}\\|(.*)";$`).exec(line) ?? [];
    if (message === undefined) return;
    const [type, start, end, ...declarations] = message.split('|');
    lines[index] = `${indent}message: "${type}";`;
    lines[index + 1] = [`${indent}child: ${type} {`, ...declarations].join(`\n${indent}  `);
    for (let at = index + 2; lines[at] !== `${indent}}`; at++) {
      if (lines[at].startsWith(`${indent}  start:`)) lines[at] = lines[at].replace('start', start);
      else if (lines[at].startsWith(`${indent}  end:`)) lines[at] = lines[at].replace('end', end);
    }
  });
  return Buffer.from(lines.join('\n'));
}
