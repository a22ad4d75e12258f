import { readFile, readdir } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { PAGE_CSS, PAGE_HTML, PAGE_ICON } from './page-markup.js';

export const PAGE_PATH = '/view';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const HEADERS = {
  'content-security-policy': POLICY,
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-cache',
};

/** The page is the same for every link, so any replica can serve it. Each file has a route: no URL becomes a path. */
export async function servePage(app: FastifyInstance): Promise<void> {
  const serve = (path: string, type: string, body: string): void => {
    app.get(path, { config: { public: true } }, (_request, reply) =>
      reply.headers(HEADERS).type(`${type}; charset=utf-8`).send(body),
    );
  };
  serve(PAGE_PATH, 'text/html', PAGE_HTML);
  // Relative, for a proxy that adds a prefix. A browser keeps the part after the #.
  for (const [path, target] of [
    ['/', `.${PAGE_PATH}`],
    [`${PAGE_PATH}/`, `..${PAGE_PATH}`],
  ]) {
    app.get(path, { config: { public: true } }, (_request, reply) => reply.redirect(target));
  }
  serve(`${PAGE_PATH}/page.css`, 'text/css', PAGE_CSS);
  serve(`${PAGE_PATH}/icon.svg`, 'image/svg+xml', PAGE_ICON);

  const root = new URL('../../', import.meta.url);
  const scripts = (await readdir(new URL('client/viewer/', root))).filter((name) => name.endsWith('.js'));
  const shared = ['protocol/internal/viewer-link.js', 'protocol/values/input-limits.js'];
  for (const script of [...shared, ...scripts.map((name) => `client/viewer/${name}`)]) {
    serve(`${PAGE_PATH}/${script}`, 'text/javascript', await readFile(new URL(script, root), 'utf8'));
  }
}
