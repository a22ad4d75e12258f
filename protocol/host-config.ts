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
  /** The GPU render nodes that the host may open. There are none under the Cairo renderer. */
  readonly renderNodes?: readonly string[];
  /** The operator's display, where native windows are allowed: an X11 name, or the path of a Wayland socket. */
  readonly windowDisplay?: string;
}

/**
 * The private display that a host starts, since GTK draws nothing without one. Broadway starts in a third of Weston's
 * time and needs less than half its memory, but it has no GL or Vulkan, and it misreads other displays' names.
 */
export function displayFor(
  config: Pick<HostConfig, 'renderer' | 'renderNodes' | 'windowDisplay'>,
): 'broadway' | 'weston' {
  const usesGpu = config.renderer === 'gl' || config.renderer === 'vulkan' || (config.renderNodes?.length ?? 0) > 0;
  return usesGpu || config.windowDisplay !== undefined ? 'weston' : 'broadway';
}
