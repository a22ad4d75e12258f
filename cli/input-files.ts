import { createReadStream } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { SnapwireError, formatPath, locate, quote } from '../protocol/errors.js';
import { gunzip } from '../protocol/files/gzip.js';
import { offsetInJson, parseJson } from '../protocol/files/json.js';
import { isMap } from '../protocol/values/nil-keys.js';
import { decode } from '../protocol/wire/messagepack.js';
import { decodeText, positionAt, type Position } from '../protocol/files/source-text.js';
import { InputFailure, fileError } from './failures.js';
import { describeWarning } from './warnings.js';
import type { Warning } from '../protocol/warnings.js';

export type Fields = Record<string, unknown>;

/** A file's content, and the way back from an error's path to its line and column. */
interface Parsed {
  readonly value: unknown;
  readonly positionOf?: (path: string) => Position | undefined;
  /** Whether its paths name commands that the parser made, which would mean nothing to its author. */
  readonly generated?: true;
}

/** V8's longest string is a little more. */
const MAX_BYTES = 500 * 2 ** 20;

async function readAll(path: string, what: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      length += (chunk as Buffer).length;
      if (length > MAX_BYTES) throw new SnapwireError('limit-exceeded', `Cannot read ${what}: it is over 500 MiB.`);
      chunks.push(chunk as Buffer);
    }
  } catch (error) {
    throw fileError(`read ${what}`, error);
  }
  return Buffer.concat(chunks);
}

/** Content decides, since stdin has no name: a MessagePack map and a JSON object each start as nothing else does. */
async function parse(file: Uint8Array, path: string, nodeFiles: boolean): Promise<Parsed> {
  const bytes = gunzip(file, MAX_BYTES, 'the most that a file may have');
  // A PNG's signature would pass for the start of a map.
  if (Buffer.from(bytes.subarray(0, 4)).toString('latin1') === '\x89PNG') {
    throw new SnapwireError('syntax-error', 'This is a PNG image. To name it as the output, put -o before it.');
  }
  if (bytes[0] >> 4 === 8 || bytes[0] === 0xde || bytes[0] === 0xdf) return { value: decode(bytes) };
  const text = decodeText(bytes);
  const [start] = text.slice(0, 1 << 16).replace(/\/\*[^]*?(\*\/|$)|\/\/.*|\s+/g, '');
  if (!nodeFiles || start === '{' || start === '[' || /^\.jsonc?$/i.test(extname(path))) {
    return { value: parseJson(text), positionOf: (place) => positionAt(text, offsetInJson(text, place)) };
  }
  // The parser brings the whole table of commands with it, which a JSON file need not wait for.
  const { scene, offsetOf } = (await import('../protocol/files/node-format/index.js')).readNodeFile(text);
  const positionOf = (place: string): Position | undefined => {
    const offset = offsetOf(place);
    return offset === undefined ? undefined : positionAt(text, offset);
  };
  return { value: scene, positionOf, generated: true };
}

/** Replaces each resource's `file` with its `data`. The server never opens a path, so this side does. */
async function embedFiles(resources: unknown, folder: string): Promise<void> {
  for (const [id, resource] of Object.entries(isMap(resources) ? resources : {})) {
    if (!isMap(resource)) continue;
    const { file } = resource;
    if (file === null) delete resource.file;
    if (file == null || !['texture', 'font'].includes(resource.type as string)) continue;
    const refusal = (message: string): SnapwireError =>
      new SnapwireError('invalid-argument', message, formatPath(['resources', id, 'file']));
    if (typeof file !== 'string' || file.includes('\0')) throw refusal(`Expected a path, but got ${quote(file)}.`);
    if (resource.data != null) throw refusal('Give "file" or "data", not both.');
    resource.data = await readAll(resolve(folder, file), quote(file)).catch((error: unknown) => {
      throw locate(error, 'resources', id, 'file');
    });
    delete resource.file;
  }
}

/**
 * Reads a scene or a widget tree, from a file or from `-`, and hands it to `use`.
 * Whatever is refused, here or there, comes back as an InputFailure with its place in the file. The warnings that `use`
 * gives come back as lines to print.
 */
export async function withInput(
  path: string,
  kind: 'scene' | 'widget tree',
  use: (fields: Fields) => Promise<readonly Warning[]>,
): Promise<string[]> {
  const name = path === '-' ? '<stdin>' : path;
  let parsed: Parsed | undefined;
  try {
    parsed = await parse(await readAll(path, 'it'), path, kind === 'scene');
    if (!isMap(parsed.value)) {
      const hint = kind === 'scene' && Array.isArray(parsed.value) ? ' Put commands in {"commands": […]}.' : '';
      throw new SnapwireError('invalid-argument', `A ${kind} is an object, but this is ${quote(parsed.value)}.${hint}`);
    }
    await embedFiles(parsed.value.resources, dirname(path));
    const { positionOf, generated } = parsed;
    return (await use(parsed.value)).map((warning) =>
      describeWarning(name, positionOf?.(warning.path), generated ? { ...warning, path: '' } : warning),
    );
  } catch (error) {
    if (!(error instanceof SnapwireError)) throw error;
    const position = error.path ? parsed?.positionOf?.(error.path) : undefined;
    if (parsed?.generated) error.path = undefined;
    throw new InputFailure(name, error, position);
  }
}
