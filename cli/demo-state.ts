import { randomBytes } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';

const stateSchema = z.object({ secret: z.string().min(16).max(256), port: z.int().min(0).max(65_535) });

/** What gives the demo the same link in each run, so that an open page finds it again. */
export type DemoState = z.output<typeof stateSchema>;

const statePath = (): string =>
  join(process.env.XDG_STATE_HOME || join(homedir(), '.local/state'), 'snapwire/demo.json');

export async function readDemoState(): Promise<DemoState> {
  try {
    return stateSchema.parse(JSON.parse(await readFile(statePath(), 'utf8')));
  } catch {
    return { secret: randomBytes(24).toString('hex'), port: 0 };
  }
}

export async function saveDemoState(state: DemoState): Promise<void> {
  try {
    await mkdir(dirname(statePath()), { recursive: true });
    await writeFile(statePath(), JSON.stringify(state), { mode: 0o600 });
  } catch (error) {
    console.error(`snapwire: the next run will have another link. ${(error as Error).message}`);
  }
}
