// GTK shows nothing for faulty markup and only warns, and Pango aborts on some that is well formed.
import { SnapwireError, quote } from '../../../../protocol/errors.js';
import type { ControlClass } from '../../../../protocol/widgets/controls/classes.js';
import { pango } from '../../../bindings/pango.js';
import { parseMarkup } from '../../../text/layout/markup.js';
import { rowsFor, type Values } from '../control.js';

/** The properties that hold markup: always, or while the one that is named here is true. */
const MARKUP: Readonly<Record<string, Readonly<Record<string, true | string>>>> = {
  GtkWidget: { tooltipMarkup: true },
  GtkLabel: { label: 'useMarkup' },
  GtkInscription: { markup: true },
  GtkExpander: { label: 'useMarkup' },
  GtkEntry: { primaryIconTooltipMarkup: true, secondaryIconTooltipMarkup: true },
  AdwBanner: { title: 'useMarkup' },
  AdwStatusPage: { description: true },
  AdwSplitButton: { dropdownTooltip: true },
  AdwPreferencesPage: { description: true },
  AdwPreferencesGroup: { title: true, description: true },
  AdwPreferencesRow: { title: 'useMarkup' },
  AdwActionRow: { subtitle: 'useMarkup' },
  AdwExpanderRow: { subtitle: 'useMarkup' },
  AdwMessageDialog: { heading: 'headingUseMarkup', body: 'bodyUseMarkup' },
  AdwAlertDialog: { heading: 'headingUseMarkup', body: 'bodyUseMarkup' },
  AdwToast: { title: 'useMarkup' },
};

/** In these, `useMarkup` is true unless it is given. */
const MARKUP_BY_DEFAULT = ['AdwBanner', 'AdwPreferencesRow', 'AdwToast'];

const THEME_FONT_SIZE = 15;
/** Pango's lengths overflow at twice this. */
const EXTENT_MAX = 1_000_000;

const VALUE = String.raw`\s*=\s*(?:"[^"<]*"|'[^'<]*')`;
const LINK_START = new RegExp(String.raw`<a((?:\s+(?:href|title|class)${VALUE})+)\s*>`, 'g');
const ATTRIBUTE = new RegExp(String.raw`(\w+)${VALUE}`, 'g');
/** Pango aborts on these, or reads memory that it never set. */
const UNSAFE = /\b(overline|font_scale)\s*=\s*["'](?!(?:single|superscript|subscript)["'])/;

/** GtkLabel takes links out before Pango sees the text. Each becomes a span that keeps its values' entities to be checked. */
function withoutLinks(markup: string): string {
  if (/<a\s[^>]*>(?:(?!<\/a\s*>).)*<a\s/s.test(markup)) throw invalid('A link cannot be inside another.');
  const spans = markup.replace(LINK_START, (_, attributes: string) => {
    const found = [...attributes.matchAll(ATTRIBUTE)];
    const names = new Set(found.map(([, name]) => name));
    if (!names.has('href') || names.size < found.length)
      throw invalid('A link has one "href", and at most one "title" and one "class".');
    return `${found.map(([whole, name]) => `<span face${whole.slice(name.length)}></span>`).join('')}<markup>`;
  });
  return spans.replace(/<\/a\s*>/g, '</markup>');
}

function invalid(message: string): SnapwireError {
  return new SnapwireError('invalid-markup', message);
}

export function checkMarkup(markup: string, hasLinks: boolean): void {
  const [, unsafe] = UNSAFE.exec(markup) ?? [];
  if (unsafe) throw invalid(`A control's markup cannot have this value of ${quote(unsafe)}. Leave it out.`);
  const { text, attributes, range, shifts } = parseMarkup(hasLinks ? withoutLinks(markup) : markup, THEME_FONT_SIZE);
  for (const attribute of attributes) pango.pango_attribute_destroy(attribute);
  if (text.length * (shifts ? Math.max(range[1], 1000) : range[1]) > EXTENT_MAX) {
    throw invalid('This markup could be over a million pixels long. Use less text, or a smaller size or spacing.');
  }
}

/** Refuses the faulty markup among a control's values, if `isNew` holds for it or for what makes it markup. */
export function checkMarkupOf(type: ControlClass, values: Values, isNew: (key: string) => boolean): void {
  const byDefault = MARKUP_BY_DEFAULT.some((name) => type.ancestry.includes(name));
  for (const [key, flag] of rowsFor(MARKUP, type).flatMap((row) => Object.entries(row))) {
    const markup = values[key];
    if (typeof markup !== 'string' || !(isNew(key) || (flag !== true && isNew(flag)))) continue;
    if (flag !== true && !(values[flag] ?? byDefault)) continue;
    try {
      // A dialog's heading is its window's title too, which Pango reads by itself.
      checkMarkup(markup, !/markup$|tooltip$|^heading$/i.test(key));
    } catch (error) {
      if (!(error instanceof SnapwireError)) throw error;
      const remedy = `This property is markup: write & as &amp; and < as &lt;${flag === true ? '' : `, or set ${quote(flag)} to false`}.`;
      throw new SnapwireError(error.code, error.message.replace('Plain text belongs in `text`.', remedy), key);
    }
  }
}
