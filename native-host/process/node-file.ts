// A GTK `.node` file as the body of an HTTP request. A host loads this, and the parser, only when one comes.
import { SnapwireError } from '../../protocol/errors.js';
import { readNodeFile } from '../../protocol/files/node-format/index.js';
import type { Scene } from '../../protocol/files/scenes.js';
import { SourceError, decodeText } from '../../protocol/files/source-text.js';

/** Hands the file's scene to `use`. A refusal of a command that the parser made names its line and column instead. */
export async function withNodeFile(body: Uint8Array, use: (scene: Scene) => unknown): Promise<unknown> {
  const text = decodeText(body);
  const { scene, offsetOf } = readNodeFile(text);
  try {
    return await use(scene);
  } catch (error) {
    if (!(error instanceof SnapwireError) || !error.path) throw error;
    const offset = offsetOf(error.path);
    throw offset === undefined ? error : new SourceError(text, offset, error.message, error.code);
  }
}
