import type { HostConfig } from '../protocol/host-config.js';
import { shorten } from '../protocol/host-link.js';
import { ServerLink, explain } from './link.js';

/** Opens this process's one session, and serves it until the server closes the link. */
export async function serve(config: HostConfig): Promise<void> {
  const link = new ServerLink(config.limits);
  try {
    // Loading these loads GTK, and the server must hear why if that fails.
    const [{ openSession }, { dispatch }] = await Promise.all([import('./session.js'), import('./dispatch.js')]);
    const session = await openSession(config, link);
    link.handler = (method, parameter, receivedAt) => dispatch(method, parameter, session, receivedAt);
    link.pipe.send({ kind: 'ready', info: session.info });
  } catch (error) {
    link.pipe.send({ kind: 'failed', error: shorten(explain(error)) });
    process.exit(1);
  }
}
