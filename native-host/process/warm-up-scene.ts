// A little of all that frames commonly hold. V8 compiles for what it has seen, and starts again on meeting anything else:
// so there are whole numbers and fractions, short and long strings, and each way that MessagePack has to spell a number.
import { FLOAT32_OPTIONS, Packr } from 'msgpackr/pack';
import { streamReader } from '../../protocol/wire/stream-reader.js';
import type { Color } from '../../protocol/values/colors.js';
import type { Command } from '../../protocol/commands/table.js';
import { decode, encode } from '../../protocol/wire/messagepack.js';

const narrow = new Packr({ useRecords: false, useFloat32: FLOAT32_OPTIONS.ALWAYS, variableMapSize: true });

/** A parameter as it comes out of a client's message. */
export function asReceived(parameter: object, round: number): unknown {
  const message = round % 2 ? narrow.pack(parameter) : encode(parameter);
  return decode(new Uint8Array(message), { streams: streamReader });
}

function colorOf(index: number): Color {
  if (index % 16 === 0) return ['teal', '#3584e4', '#0008'][index % 3];
  return [(index % 9) / 8, 0.3, index % 2, index % 5 ? 1 : 0.5];
}

// prettier-ignore
export function tile(index: number, round: number): Command[] {
  const outline = [0, 0, 100, 70, 8] as const;
  const words = index % 5 ? `Item ${round}.${index}` : `${round} items, in a line that is longer than most are`;
  const extras: Command[] = [
    ['appendStroke', `M0 0 Q${index} 9 ${round} 20`, { lineWidth: 1 }, 'gray'],
    ['appendFill', 'M2 2 h9 l-4.5 8 z', 'winding', colorOf(index)],
    ['appendBorder', index % 8 === 2 ? outline : [0, 0, 100, 70], [1, 1, 1, 1], ['gray', 'gray', 'gray', 'gray']],
    ['appendColor', colorOf(index), [-2, 60, 104, 12]],
  ];
  return [
    ['appendOutsetShadow', outline, [0, 0, 0, 0.25], 0, 1, 0, 4],
    ['pushRoundedClip', outline],
    ['appendLinearGradient', [0, 0, 100, 70], [0, 0], [90, 60], [[0, [0.25, 0, 1, 1]], [1, colorOf(4 * index)]]],
    ...[0, 1].flatMap((line): Command[] => [
      ['save'],
      ['translate', [6, 8 + 20 * line]],
      ['appendLayout', { text: line ? 'Done' : words, font: index % 2 ? 'Sans 14px' : `Sans Bold ${10 + (round >> 1)}px` }, colorOf(index + line)],
      ['restore'],
    ]),
    ['pop'],
    extras[index % extras.length],
  ];
}

export function rehearsalScene(round: number): Command[] {
  const commands: Command[] = [['appendColor', 'white', [0, 0, 1280, 720]]];
  // Code that is not yet compiled makes several times the garbage, and each page that it fills stays in use.
  const share = Math.min(1, (round + 1) / 6);
  for (let index = 0; index < 1500 * share; index++) {
    const x = index % 50 === 0 ? index / 3 : (index % 700) - 200;
    commands.push(['appendColor', colorOf(index), [index % 99 ? x : (-1) ** index * 70_000, index % 600, 9, 9]]);
  }
  for (let index = 0; index < 48 * share; index++) {
    const push: Command = index % 16 === 0 ? ['pushBlur', 4 + index] : ['pushOpacity', 0.5];
    const layered = index % 8 === 0;
    commands.push(['save'], ['translate', [index * 24 + (index % 7 ? 0 : 0.5), 20 * round]]);
    if (index % 23 === 0) commands.push(['scale', 1.5, 1.5]);
    if (index === 7) commands.push(['rotate', 10]);
    if (layered) commands.push(push);
    commands.push(...tile(index, round));
    if (layered) commands.push(['pop']);
    commands.push(['restore']);
  }
  // A layer of the frame's size, so that its pages are there.
  return round % 6 === 5 ? [['pushBlur', 16], ...commands, ['pop']] : commands;
}
