import type { HostConfig } from '../../protocol/internal/host-config.js';
import { shorten } from '../../protocol/internal/host-link.js';
import { ServerLink, explain } from './link.js';

/** Tells the server why this process cannot serve, and ends it. */
export function refuse(config: HostConfig, error: unknown, link = new ServerLink(config.limits)): void {
  link.pipe.send({ kind: 'failed', error: shorten(explain(error)) });
  process.exit(1);
}

/** Opens this process's one session, and serves it until the server closes the link. */
export async function serve(config: HostConfig): Promise<void> {
  const link = new ServerLink(config.limits);
  try {
    // Loading these loads GTK, and the server must hear why if that fails.
    const [{ openSession }, { dispatch }, { WarmUp }] = await Promise.all([
      import('../methods/session-state.js'),
      import('./dispatch.js'),
      import('./warm-up.js'),
    ]);
    const session = await openSession(config, link);
    const answer = (method: string, parameter: unknown, receivedAt: number): Promise<unknown> =>
      dispatch(method, parameter, session, receivedAt);
    const warmUp = new WarmUp((method, parameter) => answer(method, parameter, 0));
    link.handler = async (...request) => {
      link.handler = answer;
      await warmUp.stop();
      link.rehearsing = false;
      return answer(...request);
    };
    link.pipe.send({ kind: 'ready', info: session.info });
    link.rehearsing = true;
    void warmUp.run();
  } catch (error) {
    refuse(config, error, link);
  }
}
