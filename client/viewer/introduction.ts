import { PAGE_PREFIX } from '../../protocol/internal/viewer-link.js';
import { MAX_VIEWPORT_SCALE, MAX_VIEWPORT_SIDE } from '../../protocol/values/input-limits.js';

const base64url = (text: string): string => btoa(text).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

/** For a browser that refuses storage, where a visitor lasts until the page is reloaded. */
const freshPass = base64url(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(24))));

/** The secret that makes this tab the same visitor after a reload. Each link has its own. */
function passFor(key: string): string {
  const name = `snapwire-pass:${key}`;
  try {
    const pass = sessionStorage.getItem(name) ?? freshPass;
    sessionStorage.setItem(name, pass);
    return pass;
  } catch {
    return freshPass;
  }
}

/** The subprotocol that tells an entrance who has come. A link to a shared surface ignores it. */
export function introduction(key: string): string {
  const side = (length: number): number => Math.max(1, Math.min(length, MAX_VIEWPORT_SIDE));
  const page = {
    pass: passFor(key),
    width: side(innerWidth),
    height: side(innerHeight),
    scale: Math.max(0.1, Math.min(devicePixelRatio, MAX_VIEWPORT_SCALE)),
    colorScheme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
    language: encodeURIComponent(navigator.language),
  };
  return PAGE_PREFIX + base64url(JSON.stringify(page));
}
