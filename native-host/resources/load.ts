import { readData } from '../../protocol/values/data-url.js';
import { at, locate } from '../../protocol/errors.js';
import type { Point } from '../../protocol/values/geometry.js';
import { enforce } from '../../protocol/limits.js';
import type { ParsedResource } from '../../protocol/files/scenes.js';
import { parseSteps } from '../../protocol/commands/streams.js';
import type { Loaded } from '../commands/scope.js';
import { decodeTexture } from '../images/decode.js';
import { jpegFileOf } from '../images/jpeg-files.js';
import { releaseTexture } from '../render/gsk/gdk-textures.js';
import { checkShader } from '../render/shaders/shader.js';
import { loadFont } from '../text/fonts/loading.js';
import type { Tree } from '../widgets/layout/trees.js';
import type { Scope } from './scope.js';
import { Stream } from './stream.js';

/** The resources that are held as they are used, and not as a stream. */
type Values = Omit<Loaded, 'node' | 'paintable'> & { tree: Tree };

/** A resource as the session holds it. */
export type Entry = { readonly bytes: number; readonly dispose?: () => void } & (
  { [Type in keyof Values]: { readonly type: Type; readonly value: Values[Type] } }[keyof Values] | StreamEntry
);

export interface StreamEntry {
  readonly type: 'node' | 'paintable';
  readonly stream: Stream;
  readonly size: Partial<Point>;
}

/** Loads a resource that takes time, and that refers to no other. */
export async function loadData(resource: ParsedResource & { type: 'texture' | 'font' }, scope: Scope): Promise<Entry> {
  if (resource.type === 'texture') {
    const value = await decodeTexture(resource, scope.limits);
    const bytes = value.data.length + (jpegFileOf(value)?.data.length ?? 0);
    return { type: 'texture', value, bytes, dispose: () => releaseTexture(value) };
  }
  const bytes = at(['data'], () => readData(resource.data));
  const value = await loadFont(bytes).catch((error: unknown) => {
    throw locate(error, 'data');
  });
  return { type: 'font', value, bytes: value.bytes, dispose: () => value.dispose() };
}

/** Loads a resource as far as that goes without looking at others. */
export function loadDescription(
  id: string,
  resource: Exclude<ParsedResource, { type: 'texture' | 'font' | 'tree' }>,
  { limits }: Scope,
): Entry {
  switch (resource.type) {
    case 'node':
    case 'paintable': {
      const stream = new Stream(
        at(['commands'], () => parseSteps(resource.commands, limits)),
        id,
      );
      const size = resource.type === 'paintable' ? ([resource.width, resource.height] as const) : ([] as const);
      return { type: resource.type, stream, size, bytes: 0 };
    }
    case 'shader':
      at(['source'], () => {
        enforce(limits, 'textLength', resource.source.length);
        checkShader(resource.source);
      });
      return { type: 'shader', value: { source: resource.source }, bytes: 0 };
    case 'text':
      return { type: 'text', value: withoutType(resource), bytes: 0 };
    case 'style':
      return { type: 'style', value: withoutType(resource), bytes: 0 };
  }
}

function withoutType<Value extends { type: string }>(resource: Value): Omit<Value, 'type'> {
  const value: Partial<Value> = { ...resource };
  delete value.type;
  return value as Omit<Value, 'type'>;
}
