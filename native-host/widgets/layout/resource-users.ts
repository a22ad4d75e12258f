import type { CommandScope } from '../../commands/scope.js';
import { isStale, type Source } from './appearance.js';
import type { Peer } from './peer.js';

/** The peers of a tree that name resources, by resource, so that checking them all takes one look-up for each. */
export class ResourceUsers {
  private readonly byId = new Map<string, Map<unknown, { source: Source; peers: Set<Peer> }>>();
  private readonly noted = new Map<Peer, readonly Source[]>();

  /** For a peer that has been updated. */
  note(peer: Peer): void {
    const { sources } = peer.appearance;
    if (this.noted.get(peer) === sources) return;
    this.forget(peer);
    if (sources.length > 0) this.noted.set(peer, sources);
    for (const source of sources) {
      const [id, , loaded] = source;
      if (!this.byId.has(id)) this.byId.set(id, new Map());
      const versions = this.byId.get(id)!;
      if (!versions.has(loaded)) versions.set(loaded, { source, peers: new Set() });
      versions.get(loaded)!.peers.add(peer);
    }
  }

  forget(peer: Peer): void {
    for (const [id, , loaded] of this.noted.get(peer) ?? []) {
      const versions = this.byId.get(id);
      const peers = versions?.get(loaded)?.peers;
      peers?.delete(peer);
      if (peers?.size === 0) versions!.delete(loaded);
      if (versions?.size === 0) this.byId.delete(id);
    }
    this.noted.delete(peer);
  }

  /** Those with a resource that has been redefined or released. The look-ups also make a stream depend on each. */
  stale(scope: CommandScope): Peer[] {
    const all = [...this.byId.values()].flatMap((versions) => [...versions.values()]);
    return all.flatMap(({ source, peers }) => (isStale(source, scope) ? [...peers] : []));
  }
}
