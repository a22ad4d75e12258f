import type { Limits } from './limits.js';

export type RendererChoice = 'auto' | 'cairo' | 'gl' | 'vulkan';
export type SandboxMode = 'bubblewrap' | 'landlock' | 'none';

/** What the server tells a host as it starts. It holds no secret. */
export interface HostConfig {
  readonly renderer: RendererChoice;
  readonly sandbox: SandboxMode;
  /** Font files and folders, as absolute paths that the host can read. */
  readonly fontFiles: readonly string[];
  readonly limits: Limits;
  /** The name of the operator's display, where native windows are allowed. */
  readonly windowDisplay?: string;
}
