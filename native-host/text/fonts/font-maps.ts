import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { ParsedGlyphRun } from '../../../protocol/values/text.js';
import type { Pointer } from '../../bindings/bind.js';
import { antialiasModes } from '../../bindings/cairo.js';
import { gobject } from '../../bindings/glib.js';
import { directions, pango, pangoCairo, pangoFc } from '../../bindings/pango.js';
import { cairoFonts, fontSetNames, fontconfig, hintMetricsModes, hintStyles } from '../../bindings/fonts.js';
import { DPI, describeFont } from './descriptions.js';
import { familyKey, openFontData, systemFaces, type Face, type FontFile } from './faces.js';
import { fontRules } from './font-rules.js';
import type { Font } from './font.js';

export type FontOptions = Pick<ParsedGlyphRun, 'hintStyle' | 'antialias' | 'hintMetrics'>;

/** Nothing in these depends on the scale, so a text measures as it paints. */
export const UNHINTED: FontOptions = { hintStyle: 'none', antialias: 'gray', hintMetrics: 'off' };

/** Pango keeps something of each font that a map has ever loaded, so a map is replaced after this many. */
const MAX_FONTS_LOADED = 512;

let operatorFaces: readonly Face[] = [];
let installedFaces: readonly Face[] | undefined;

/** A face whose family an earlier place has too. It goes by another name, so that no style of it wins over that place's. */
interface Shadowed {
  readonly face: Face;
  readonly alias: string;
}

/** Sorts the faces of some places, the first of which counts the most. */
function shadow(places: readonly (readonly Face[])[]): { shown: Face[]; shadowed: Shadowed[] } {
  const [shown, shadowed]: [Face[], Shadowed[]] = [[], []];
  for (const [rank, faces] of places.entries()) {
    const taken = new Set(shown.flatMap((face) => face.families.map(familyKey)));
    for (const face of faces) {
      if (taken.has(familyKey(face.families[0] ?? ''))) shadowed.push({ face, alias: `${face.families[0]} (${rank})` });
      else shown.push(face);
    }
  }
  return { shown, shadowed };
}

/** Opens every font or none, since a host can run out of descriptors part of the way through. */
function openAll(fonts: readonly Font[]): FontFile[] {
  const files: FontFile[] = [];
  try {
    for (const font of fonts) files.push(openFontData(font.sfnt));
    return files;
  } catch (error) {
    for (const file of files) file.close();
    throw error;
  }
}

/** A PangoFontMap that sees one list of uploaded fonts, over the operator's and the system's. */
export class FontMap {
  readonly digests: readonly string[];
  /** Whether any face may have a COLR table. */
  readonly hasColorOutlines: boolean;
  /** The faces that have characters in a form that we do not draw. */
  readonly undrawable: readonly Face[];
  expired = false;
  private expiry: NodeJS.Immediate | undefined;
  private readonly files: FontFile[];
  private readonly families: Set<string>;
  private readonly map: Pointer;
  private readonly contexts = new Map<string, Pointer>();
  private readonly loaded = new Set<string>();
  private readonly caches = new Map<object, { clear(): void }>();

  constructor(fonts: readonly Font[]) {
    this.digests = fonts.map((font) => font.digest);
    this.files = openAll(fonts).reverse();
    this.map = pangoCairo.pango_cairo_font_map_new();
    const uploaded = this.files.flatMap((file) => file.faces);
    const added = [...uploaded, ...operatorFaces];
    const { shown: faces, shadowed } = shadow([uploaded, operatorFaces, (installedFaces ??= systemFaces())]);
    this.hasColorOutlines = [...added, ...installedFaces].some((face) => face.color && face.hasOutlines);
    this.undrawable = added.filter((face) => face.undrawable);
    this.families = new Set(faces.flatMap((face) => face.families.map(familyKey)));

    const config = fontconfig.FcConfigCreate();
    const colorFamilies = added.filter((face) => face.color).flatMap((face) => face.families.slice(0, 1));
    const aliases = new Map(shadowed.map(({ face, alias }) => [alias, face.families[0]]));
    fontconfig.FcConfigParseAndLoadFromMemory(config, fontRules(colorFamilies, aliases), 1);
    // The rules name no folder, so this makes an empty set.
    fontconfig.FcConfigBuildFonts(config);
    const set = fontconfig.FcConfigGetFonts(config, fontSetNames.system);
    for (const { pattern } of faces) {
      fontconfig.FcPatternReference(pattern);
      fontconfig.FcFontSetAdd(set, pattern);
    }
    for (const { face, alias } of shadowed) {
      const pattern = fontconfig.FcPatternDuplicate(face.pattern);
      for (const property of ['family', 'familylang']) fontconfig.FcPatternDel(pattern, property);
      fontconfig.FcPatternAddString(pattern, 'family', alias);
      fontconfig.FcFontSetAdd(set, pattern);
    }
    pangoFc.pango_fc_font_map_set_config(this.map, config);
    fontconfig.FcConfigDestroy(config);
    pangoCairo.pango_cairo_font_map_set_resolution(this.map, DPI);
  }

  hasFamily(family: string): boolean {
    return this.families.has(familyKey(family));
  }

  /** A PangoContext that this map owns. */
  context(direction: keyof typeof directions = 'ltr', { hintStyle, antialias, hintMetrics } = UNHINTED): Pointer {
    const key = `${direction} ${hintStyle} ${antialias} ${hintMetrics}`;
    let context = this.contexts.get(key);
    if (context !== undefined) return context;
    context = pango.pango_font_map_create_context(this.map);
    const options = cairoFonts.cairo_font_options_create();
    cairoFonts.cairo_font_options_set_hint_style(options, hintStyles[hintStyle]);
    cairoFonts.cairo_font_options_set_antialias(options, antialiasModes[antialias]);
    cairoFonts.cairo_font_options_set_hint_metrics(options, hintMetricsModes[hintMetrics]);
    pangoCairo.pango_cairo_context_set_font_options(context, options);
    cairoFonts.cairo_font_options_destroy(options);
    pango.pango_context_set_round_glyph_positions(context, 0);
    pango.pango_context_set_language(context, pango.pango_language_from_string('en'));
    pango.pango_context_set_base_dir(context, directions[direction]);
    pango.pango_context_set_font_description(context, describeFont('').pointer);
    this.contexts.set(key, context);
    return context;
  }

  /** The cache that `make` makes for this map. It is cleared before the map goes, so it may hold the map's fonts. */
  cache<Cache extends { clear(): void }>(make: () => Cache): Cache {
    let cache = this.caches.get(make);
    if (cache === undefined) this.caches.set(make, (cache = make()));
    return cache as Cache;
  }

  /** Counts a font towards `MAX_FONTS_LOADED`. */
  noteLoaded(font: string): void {
    if (this.loaded.size <= MAX_FONTS_LOADED) this.loaded.add(font);
    if (this.loaded.size > MAX_FONTS_LOADED && this.expiry === undefined) {
      // Not at once: a frame with more fonts than this would load each of them twice.
      this.expiry = setImmediate(() => (this.expired = true));
    }
  }

  dispose(): void {
    for (const cache of this.caches.values()) cache.clear();
    for (const context of this.contexts.values()) gobject.g_object_unref(context);
    gobject.g_object_unref(this.map);
    for (const file of this.files) file.close();
  }
}

let generation = 0;

/** Changes whenever a map is dropped. Text nodes from before that must not be drawn in a later request. */
export function fontGeneration(): number {
  return generation;
}

// Render nodes use a map's fonts and files until they are drawn, so a map outlives the request that drops it.
const maps = new LRUCache<string, FontMap>({
  max: 4,
  dispose(map) {
    generation++;
    setImmediate(() => map.dispose());
  },
});
const keys = new WeakMap<readonly Font[], string>();

/** Equal for lists of the same fonts. */
export function fontsKey(fonts: readonly Font[]): string {
  if (fonts.length === 0) return '';
  let key = keys.get(fonts);
  if (key === undefined) {
    const digests = fonts.map((font) => font.digest).join();
    keys.set(fonts, (key = createHash('sha256').update(digests).digest('base64').slice(0, 22)));
  }
  return key;
}

export function fontMapFor(fonts: readonly Font[]): FontMap {
  const key = fontsKey(fonts);
  let map = maps.get(key);
  if (map === undefined || map.expired) maps.set(key, (map = new FontMap(fonts)));
  return map;
}

export function forgetFont(digest: string): void {
  for (const [key, map] of [...maps.entries()]) if (map.digests.includes(digest)) maps.delete(key);
}

export function useOperatorFaces(faces: readonly Face[]): void {
  operatorFaces = faces;
  maps.clear();
}
