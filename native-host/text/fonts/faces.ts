import { closeSync, writeFileSync } from 'node:fs';
import koffi from 'koffi';
import { SnapwireError } from '../../../protocol/errors.js';
import type { Pointer } from '../../bindings/bind.js';
import { libc } from '../../bindings/libc.js';
import { fontSetNames, fontSetStruct, fontconfig, fontconfigResults } from '../../bindings/fonts.js';
import { findTables } from './sfnt.js';
import { svgCharacters } from './svg-glyphs.js';

/** One style of one family, as fontconfig describes it. */
export interface Face {
  readonly pattern: Pointer;
  /** Every name of its family, the main one first. */
  readonly families: readonly string[];
  readonly color: boolean;
  readonly hasOutlines: boolean;
  /** The characters whose colours are in a form that we do not draw. */
  readonly undrawable?: ReadonlySet<number>;
}

/** The faces of a font file, which stay valid until it is closed. */
export interface FontFile {
  readonly faces: readonly Face[];
  close(): void;
}

const ALL_FACES = 0xffffffff;
const MFD_CLOEXEC = 1;

/** Fontconfig takes no notice of case and spaces in a family's name. */
export const familyKey = (family: string): string => family.toLowerCase().replaceAll(' ', '');

function strings(pattern: Pointer, property: string): string[] {
  const values: string[] = [];
  const value = new BigUint64Array(1);
  while (fontconfig.FcPatternGetString(pattern, property, values.length, value) === fontconfigResults.match) {
    values.push(koffi.decode.string(value[0]));
  }
  return values;
}

function isSet(pattern: Pointer, property: string): boolean {
  const value = new Int32Array(1);
  fontconfig.FcPatternGetBool(pattern, property, 0, value);
  return value[0] === 1;
}

/** Pango then looks for these characters in the next font. */
function removeCharacters(pattern: Pointer, codes: readonly number[]): void {
  const set = new BigUint64Array(1);
  if (fontconfig.FcPatternGetCharSet(pattern, 'charset', 0, set) !== fontconfigResults.match) return;
  for (const code of codes) fontconfig.FcCharSetDelChar(set[0], code);
}

/** Pango draws only these formats. */
function facesOf(set: Pointer): Face[] {
  const { nfont, fonts } = koffi.decode(set, fontSetStruct) as { nfont: number; fonts: Pointer };
  const patterns = nfont === 0 ? [] : Array.from(koffi.decode(fonts, 'void *', nfont) as Pointer[]);
  return patterns
    .filter((pattern) => ['TrueType', 'CFF'].includes(strings(pattern, 'fontformat')[0]))
    .map((pattern) => ({
      pattern,
      families: strings(pattern, 'family'),
      color: isSet(pattern, 'color'),
      hasOutlines: isSet(pattern, 'outline'),
    }));
}

/** The installed faces, in an order that does not depend on how their folders were read. */
export function systemFaces(): Face[] {
  const set = fontconfig.FcConfigGetFonts(fontconfig.FcConfigGetCurrent(), fontSetNames.system);
  return (set === null ? [] : facesOf(set))
    .map((face) => ({ face, file: strings(face.pattern, 'file')[0] ?? '' }))
    .filter(({ file }) => !/\.woff2?$/i.test(file))
    .sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file))
    .map(({ face }) => face);
}

export function openFontFile(path: string): FontFile {
  const set = fontconfig.FcFontSetCreate();
  fontconfig.FcFreeTypeQueryAll(path, ALL_FACES, null, null, set);
  const faces = facesOf(set);
  // Between equal faces fontconfig prefers the higher version. Without one, the order that we give decides.
  for (const { pattern } of faces) fontconfig.FcPatternDel(pattern, 'fontversion');
  return { faces, close: () => fontconfig.FcFontSetDestroy(set) };
}

let opened = 0;

/** Fontconfig, Pango and Cairo all want a path, so the bytes become a file in memory. */
export function openFontData(sfnt: Uint8Array): FontFile {
  const descriptor = libc.memfd_create('font', MFD_CLOEXEC);
  if (descriptor < 0) throw new SnapwireError('limit-exceeded', 'This host can open no more fonts. Release some.');
  writeFileSync(descriptor, sfnt);
  // Cairo remembers faces by path, and descriptors are reused. So each file gets its own spelling of its path.
  const detour = [...(opened++).toString(2)].map((bit) => (bit === '1' ? './' : '../fd/')).join('');
  const path = `/proc/self/fd/${detour}${descriptor}`;
  const file = openFontFile(path);
  const svg = svgCharacters(sfnt);
  // Each version of FreeType has its own idea of which COLR tables are sound.
  const hasLayers = findTables(sfnt).has('COLR');
  // Newer versions of fontconfig take the detour out as they read a file.
  for (const { pattern } of file.faces) {
    fontconfig.FcPatternDel(pattern, 'file');
    fontconfig.FcPatternAddString(pattern, 'file', path);
    if (svg) removeCharacters(pattern, svg.blank);
    if (!hasLayers) continue;
    fontconfig.FcPatternDel(pattern, 'color');
    fontconfig.FcPatternAddBool(pattern, 'color', 1);
  }
  return {
    faces: file.faces.map((face) => ({
      ...face,
      undrawable: svg?.all,
      color: face.color || hasLayers || svg !== undefined,
    })),
    close() {
      file.close();
      closeSync(descriptor);
    },
  };
}
