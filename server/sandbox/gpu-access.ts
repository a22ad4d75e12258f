import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import type { HostConfig, RendererChoice } from '../../protocol/internal/host-config.js';
import { systemPackages } from '../../protocol/internal/system-packages.js';
import { findMissing, remedy } from '../system-check.js';

function isUsable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The render nodes of this machine's GPUs, which draw but cannot see or drive a screen; and which this user may open. */
export function findRenderNodes(): { usable: string[]; denied: string[] } {
  const names = existsSync('/dev/dri') ? readdirSync('/dev/dri') : [];
  const paths = names.filter((name) => name.startsWith('renderD')).map((name) => `/dev/dri/${name}`);
  return { usable: paths.filter(isUsable), denied: paths.filter((path) => !isUsable(path)) };
}

/** The GPUs that hosts get, or why they get none of those that there are. */
export function gpuAccess(renderer: RendererChoice): Pick<HostConfig, 'renderNodes' | 'gpuObstacle'> {
  const renderNodes = renderer === 'cairo' ? [] : findRenderNodes().usable;
  if (renderer !== 'auto' || renderNodes.length === 0) return { renderNodes };
  const missing = findMissing(systemPackages.filter(({ name }) => name === 'Weston'));
  if (missing.length === 0) return { renderNodes };
  return { renderNodes: [], gpuObstacle: `The GPU is unused, as Weston is missing. Run ${remedy(missing)}` };
}
