import { commandTable } from '../../../protocol/commands/table.js';
import { encode } from '../../../protocol/wire/messagepack.js';
import { exampleScene } from '../../../scripts/generate/command-examples.js';
import { commandsOf, everyKind, partsOf, streamResources } from '../../support/streams.js';
import { exaggerate, mutateBytes, mutateText, mutateValue } from '../mutations.js';
import { Random } from '../random.js';
import { drawnControls, liveControls } from './controls.js';
import { fontFile, imageFile } from './files.js';
import { point, rect } from './geometry.js';
import { nodeFile } from './node-files.js';
import { command, nodeResource, page, resourcesFor, sceneOf, stream } from './streams.js';
import { font as fontName, textQuery } from './texts.js';
import { anyTree, edit, room, smallTree } from './widgets.js';

const ordinaryParts = partsOf(everyKind(), 1);
const exampleNames = Object.keys(commandTable).filter((name) => !/shader/i.test(name));

/** A drawing of one of some commands, half the time under a transform. */
function drawn(r, ...names) {
  const move = r.chance(0.5) ? [command(r, r.pick(['scale', 'rotate', 'translate', 'transform']))] : [];
  return [['render', sceneOf(r, [...move, command(r, r.pick(names))])]];
}

function surface(r) {
  const { width = 48, height = 36, scale } = page(r);
  const first = [...stream(r), ['appendNode', 'node'], command(r, 'appendHitRegion')];
  const frame = (commands) => ({ surface: 's', format: 'rgba', commands, resources: resourcesFor(r, commands) });
  const hitTest = ([x, y]) => ['hitTest', { surface: 's', x, y }];
  const region = () => [
    command(r, r.pick(['pushFill', 'pushStroke', 'pushRepeat'])),
    command(r, 'appendHitRegion'),
    ['pop'],
  ];
  const next = () =>
    r.either(
      () => ['present', frame(exaggerate(r, first))],
      () => ['present', frame([command(r, 'transform'), ...region()])],
      () => ['present', { surface: 's', format: 'rgba', resources: { node: nodeResource(r) } }],
      () => ['resizeSurface', { id: 's', width: r.length(1, 48), scale: r.pick([1, 1.5]) }],
      () => ['readSurface', { surface: 's', since: r.int(0, 3), format: 'rgba' }],
      () => ['release', { ids: ['node'] }],
    );
  return [
    ['createSurface', { id: 's', width, height, scale }],
    ['present', frame(first)],
    ...r.list(1, 2, next),
    hitTest(point(r)),
  ];
}

function layout(r) {
  const root = anyTree(r);
  const resources = resourcesFor(r, root);
  return r.either(
    () => ['layout', { root, resources, ...room(r) }],
    () => ['measure', { root, resources, orientation: r.pick(['horizontal', 'vertical']), forSize: room(r).width }],
    () => ['render', { ...page(r), resources, commands: [['appendWidget', root, room(r).width, room(r).height]] }],
  );
}

function retainedTree(r) {
  const ids = [];
  const resources = { image: streamResources.noise, tree: { type: 'tree', root: smallTree(r, 2, ids) } };
  const edits = () => ['editTree', { tree: 'tree', edits: r.list(1, 2, () => edit(r, ids)), layout: room(r) }];
  return [
    ['define', { resources }],
    ...r.list(1, 3, edits),
    ['render', { ...page(r), commands: [['appendWidget', 'tree']] }],
  ];
}

function document(r) {
  const sheet = () => {
    const size = { width: r.length(60, 200), height: r.length(40, 120) };
    if (r.chance(0.3)) return { ...size, commands: stream(r, 1) };
    const numbers = () => ({ text: { text: '{page}/{pages}', font: fontName(r) } });
    const around = r.some(0.3, { margin: () => r.length(0, 9), header: numbers, footer: () => smallTree(r, 0) });
    const ids = [];
    const root = {
      layout: { type: 'box', orientation: 'vertical' },
      children: r.list(1, 4, () => smallTree(r, 1, ids)),
    };
    return { ...size, ...around, root };
  };
  const pages = r.list(1, 2, sheet);
  const metadata = r.some(0.2, { title: () => mutateText(r, 'A (title)\\') });
  return [['render', { format: 'pdf', pages, metadata, resources: resourcesFor(r, pages) }]];
}

/** What a program asks of its viewers' pages. */
function viewers(r) {
  const words = (text) => (r.chance(0.3) ? mutateText(r, text) : text);
  const asked = r.pick([
    ['setPage', { surface: 's', title: words('Title'), shortcuts: [{ key: 's', modifiers: ['control'] }] }],
    ['openUrl', { surface: 's', url: words('https://example.com/a') }],
    ['offerDownload', { surface: 's', name: words('a.csv'), data: Buffer.of(1) }],
    ['requestFiles', { surface: 's', id: 'a', accept: [words('.csv')] }],
    ['setInputHints', { surface: 's', caret: rect(r), selection: words('a') }],
    ['admit', { visitor: words('nobody'), surface: 's' }],
    ['turnAway', { visitor: words('nobody'), message: words('No') }],
    ['readAccessibility', { surface: 's' }],
    ['readSurface', { surface: 's', since: 1, copies: true }],
  ]);
  const commands = [command(r, 'transform'), command(r, 'appendAccessibleRegion')];
  return [
    ['createSurface', { id: 's', width: 48, height: 36 }],
    ['present', { surface: 's', commands }],
    r.chance(0.5) ? asked : [asked[0], mutateValue(r, asked[1])],
  ];
}

/** A valid request that leaves nothing behind. */
const request = (r) =>
  r.either(
    () => ['render', sceneOf(r, stream(r, 1))],
    () => ['render', sceneOf(r, stream(r, 1))],
    () => ['measureText', textQuery(r)],
    () => layout(r),
  );

function message(r) {
  const [method, parameter] = request(r);
  const envelope = [0, r.pick([0, 2 ** 30, 2 ** 40]), method, [parameter]];
  return r.either(
    () => ['bytes', mutateBytes(r, encode(envelope))],
    () => ['bytes', Buffer.from(encode(mutateValue(r, r.chance(0.8) ? envelope : [2, method, [parameter]])))],
  );
}

function font(r) {
  const text = { text: 'AB A', font: `Boxes ${r.pick([13, 300])}px` };
  const resources = { font: fontFile(r) };
  return r.either(
    () => ['measureText', { ...text, resources }],
    () => ['render', { ...page(r), resources, commands: [['appendLayout', text, 'black']] }],
  );
}

/** Each kind of input, with its share of a run. An input is a list of steps, each a method and its parameter. */
export const kinds = {
  stream: [30, (r) => [['render', sceneOf(r, stream(r, r.int(1, 3)))]]],
  example: [3, (r) => [['render', { ...exaggerate(r, exampleScene(r.pick(exampleNames))), ...page(r) }]]],
  'ordinary stream': [
    1,
    (r) => [
      [
        'render',
        { ...page(r), resources: streamResources, commands: exaggerate(r, commandsOf(r.sample(ordinaryParts))) },
      ],
    ],
  ],
  cairo: [7, (r) => drawn(r, 'appendCairo')],
  text: [4, (r) => drawn(r, 'appendLayout', 'appendLayout', 'appendGlyphs')],
  measurement: [5, (r) => [['measureText', textQuery(r)]]],
  css: [4, (r) => drawn(r, 'renderBackground', 'renderBackground', 'renderFrame', 'renderFocus', 'renderLayout')],
  image: [
    1,
    (r) => [
      ['render', { ...page(r), resources: { image: imageFile(r) }, commands: [['appendTexture', 'image', rect(r)]] }],
    ],
  ],
  font: [0.5, (r) => [font(r)]],
  surface: [3, surface],
  layout: [6, (r) => [layout(r)]],
  document: [2, document],
  viewers: [1, viewers],
  'retained tree': [2, retainedTree],
  controls: [2, drawnControls],
  'live controls': [1.5, liveControls],
  'node file': [13, (r) => [['nodeFile', { text: nodeFile(r), ...page(r) }]]],
  parameter: [8, (r) => [request(r)].map(([method, parameter]) => [method, mutateValue(r, parameter)])],
  message: [12, (r) => [message(r)]],
};

/** The input that has a number in the run that has a seed. */
export function inputOf(seed, index, names = Object.keys(kinds)) {
  const r = new Random(seed, index);
  let place = r.fraction() * names.reduce((sum, name) => sum + kinds[name][0], 0);
  const kind = names.find((name) => (place -= kinds[name][0]) < 0);
  return { kind, steps: kinds[kind][1](r) };
}
