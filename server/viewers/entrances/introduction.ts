import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { isIPv6, type BlockList } from 'node:net';
import { z } from 'zod';
import { SnapwireError } from '../../../protocol/errors.js';
import { PAGE_PREFIX } from '../../../protocol/internal/viewer-link.js';
import { pageSchema } from '../../../protocol/methods/visitors.js';

const introductionSchema = pageSchema.extend({ pass: z.string().regex(/^[\w-]{22,128}$/) });

/** Who has come to an entrance. `pass` is the page's own secret, and `user` is the proxy's word. */
export type Introduction = z.output<typeof introductionSchema> & { user?: string };

/** Where a visitor's `user` comes from. */
export interface UserSource {
  /** In lower case. */
  readonly header: string;
  readonly proxies: BlockList;
}

/** Reads the request that opens a page's WebSocket, whose subprotocols are `offered`. */
export function readIntroduction(request: IncomingMessage, offered: string[], users?: UserSource): Introduction {
  const encoded = offered.find((name) => name.startsWith(PAGE_PREFIX))?.slice(PAGE_PREFIX.length) ?? '';
  let page;
  try {
    page = introductionSchema.parse(JSON.parse(Buffer.from(encoded, 'base64url').toString()));
  } catch {
    throw new SnapwireError('invalid-argument', 'This page did not say who is visiting. Reload it.');
  }
  return { ...page, user: users && userOf(request, users) };
}

function userOf({ socket, headersDistinct }: IncomingMessage, { header, proxies }: UserSource): string | undefined {
  const address = socket.remoteAddress;
  if (address === undefined || !proxies.check(address, isIPv6(address) ? 'ipv6' : 'ipv4')) return undefined;
  const values = headersDistinct[header] ?? [];
  // Of two, one may be the visitor's own, from a proxy that adds its header and does not replace it.
  if (values.length !== 1 || values[0] === '') return undefined;
  // Node reads headers as Latin-1, and proxies write names in UTF-8.
  const bytes = Buffer.from(values[0], 'latin1');
  return isUtf8(bytes) ? bytes.toString() : values[0];
}
