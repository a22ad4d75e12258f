import sharp from 'sharp';
import { animatedPng, floatTiff, pngFile } from '../../native-host/images/image-files.js';
import { streamResources } from '../../support/streams.js';
import { boxFont, toWoff } from '../../native-host/text/font-files.js';
import { paintedFont, paints, svgFont } from '../../native-host/text/colr-files.js';
import { mutateBytes, mutateText } from '../mutations.js';
import { path, rect } from './geometry.js';

const noise = () => sharp(streamResources.noise.data, { raw: { width: 16, height: 16, channels: 4 } });
const images = await Promise.all([
  ...['png', 'jpeg', 'webp', 'gif', 'avif', 'tiff'].map((format) => noise().toFormat(format).toBuffer()),
  noise().withMetadata({ orientation: 6 }).withIccProfile('p3').jpeg({ progressive: true }).toBuffer(),
  noise().webp({ lossless: true }).toBuffer(),
  animatedPng(...[0, 99].map((red) => pngFile({ width: 4, height: 4, samplesAt: () => [red, 0, 0, 99] })), {
    hidesFirst: true,
  }),
  floatTiff(Float32Array.of(0.5, -1, 1e30, 1, NaN, 0, Infinity, 0), 4, true),
]);

/** A PNG whose checksums hold, so that the decoder reads its odd header and colour chunks. */
function oddPng(r) {
  const bytes = (count) => Buffer.from(r.list(count, count, () => r.pick([0, 1, 1, 9, 13, 16, 18, 255])));
  const chunks = r.some(0.3, {
    cICP: () => bytes(4),
    gAMA: () => bytes(4),
    cHRM: () => bytes(32),
    tRNS: () => bytes(2),
  });
  const [colorType, channels] = r.pick([
    [0, 1],
    [2, 3],
    [4, 2],
    [6, 4],
  ]);
  const header = { width: r.int(1, 5), height: r.int(1, 5), depth: r.pick([8, 16]), interlaced: r.chance(0.3) };
  return pngFile({ ...header, colorType, chunks, samplesAt: (x, y) => Array(channels).fill(40 * x + y) });
}

function svg(r) {
  const size = `width="${r.length(1, 30)}" height="${r.length(1, 30)}" viewBox="${rect(r).join(' ')}"`;
  const text = `<text x="${r.length(0, 9)}" y="1rem" font-size="${r.length(1, 30)}" fill="var(--a)">a😀</text>`;
  const body = `<path d="${path(r)}" stroke="teal"/>${r.chance(0.3) ? text : ''}`;
  const source = `<svg xmlns="http://www.w3.org/2000/svg" ${size} style="--a: red; background: tan">${body}</svg>`;
  return Buffer.from(r.chance(0.3) ? mutateText(r, source) : source);
}

export function imageFile(r) {
  const data = r.chance(0.6) ? mutateBytes(r, r.pick(images)) : r.pick([oddPng, svg])(r);
  const url = () => `data:image/png;base64,${data.toString('base64')}`;
  return {
    type: 'texture',
    data: r.chance(0.9) ? data : mutateText(r, url()),
    ...r.some(0.03, { width: () => r.int(1, 40) }),
  };
}

const fonts = [
  boxFont(),
  boxFont({ variable: true }),
  svgFont(),
  ...[
    paints.composite(paints.box(paints.sweep(300, 300, 0, 270)), 5, paints.rotateAround(30, 9, 9, paints.layers(0, 2))),
    paints.scaleAround(1.5, 0, 0, paints.layers(0, 2)),
  ].map((paint) => {
    const layers = [
      paints.box(paints.linear([0, 0, 500, 0, 0, 9], 1)),
      paints.box(paints.radial([0, 0, 9, 50, 50, 400])),
    ];
    return paintedFont(paint, { layers, family: 'Boxes', glyph: 1 });
  }),
  boxFont({ color: [0, 128, 0, 255] }),
  boxFont({ kernSpace: 99, scales: [600, 700, 500, 768] }),
];

export function fontFile(r) {
  const font = r.pick(fonts);
  const data = r.chance(0.8) ? mutateBytes(r, font) : mutateBytes(r, toWoff(font));
  return { type: 'font', data };
}
