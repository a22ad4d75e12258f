import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import koffi from 'koffi';
import t from 'tap';
import { Snapshot, connect } from '../../../client/index.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { recordInput } from '../../server/viewers/record-input.js';
import { column, openLive } from './live/driver.js';

const scratch = mkdtempSync(join(tmpdir(), 'snapwire-screen-'));
const flags = ['-displayfd', '3', '-screen', '0', '640x480x24', '-nolisten', 'tcp', '-noreset', '-fbdir', scratch];
const xvfb = spawn('Xvfb', flags, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
t.teardown(async () => {
  xvfb.kill();
  await once(xvfb, 'exit');
  rmSync(scratch, { recursive: true });
});
const display = `:${String((await once(xvfb.stdio[3], 'data'))[0]).trim()}`;
const xdotool = async (...words) =>
  (
    await promisify(execFile)('xdotool', words.map(String), { env: { ...process.env, DISPLAY: display } })
  ).stdout.trim();

/** Reads the screen, which Xvfb keeps as an XWD file: a header, a colour map, and rows of BGRX. */
function pixel(x, y) {
  const file = readFileSync(join(scratch, 'Xvfb_screen0'));
  const at = file.readUInt32BE(0) + 12 * file.readUInt32BE(76) + y * file.readUInt32BE(48) + 4 * x;
  return `#${file.readUIntLE(at, 3).toString(16).padStart(6, '0')}`;
}

/** Sends WM_DELETE_WINDOW, as a window manager's close button does. Debian 12's xdotool cannot. */
function askToClose(window) {
  const xlib = koffi.load('libX11.so.6');
  const connection = xlib.func('void *XOpenDisplay(const char *)')(display);
  const atom = (name) => xlib.func('long XInternAtom(void *, const char *, int)')(connection, name, 0);
  const CLIENT_MESSAGE = 33;
  const event = new BigInt64Array(24);
  event.set([CLIENT_MESSAGE, 0, 0, 0, window, atom('WM_PROTOCOLS'), 32, atom('WM_DELETE_WINDOW')].map(BigInt));
  xlib.func('int XSendEvent(void *, long, int, long, void *)')(connection, window, 0, 0, event);
  xlib.func('int XCloseDisplay(void *)')(connection);
}

const server = await testServer(t, { windowDisplay: display });
const client = await connect({ url: server.url, token: server.token });
const surface = await client.createSurface({ width: 300, height: 200, format: 'none' });
const { events, take } = recordInput(surface);
const draw = (color) =>
  surface.present(
    new Snapshot()
      .appendColor('#204060', [0, 0, surface.width, surface.height])
      .translate([20, 20])
      .appendColor(color, [0, 0, 80, 40])
      .appendHitRegion('button', [0, 0, 80, 40]),
  );
const findWindow = () => until(() => xdotool('search', '--onlyvisible', '--name', '^A <b>title').catch(() => ''));
let window;

t.test('a sandboxed host shows the surface in a window, and follows its frames', async (t) => {
  t.not(client.info.sandbox, 'none');
  await draw('#ff0000');
  await surface.openWindow({ title: 'A <b>title' });
  t.has(await take('resize'), { source: 0, width: 300, height: 200, scale: 1 });
  window = await findWindow();
  await xdotool('windowfocus', window);
  t.has(await take('focus'), { focused: true });
  await until(() => pixel(20, 20) === '#ff0000');
  t.same([pixel(19, 20), pixel(99, 59), pixel(100, 59), pixel(299, 199)], ['#204060', '#ff0000', '#204060', '#204060']);
  await draw('#00ff00');
  await until(() => pixel(50, 50) === '#00ff00');
});

t.test("a window's frame is drawn as nodes alone, until its pixels are read", async (t) => {
  const { stats } = await draw('#00ffff');
  // Two colours and their container. The transform of the second makes a fourth.
  t.same(stats, { nodesBuilt: 4, texturesUploaded: 0, fallbacks: 0 });
  await until(() => pixel(50, 50) === '#00ffff');
  const { width, damage } = await client.call('readSurface', { surface: surface.id, since: 0, format: 'rgba' });
  const read = (x, y) => Buffer.from(damage[0].data.subarray(4 * (y * width + x)).subarray(0, 3)).toString('hex');
  t.same([read(50, 50), read(5, 5)], ['00ffff', '204060']);
});

t.test('text in an uploaded font stays in the window after the font is released', async (t) => {
  const { stdout } = await promisify(execFile)('fc-match', ['-f', '%{file}', 'DejaVu Sans']);
  await client.define({ uploaded: { type: 'font', data: readFileSync(stdout) } });
  await surface.present(new Snapshot().appendLayout({ text: '█', font: 'DejaVu Sans 100px' }, '#ff8000'));
  await client.call('release', { ids: ['uploaded'] });
  await until(() => pixel(30, 50) === '#ff8000');
  t.equal((await draw('#00ff00')).stats.fallbacks, 0);
  await until(() => pixel(50, 50) === '#00ff00');
});

t.test('the pointer and the wheel arrive with the tag under them', async (t) => {
  await xdotool('mousemove', 30, 25, 'click', '--repeat', 2, '--delay', 20, 1, 'click', 3, 'click', 5);
  t.has(await take('pointer-move'), { x: 30, y: 25 });
  t.has(await take('pointer-down'), { button: 1, clicks: 1, tag: 'button', hits: [{ tag: 'button', x: 10, y: 5 }] });
  t.has(await take('pointer-up'), { button: 1 });
  t.has(await take('pointer-down'), { button: 1, clicks: 2 });
  t.has(await take('pointer-down'), { button: 3, clicks: 1 });
  t.has(await take('wheel'), { x: 30, y: 25, dx: 0, dy: 120, tag: 'button' });
  await xdotool('mousedown', 1, 'mousemove', 400, 25, 'mouseup', 1, 'mousemove', 30, 25, 'mousemove', 400, 300);
  t.has(await take('pointer-up'), { x: 400, y: 25, tag: undefined });
  await take('pointer-leave');
});

t.test('keys have the names that a browser gives them, and text goes through the input method', async (t) => {
  await xdotool('key', 'shift+a', 'BackSpace', 'Left', 'Return', 'ctrl+shift+u', 'e', '9', 'space', 'F5');
  await until(() => events.some(({ key }) => key === 'F5'));
  const said = (type) => events.filter((event) => event.type === type).map(({ key, text }) => key ?? text);
  t.same(said('key-down'), ['Shift', 'A', 'Backspace', 'ArrowLeft', 'Enter', 'Control', 'Shift', 'F5']);
  t.same(said('text'), ['A', 'é']);
  t.same(said('preedit'), ['u', 'ue', 'ue9', '']);
  t.has(await take('key-down', ({ key }) => key === 'A'), { modifiers: ['shift'], repeat: false, tag: 'button' });
  events.length = 0;
});

t.test('the selection can be copied and pasted', async (t) => {
  await surface.setInputHints({ cursor: 'text', caret: [30, 25, 1, 16], selection: 'naïve 😀' });
  await xdotool('key', 'ctrl+c', 'ctrl+v');
  t.equal((await take('text')).text, 'naïve 😀');
});

t.test('losing the focus is reported', async (t) => {
  await xdotool('windowfocus', 0);
  t.has(await take('focus'), { focused: false });
});

t.test('resizing the window is reported, and the surface can follow it', async (t) => {
  await xdotool('windowsize', window, 500, 400);
  const viewport = await take('resize');
  t.has(viewport, { width: 500, height: 400 });
  await surface.resize(viewport);
  await draw('#0000ff');
  await until(() => pixel(499, 399) === '#204060' && pixel(99, 59) === '#0000ff');
  t.equal(pixel(100, 59), '#204060');
  await xdotool('windowsize', window, 120, 90);
  t.has(await take('resize'), { width: 120, height: 90 }, 'it can be made smaller than it began');
});

t.test('shaders and other renders work beside a window', async (t) => {
  const source = 'void mainImage(out vec4 color, in vec2 at, in vec2 size, in vec2 uv) { color = vec4(1, 1, 0, 1); }';
  const commands = new Snapshot().withGlShader({ source }, [0, 0, 60, 60], null);
  await surface.present(commands);
  await until(() => pixel(50, 50) === '#ffff00');
  const { data } = await client.render({ width: 1, height: 1, commands, format: 'rgba' });
  t.same([...data], [255, 255, 0, 255]);
  await draw('#0000ff');
  await until(() => pixel(50, 50) === '#0000ff');
});

t.test('the window comes back after its host dies', async (t) => {
  const back = client.next('reconnect');
  server.killHosts();
  await back;
  t.has(await take('resize'), { source: 0, width: 500, height: 400 });
  await draw('#ff00ff');
  await until(() => pixel(50, 50) === '#ff00ff');
});

t.test('a live surface is worked in a window, and its copied text comes back by the desktop', async (t) => {
  await surface.closeWindow();
  const live = await openLive(t, server, column({ id: 'name', type: 'GtkEntry' }), {
    css: 'entry:focus-within { background: #00ffff }',
  });
  await server.call('openWindow', { surface: live.id, title: 'Live' });
  const found = await until(() => xdotool('search', '--onlyvisible', '--name', '^Live').catch(() => ''));
  await xdotool('windowfocus', found, 'mousemove', 200, 15, 'click', 1);
  await until(() => pixel(300, 15) === '#00ffff');
  await xdotool('type', 'Hi');
  await xdotool('key', 'ctrl+a', 'ctrl+x');
  await until(async () => !(await live.get('name')).text);
  await xdotool('key', 'ctrl+v');
  await until(async () => (await live.get('name')).text === 'Hi');
  await xdotool('type', '!');
  await until(async () => (await live.get('name')).text.endsWith('!'));
  t.equal((await live.get('name')).text, 'Hi!');
});

t.test('the user, closeWindow and destroying the surface each close the window', async (t) => {
  const closers = [
    async () => {
      askToClose(Number(await findWindow()));
      t.has(await take('close'), { source: 0 });
    },
    () => surface.closeWindow(),
    () => surface.destroy(),
  ];
  for (const close of closers) {
    await surface.openWindow({ title: 'A <b>title' });
    await until(() => pixel(50, 50) === '#ff00ff');
    await close();
    await until(() => pixel(50, 50) === '#000000');
  }
  await client.close();
});
