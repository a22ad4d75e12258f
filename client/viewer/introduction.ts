import { PAGE_PREFIX } from '../../protocol/internal/viewer-link.js';
import { viewport } from './viewport.js';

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
  const page = { pass: passFor(key), ...viewport(), language: encodeURIComponent(navigator.language) };
  return PAGE_PREFIX + base64url(JSON.stringify(page));
}
