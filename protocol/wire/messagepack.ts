import { Packr } from 'msgpackr/pack';

export { DEFAULT_DEPTH, decode } from './messagepack-reader.js';

// `skipValues` is documented, but missing from msgpackr's types.
const plain = {
  useRecords: false,
  variableMapSize: true,
  encodeUndefinedAsNil: true,
  useToJSON: false,
  skipValues: [undefined],
};
const packr = new Packr(plain);

/** Packs a value as plain MessagePack. Keys whose value is undefined are left out. */
export function encode(value: unknown): Uint8Array {
  return packr.pack(value);
}
