import { z } from 'zod';
import { checkedType } from './value-type.js';

const SCHEMES = ['http:', 'https:', 'mailto:', 'tel:'];
const MAX_URL_LENGTH = 8192;

export const URL_RULE = 'Expected an absolute http, https, mailto or tel URL';

/** Any other scheme could run a script, or open a file, where the document is read. */
export function isLinkUrl(text: string): boolean {
  return text.length <= MAX_URL_LENGTH && URL.canParse(text) && SCHEMES.includes(new URL(text).protocol);
}

export const urlSchema = z.string().refine(isLinkUrl, URL_RULE);
export const url = checkedType('string', urlSchema);
