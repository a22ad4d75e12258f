import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';

/** Without these, Chromium calls home as it starts. */
const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium(): string {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!found) throw new Error('There is no chromium on PATH. Install it: sudo apt-get install chromium');
  return found;
}

/** Starts the system's Chromium, headless. Given a test, it closes with that test. */
export async function launchBrowser(t?: { teardown(work: () => unknown): void }): Promise<Browser> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
  t?.teardown(() => browser.close());
  return browser;
}
