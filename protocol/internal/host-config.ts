import type { Limits } from '../limits.js';
import type { ShortCut } from './short-cuts.js';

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
  /** Whether the server logs at the debug level. */
  readonly debug?: boolean;
  /** The short cuts of the cpu back end that are switched off. */
  readonly disabledShortCuts?: readonly ShortCut[];
  /** The X display for a GTK that was built without Wayland. */
  readonly x11Display?: string;
  /** Why a GPU that this machine has is out of the host's reach, to follow GPU_UNUSED. */
  readonly gpuObstacle?: string;
}

/** Starts a line of a host's stderr that is for the debug log, and is no warning. */
export const DEBUG_PREFIX = 'debug: ';

/** Starts the part of `rendererReason` that tells of a GPU that does not draw. */
export const GPU_UNUSED = 'A GPU is present but unused:';

/** Whether a host's private display is Weston. Our own is far smaller, but it leads Mesa to no GPU. */
export function needsWeston({ renderer, renderNodes = [] }: Pick<HostConfig, 'renderer' | 'renderNodes'>): boolean {
  return renderer === 'gl' || renderer === 'vulkan' || renderNodes.length > 0;
}

/** The files that a sandbox leaves within a host's reach. Folders include all that is beneath them. */
export interface Exposure {
  readonly readable: readonly string[];
  readonly devices: readonly string[];
}

/** What native-host/process/confinement/exec.ts applies to itself before it turns into another program. */
export interface ExecPlan {
  /** Restricts files to these and the working folder, with Landlock. */
  readonly exposure?: Exposure;
  /** Restricts system calls to those of a display server. `gpu` adds the calls that drive a GPU. */
  readonly display?: { readonly gpu: boolean };
  /** How many descriptors, counted from 0, the program inherits. */
  readonly descriptors: number;
}
