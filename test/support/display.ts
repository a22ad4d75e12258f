// Importing this gives the test's own process a private display and a host's environment, for calling GTK directly.
import './gtk-prefix.js';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import koffi from 'koffi';
import { gtkHasWayland } from '../../native-host/bindings/gsk.js';
import { startWeston } from '../../native-host/display/weston.js';
import { hostEnvironment } from '../../server/sandbox/environment.js';

const scratch = mkdtempSync(join(tmpdir(), 'snapwire-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const { PATH, TMPDIR = tmpdir() } = process.env;
Object.assign(process.env, hostEnvironment(scratch), { PATH, TMPDIR, XDG_RUNTIME_DIR: scratch });

// Weston, so that every one of GSK's renderers can start.
const { socket } = await startWeston(false);
// A GTK with no Wayland uses DISPLAY, which xvfb-run sets.
const x11 = { GDK_BACKEND: 'x11', GDK_DEBUG: 'gl-egl' };
const wayland = { GDK_BACKEND: 'wayland,x11', WAYLAND_DISPLAY: socket };
Object.assign(process.env, gtkHasWayland() ? wayland : x11);

// At exit koffi unloads its libraries while GLib's threads still run in them. A second reference keeps GTK in place.
koffi.load('libc.so.6').func('void *dlopen(const char *, int)')('libgtk-4.so.1', 1);
