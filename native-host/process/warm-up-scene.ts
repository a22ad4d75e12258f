// One of each kind of item that the pipeline draws. V8 compiles for what it has seen, and starts again on meeting anything
// else: so there are whole numbers and fractions, short and long strings, and each way that MessagePack has to spell a number.
import { FLOAT32_OPTIONS, Packr } from 'msgpackr/pack';
import type { Command } from '../../protocol/commands/table.js';
import type { Resources } from '../../protocol/files/scenes.js';
import type { Color, ColorStops } from '../../protocol/values/colors.js';
import type { Rect, RoundedRect } from '../../protocol/values/geometry.js';
import { decode, encode } from '../../protocol/wire/messagepack.js';
import { streamReader } from '../../protocol/wire/stream-reader.js';

const narrow = new Packr({ useRecords: false, useFloat32: FLOAT32_OPTIONS.ALWAYS, variableMapSize: true });

/** A parameter as it comes out of a client's message. */
export function asReceived(parameter: object, round: number): unknown {
  const message = round % 2 ? narrow.pack(parameter) : encode(parameter);
  return decode(new Uint8Array(message), { streams: streamReader });
}

export const warmUpResources: Resources = {
  image: { type: 'texture', format: 'rgba', width: 32, height: 32, data: new Uint8Array(4096).fill(200) },
};

function colorOf(index: number): Color {
  if (index % 16 === 0) return ['teal', '#3584e4', '#0008'][index % 3];
  return [(index % 9) / 8, 0.3, index % 2, index % 5 ? 1 : 0.5];
}

/** `variant` changes the values, and the kinds stay the same. */
// prettier-ignore
export function oneOfEachKind(variant: number): Command[] {
  const side = 60 + (variant % 3) / 2;
  const [color, rect]: [Color, Rect] = [colorOf(variant), [0, 0, side, 40]];
  const outline: RoundedRect = [0, 0, side, 40, 4 + (variant % 5)];
  const stops: ColorStops = [[0, [0.25, 0, 1, 1]], [1, color]];
  const fill: Command = ['appendColor', color, [2, -2, side, 30]];
  const path = `M0 ${variant % 9}.5h9L20-3.25c9 0 9 20 ${side} 20q-9 9-20 9a9 9 0 1 0-18 0Z`;
  const join = (['miter', 'round', 'bevel'] as const)[variant % 3];
  const kinds: Command[][] = [
    Array.from({ length: 12 }, (_, at): Command => ['appendColor', colorOf(variant + at), [at * 5, at % 4 ? 9 : -70_000, 4, 9]]),
    [['appendBorder', outline, [1, 1, 1, 1], [color, color, color, variant % 4 ? color : 'gray']]],
    [['appendLinearGradient', rect, [0, 0], [side, 30], stops]],
    [['appendRadialGradient', rect, [20, 20], 30, 20, 0, 1, stops]],
    [['appendConicGradient', [0, 0, 16, 16], [8, 8], variant, stops]],
    [['appendOutsetShadow', outline, color, 0, 1, 0, variant % 8]],
    [['appendInsetShadow', outline, color, 0, 1, 1, variant % 2]],
    [['appendTexture', 'image', rect]],
    [['appendFill', path, variant % 4 ? 'winding' : 'even-odd', color]],
    [['appendStroke', path, { lineWidth: 1.5, lineJoin: join, ...(variant % 2 && { lineCap: 'round', dash: [5, 4] }) }, color]],
    [['appendLayout', { text: `${variant} words of a line, which may be long`.slice(0, 6 + (variant % 40)), font: variant % 2 ? 'Sans 14px' : 'Sans Bold 12px' }, color]],
    [['pushClip', rect], fill, ['pop']],
    [['pushRoundedClip', outline], fill, ['appendLayout', { text: 'Clipped' }, color], ['pop']],
    [['pushOpacity', 0.5], fill, ['pop']],
    [['pushBlur', 1 + (variant % 12)], fill, ['pop']],
    [['pushMask', 'alpha'], fill, ['pop'], fill, ['pop']],
  ];
  return kinds.flatMap((commands, index): Command[] => [
    ['save'],
    ['translate', [index * 76 + (variant % 4 ? 0 : 0.5), (variant % 16) * 44]],
    ...(variant % 5 === 0 ? [['rotate', variant] as const] : variant % 7 === 0 ? [['scale', 1.5, 1.5] as const] : []),
    ...commands,
    ['restore'],
  ]);
}

export function rehearsalScene(round: number): Command[] {
  // Code that is not yet compiled makes several times the garbage, and each page that it fills stays in use.
  const variants = Array.from({ length: Math.min(32, 5 * (round + 1)) }, (_, index) =>
    oneOfEachKind(32 * round + index),
  );
  const commands: Command[] = [['appendColor', 'white', [0, 0, 1280, 720]], ...variants.flat()];
  // A layer of the frame's size, so that its pages are there.
  return round % 6 === 5 ? [['pushOpacity', 0.5], ...commands, ['pop']] : commands;
}
