import assert from 'node:assert';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import t from 'tap';
import { describeFailure } from '../../cli/failures.js';
import { withInput } from '../../cli/input-files.js';
import { testServer } from '../support/server.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const inDocs = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...inDocs.map((name) => `docs/${name}`)].filter((page) => existsSync(join(root, page)));
const FENCE = /^( *)```(\w*)(?: title=(\S+))?\n([^]*?)^\1```$/gm;

// Each example has a limit of its own, and their number grows with the docs.
t.setTimeout(14 * 60_000);
const server = await testServer(t);

/** A folder where Snapwire is installed, as a reader of the docs would have. */
function installation(t) {
  const folder = mkdtempSync(join(tmpdir(), 'snapwire-docs-'));
  t.teardown(() => rmSync(folder, { recursive: true }));
  const bin = join(folder, 'node_modules/.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(root, join(folder, 'node_modules/snapwire'));
  symlinkSync(join(root, 'examples'), join(folder, 'examples'));
  const launcher = `#!/bin/sh\nexec '${process.execPath}' '${join(root, 'dist/cli/main.js')}' "$@"\n`;
  writeFileSync(join(bin, 'snapwire'), launcher, { mode: 0o755 });
  const env = {
    ...process.env,
    PATH: `${bin}:${process.env.PATH}`,
    PYTHONPATH: join(root, 'client/python'),
    PYTHONDONTWRITEBYTECODE: '1',
    SNAPWIRE_URL: server.url,
    SNAPWIRE_TOKEN: server.token,
  };
  return {
    folder,
    run: (program, ...args) => promisify(execFile)(program, args, { cwd: folder, env, timeout: 90_000 }),
  };
}

const renderOrLayOut = (file) =>
  withInput(file, 'scene', async (fields) => {
    if ('pages' in fields) await server.call('render', { ...fields, format: 'pdf' });
    else if ('commands' in fields) await server.call('render', fields);
    else await server.call('layout', 'root' in fields ? { ...fields, $schema: undefined } : { root: fields });
    return [];
  }).catch((error) => Promise.reject(new Error(describeFailure(error))));

/** A program that shares a link and never closes its client is to go on serving it. */
async function runProgram(file, run) {
  const running = run(process.execPath, file);
  const code = readFileSync(file, 'utf8');
  if (!code.includes('.share(') || code.includes('.close(')) return running;
  try {
    const [link] = await Promise.race([once(running.child.stdout, 'data'), running.then(() => [])]);
    assert.equal((await fetch(link)).status, 200);
  } finally {
    running.child.kill();
  }
}

const runners = {
  js: runProgram,
  sh: (file, run) => run('bash', '-e', '-o', 'pipefail', file),
  python: (file, run) => run('/usr/bin/python3', file),
  json: renderOrLayOut,
};

for (const page of pages) {
  const text = readFileSync(join(root, page), 'utf8');
  const blocks = [...text.matchAll(FENCE)].filter(([, , language, title]) => language in runners || title);
  if (blocks.length === 0) continue;
  t.test(`each example in ${page} runs`, async (t) => {
    const { folder, run } = installation(t);
    for (const { 1: indent, 2: language, 3: title, 4: code, index } of blocks) {
      const line = text.slice(0, index).split('\n').length;
      const file = join(folder, title ?? `line-${line}.${language === 'js' ? 'mjs' : language}`);
      writeFileSync(file, code.replace(new RegExp(`^${indent}`, 'gm'), ''));
      if (language in runners) await t.resolves(runners[language](file, run), `${page}:${line}`);
    }
  });
}

t.test("the protocol page's form works as it is written", async (t) => {
  const [, transcript] = /## A form[^]*?```text\n([^]*?)```/.exec(readFileSync(join(root, 'docs/protocol.md'), 'utf8'));
  const session = await server.connect();
  for (const line of transcript.split(/\n(?=\w)/).filter((line) => line.startsWith('client'))) {
    const [, , method, [parameter]] = JSON.parse(line.slice('client'.length));
    const { path } = await session.call(method, parameter);
    if (path) t.match(transcript, path);
  }
  t.match(await session.call('getWidget', { tree: 'form', widget: 'greeting' }), { label: 'Hello, Z!' });
  await session.close();
});

t.test('each link between the pages leads to a file, and to a heading in it', async (t) => {
  const prose = (path) => readFileSync(path, 'utf8').replace(FENCE, '');
  const anchorsOf = (path) =>
    [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) => {
    const links = new Set(prose(join(root, page)).match(/(?<=\]\(|src=")(?!\w+:)[^)"\s]+/g));
    const isBroken = (link) => {
      const [file, anchor] = link.split('#');
      const target = file === '' ? join(root, page) : join(root, dirname(page), file);
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    };
    return [...links].filter(isBroken).map((link) => `${page}: ${link}`);
  });
  t.strictSame(broken, []);
});

t.test('each path in the project that a page names is there', async (t) => {
  const path =
    /(?<=`)(?:bench|cli|client|docker|examples|native-host|protocol|schemas|scripts|server|test|vectors)\/[\w./-]*(?=`)/g;
  const named = pages.flatMap((page) => readFileSync(join(root, page), 'utf8').match(path) ?? []);
  t.not(named.length, 0);
  t.strictSame(
    named.filter((each) => !existsSync(join(root, each))),
    [],
  );
});

t.test('each file that a page has `npm start` render is in the checkout, and is drawn', async (t) => {
  const { run } = installation(t);
  const named = (page) => readFileSync(join(root, page), 'utf8').match(/(?<=npm start[ \w-]* -- render )\S+/g) ?? [];
  t.not(named('README.md').length, 0);
  for (const file of new Set(pages.flatMap(named))) {
    await t.resolves(run('snapwire', 'render', join(root, file), '-o', 'drawn.png'), file);
  }
});
