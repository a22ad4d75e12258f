// `<a href>` in markup, which GtkLabel knows and Pango does not.
import { SnapwireError, quote } from '../../../protocol/errors.js';
import { URL_RULE, isLinkUrl } from '../../../protocol/values/links.js';

/** `start` and `end` count bytes of the text without its tags. */
export interface Anchor {
  readonly url: string;
  readonly start: number;
  end: number;
}

const TOKEN = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(?:[^<>"']|"[^"]*"|'[^']*')*>|[^<]+/g;
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescape(text: string): string {
  return text.replace(
    /&(?:#(\d{1,7}|x[\da-f]{1,6})|(amp|lt|gt|quot|apos));/gi,
    (whole, code?: string, name?: string) => {
      if (name !== undefined) return ENTITIES[name] ?? whole;
      const point = Number(`0${code}`);
      return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
    },
  );
}

export function hasAnchors(markup: string | undefined): boolean {
  return markup !== undefined && /<a[\s>]/.test(markup);
}

/** Gives markup in which each link is underlined, with every character where it was, so that errors keep their places. */
export function takeAnchors(given: string): { markup: string; anchors: Anchor[] } {
  const anchors: Anchor[] = [];
  if (!hasAnchors(given)) return { markup: given, anchors };
  const open: Anchor[] = [];
  let bytes = 0;
  const markup = given.replace(TOKEN, (token) => {
    if (token[0] !== '<') bytes += Buffer.byteLength(unescape(token.replaceAll('\r\n', '\n')));
    else if (/^<\/a\s*>$/.test(token) && open.length > 0) {
      open.pop()!.end = bytes;
      return token.replace('a', 'u');
    } else if (/^<a[\s>]/.test(token) && !token.endsWith('/>')) {
      anchors.push({ url: urlOf(token), start: bytes, end: bytes });
      open.push(anchors[anchors.length - 1]);
      return `<u${token.slice(2, -1).replace(/[^\n]/gu, ' ')}>`;
    }
    return token;
  });
  if (open.length > 0) throw new SnapwireError('invalid-markup', 'Element “a” is never closed.', 'markup');
  return { markup, anchors };
}

function urlOf(tag: string): string {
  const href = [...tag.matchAll(ATTRIBUTE)].find(([, name]) => name === 'href');
  const url = unescape(href?.[2] ?? href?.[3] ?? '');
  if (isLinkUrl(url)) return url;
  throw new SnapwireError('invalid-markup', `${URL_RULE} in the href of a link, not ${quote(url)}.`, 'markup');
}
