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

function findProgram(...names: string[]): string {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!found) throw new Error(`There is no ${names[0]} on PATH. Install it: sudo apt-get install ${names[0]}`);
  return found;
}

/** Starts the system's Chromium, headless. Given a test, it closes with that test. */
export async function launchBrowser(t?: { teardown(work: () => unknown): void }): Promise<Browser> {
  // In the C locale, Chromium drops a download's name unless it is ASCII.
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  const browser = await chromium.launch({
    executablePath: findProgram('chromium', 'chromium-browser'),
    args: OFFLINE,
    env,
  });
  t?.teardown(() => browser.close());
  return browser;
}

/**
 * Starts the system's Firefox, headless, through WebDriver BiDi. The current Playwright sends commands that Debian's ESR
 * lacks, so this uses one of that release's age.
 */
export async function launchFirefox(t: { teardown(work: () => unknown): void }): Promise<Browser> {
  const executablePath = findProgram('firefox-esr', 'firefox');
  const browser = await (await import('playwright-firefox-esr')).default._bidiFirefox.launch({ executablePath });
  t.teardown(() => browser.close());
  return browser;
}
