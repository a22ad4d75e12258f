import { existsSync, readFileSync } from 'node:fs';
import { parseNodeFile } from '../../protocol/files/node-format/index.js';
import { Skipped } from '../section.js';
import { basicScenes } from './basic.js';
import { everydayScenes } from './everyday.js';
import { galleryScene } from './gallery.js';
import { paragraphsScene } from './paragraphs.js';
import type { BenchScene, SceneFrame } from './scene.js';

export type { BenchScene, SceneFrame };

/** The one scene that is GTK's and not ours, so it is not in the checkout. */
const factoryFile = new URL('../../../../shared/corpus/apps/widgetfactory.node', import.meta.url);

let lastFrame = 0;

/** A frame that nothing in this run has drawn before, so that no cache holds its text. */
export function freshFrame(scene: BenchScene): SceneFrame {
  return scene.frame(++lastFrame);
}

export function sceneNamed(scenes: readonly BenchScene[], name: string): BenchScene {
  const scene = scenes.find((candidate) => candidate.name === name);
  if (scene === undefined) throw new Skipped(`it needs the scene "${name}"`);
  return scene;
}

/** Every scene that is to be had. `missing` hears of the rest. */
export async function loadScenes(missing: (note: string) => void): Promise<BenchScene[]> {
  const scenes = [...basicScenes, ...everydayScenes];
  if (existsSync(factoryFile)) scenes.push(widgetFactory());
  else missing('../shared/corpus/apps is not there, so the widget factory is skipped.');
  return [...scenes, await galleryScene(), paragraphsScene];
}

/** A frame of GTK's widget factory, on a backdrop that changes. */
function widgetFactory(): BenchScene {
  const { resources, commands = [] } = parseNodeFile(readFileSync(factoryFile));
  const [width, height] = [1470, 808];
  return {
    name: 'widgets',
    resources,
    frame: (number) => ({
      width,
      height,
      commands: [
        ['appendColor', [0.8, 0.8, (number % 256) / 255, 1], [0, 0, width, height]],
        ['translate', [-16, -15]],
        ...commands,
      ],
    }),
  };
}
