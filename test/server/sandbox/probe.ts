// Runs in a host's place and with its confinement. It tries each thing that the test asks for, on the test's own files,
// listeners and process, and reports which succeeded.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { connect, Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';
import koffi from 'koffi';
import { startUp } from '../../../native-host/process/start-up.js';

await startUp(JSON.parse(process.argv[2]));

async function reach(target) {
  const socket = connect(target);
  await once(socket, 'connect').finally(() => socket.destroy());
}

const attempts = {
  read: (path) => fs.readFileSync(path, 'utf8'),
  readOnAnotherThread: (path) => fs.promises.readFile(path, 'utf8'),
  list: (path) => fs.readdirSync(path),
  /** libdrm's count of GPUs, or a negative errno. */
  countGpus: () => koffi.load('libdrm.so.2').func('int drmGetDevices2(uint32_t, void *, int)')(0, null, 0),
  write: (path) => fs.writeFileSync(path, 'written by the probe'),
  openToWrite: (path) => fs.closeSync(fs.openSync(path, 'r+')),
  truncateOnOpen: (path) => fs.closeSync(fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_TRUNC)),
  chmod: (path) => fs.chmodSync(path, 0o600),
  remove: (path) => fs.unlinkSync(path),
  connectTcp: (port) => reach({ host: '127.0.0.1', port }),
  connectUnix: (path) => reach({ path }),
  signal: (pid) => process.kill(pid, 'SIGUSR2'),
  startProgram() {
    const { error } = spawnSync(process.execPath, ['--version'], { stdio: 'ignore' });
    if (error) throw error;
  },
  environment: () => process.env,
  scratch: () => process.cwd(),
  thread: async () =>
    (await once(new Worker('require("worker_threads").parentPort.postMessage(7)', { eval: true }), 'message'))[0],
  webAssembly: () => void new WebAssembly.Memory({ initial: 1 }),
  memoryFile() {
    const descriptor = koffi.load('libc.so.6').func('int memfd_create(const char *, uint)')('probe', 0);
    fs.writeSync(descriptor, 'in memory');
    return fs.readFileSync(`/proc/self/fd/${descriptor}`, 'utf8');
  },
  readDescriptor: (descriptor) => fs.readFileSync(descriptor, 'utf8'),
  reserve: (bytes) => new ArrayBuffer(bytes).byteLength,
  fill: (bytes) => (globalThis.kept = Buffer.alloc(bytes, 1)).length,
  async encodeImage() {
    const { default: sharp } = await import('sharp');
    const create = { width: 8, height: 8, channels: 3, background: 'red' };
    return (await sharp({ create }).png().toBuffer()).toString('latin1', 1, 4);
  },
};

const link = new Socket({ fd: 3 });
for await (const line of createInterface(link)) {
  const [name, argument] = JSON.parse(line);
  const outcome = await Promise.resolve()
    .then(() => attempts[name](argument))
    .then(
      (value) => ({ ok: true, value }),
      (error) => ({ ok: false, error: error.code ?? error.message }),
    );
  link.write(`${JSON.stringify(outcome)}\n`);
}
process.exit(0);
