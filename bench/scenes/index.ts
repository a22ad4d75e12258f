import { existsSync, readFileSync } from 'node:fs';
import type { Command, Point, Resources } from '../../client/index.js';
import { parseNodeFile } from '../../protocol/files/node-format/index.js';
import { Skipped } from '../section.js';
import { galleryScene } from './gallery.js';

export interface SceneFrame {
  width: number;
  height: number;
  commands: readonly Command[];
}

export interface BenchScene {
  readonly name: string;
  /** The targets are set on these. The others show that the gains are general. */
  readonly standard: boolean;
  /** Defined once for each session, and decoded once by each peer, before any clock starts. */
  readonly resources?: Resources;
  frame(number: number): SceneFrame;
}

interface StandardScenes {
  scenes: Record<string, (frame: number) => SceneFrame>;
  card(index: number, frame: number): Command[];
  cardOrigin(index: number): Point;
}

const shared = new URL('../../../../shared/', import.meta.url);
const standardFile = new URL('scenes/scenes.mjs', shared);
const factoryFile = new URL('corpus/apps/widgetfactory.node', shared);

let lastFrame = 0;

/** A frame that nothing in this run has drawn before, so that no cache holds its text. */
export function freshFrame(scene: BenchScene): SceneFrame {
  return scene.frame(++lastFrame);
}

export async function standardScenes(): Promise<StandardScenes> {
  if (!existsSync(standardFile)) throw new Skipped('../shared/scenes is not there');
  return import(standardFile.href);
}

export function sceneNamed(scenes: readonly BenchScene[], name: string): BenchScene {
  const scene = scenes.find((candidate) => candidate.name === name);
  if (scene === undefined) throw new Skipped(`it needs the scene "${name}"`);
  return scene;
}

/** Every scene that is to be had. `missing` hears of the rest. */
export async function loadScenes(missing: (note: string) => void): Promise<BenchScene[]> {
  const scenes: BenchScene[] = [];
  if (existsSync(standardFile)) {
    for (const [name, frame] of Object.entries((await standardScenes()).scenes)) {
      scenes.push({ name, standard: true, frame });
    }
  } else {
    missing('../shared/scenes is not there, so rects, cards, text and blur are skipped.');
  }
  if (existsSync(factoryFile)) scenes.push(widgetFactory());
  else missing('../shared/corpus/apps is not there, so the widget factory is skipped.');
  return [...scenes, await galleryScene()];
}

/** A frame of GTK's widget factory, on a backdrop that changes. */
function widgetFactory(): BenchScene {
  const { resources, commands = [] } = parseNodeFile(readFileSync(factoryFile));
  const [width, height] = [1470, 808];
  return {
    name: 'widgets',
    standard: false,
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
