import { PROTOCOL_VERSION } from '../../protocol/methods/session.js';
import type { Handlers } from './handlers.js';

export const sessionHandlers = {
  hello({ offsets }, session) {
    session.offsets = offsets ?? session.offsets;
    const { sandbox, limits } = session.config;
    return { protocol: PROTOCOL_VERSION, ...session.info, sandbox, limits, offsets: session.offsets };
  },

  async define({ resources }, session) {
    return Object.fromEntries(await session.resources.define(resources));
  },

  release({ ids }, session) {
    session.resources.release(ids);
    return {};
  },
} satisfies Handlers;
