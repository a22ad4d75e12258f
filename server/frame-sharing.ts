import { check } from '../protocol/values/check.js';
import { SnapwireError } from '../protocol/errors.js';
import { SLOTS } from '../protocol/internal/host-link.js';
import { transportMethods } from '../protocol/methods/transport.js';
import type { Host } from './hosts/host.js';
import type { HostResult } from './hosts/result.js';

/** The replies that a client on this machine is reading straight from its host's shared memory. */
export class FrameSharing {
  private accepted = false;
  private readonly held = new Map<number, HostResult>();

  /** @param local Whether the client connected from this machine, and through no proxy. */
  constructor(private readonly local: boolean) {}

  /** Answers `shareFrames`. */
  async negotiate(parameter: unknown, host: () => Promise<Host>): Promise<unknown> {
    const { accept } = check(transportMethods.shareFrames.parameter, parameter);
    if (!this.local) {
      throw new SnapwireError(
        'not-allowed',
        'Frames are shared only over loopback, with no proxy. Read them from the socket.',
      );
    }
    const { frames } = await host();
    this.accepted = accept === frames.name;
    return { pid: process.pid, fd: frames.fd, name: frames.name, accepted: this.accepted };
  }

  /** Keeps a result until the client releases it, or says that it has to be sent. One slot is left for those. */
  hold(id: number, result: HostResult): boolean {
    if (!this.accepted || !result.shared || this.held.size >= SLOTS - 1 || this.held.has(id)) return false;
    this.held.set(id, result);
    return true;
  }

  /** Answers `releaseFrame`. */
  release(parameter: unknown): void {
    const { id } = check(transportMethods.releaseFrame.parameter, parameter);
    this.held.get(id)?.release();
    this.held.delete(id);
  }

  /** The next host has other memory. What the client holds of this one's stays readable until it is released. */
  hostLost(): void {
    this.accepted = false;
  }

  /** A client that is slow to notice the end may yet read what it holds, and must not find it blank. */
  close(): void {
    this.accepted = false;
    for (const result of this.held.values()) result.release(true);
    this.held.clear();
  }
}
