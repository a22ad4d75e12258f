import { accessSync, constants, existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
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

function isNvidia(renderNode: string): boolean {
  const driver = `/sys/class/drm/${basename(renderNode)}/device/driver`;
  return existsSync(driver) && basename(realpathSync(driver)) === 'nvidia';
}

/**
 * The GPUs that hosts get, as render nodes, which draw but cannot see or drive a screen. If they get none of those that
 * there are, it says why.
 */
export function gpuAccess(
  renderer: RendererChoice,
  confined: boolean,
): Pick<HostConfig, 'renderNodes' | 'gpuObstacle'> {
  if (renderer === 'cairo') return { renderNodes: [] };
  const unused = (gpuObstacle: string): ReturnType<typeof gpuAccess> => ({ renderNodes: [], gpuObstacle });
  const names = existsSync('/dev/dri') ? readdirSync('/dev/dri') : [];
  const all = names.filter((name) => name.startsWith('renderD')).map((name) => `/dev/dri/${name}`);
  const drivable = all.filter((path) => !(confined && isNvidia(path)));
  const renderNodes = drivable.filter(isUsable);
  if (renderNodes.length > 0) {
    // A renderer that was named does not fall back, so there a lack is an error.
    const missing = renderer === 'auto' ? findMissing(systemPackages.filter(({ name }) => name === 'Weston')) : [];
    return missing.length > 0 ? unused(`Weston is missing. Run ${remedy(missing)}`) : { renderNodes };
  }
  if (drivable.length > 0) {
    return unused(`this user cannot open ${drivable[0]}. Run sudo usermod -aG render "$USER", and log in again.`);
  }
  if (all.length === 0 && !existsSync('/dev/nvidiactl')) return { renderNodes };
  return unused(
    confined
      ? "NVIDIA's own driver needs devices that the sandbox does not show."
      : "NVIDIA's own driver has made no render node in /dev/dri.",
  );
}
