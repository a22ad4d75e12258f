// The arguments of the commands that filter or composite layers.
import { z } from 'zod';
import { float, readonly } from './check.js';
import { checkedType, enumType, type InputOf, type ParsedOf } from './value-type.js';

const values = readonly(z.array(float).min(1).max(65_536));

const componentTransferSchema = z
  .discriminatedUnion('type', [
    z.strictObject({ type: z.literal('identity') }).describe('C'),
    z.strictObject({ type: z.literal('levels'), n: float.min(1) }).describe('(floor(C · n) + 0.5) / n'),
    z.strictObject({ type: z.literal('linear'), m: float, b: float }).describe('C · m + b'),
    z.strictObject({ type: z.literal('gamma'), amp: float, exp: float, ofs: float }).describe('amp · C ^ exp + ofs'),
    z.strictObject({ type: z.literal('discrete'), values }).describe('Steps of equal width'),
    z.strictObject({ type: z.literal('table'), values }).describe('Straight lines between evenly spaced values'),
  ])
  .meta({ id: 'ComponentTransfer', description: 'What becomes of a channel C, from 0 to 1 and not premultiplied' });

export const componentTransfer = checkedType('ComponentTransfer', componentTransferSchema);
export type ComponentTransfer = InputOf<typeof componentTransfer>;

/** In the order of GskPorterDuff. */
// prettier-ignore
export const porterDuffOperators = [
  'source', 'dest', 'source-over-dest', 'dest-over-source', 'source-in-dest', 'dest-in-source',
  'source-out-dest', 'dest-out-source', 'source-atop-dest', 'dest-atop-source', 'xor', 'clear',
] as const;
export const porterDuff = enumType('PorterDuff', porterDuffOperators);
export type PorterDuff = InputOf<typeof porterDuff>;

export const isolation = checkedType(
  'Isolation',
  readonly(z.array(z.enum(['none', 'background', 'copy-paste', 'all']))).meta({
    id: 'Isolation',
    description: 'What content is cut off from',
  }),
);
export type Isolation = InputOf<typeof isolation>;

export function isolates(features: ParsedOf<typeof isolation>, feature: 'background' | 'copy-paste'): boolean {
  return features.includes(feature) || features.includes('all');
}

export const channelNames = ['red', 'green', 'blue', 'alpha'] as const;
const channel = z.enum(channelNames);
export const colorChannels = checkedType(
  'ColorChannels',
  readonly(z.tuple([channel, channel])).meta({ id: 'ColorChannels', description: 'The channels for x and for y' }),
);
export type ColorChannels = InputOf<typeof colorChannels>;
