// A host that does as each request says, for the faults that the real one cannot be made to show. It has the real link.
import { existsSync, ftruncateSync, writeFileSync, writeSync } from 'node:fs';
import koffi from 'koffi';
import { FRAME_MEMORY_FD, LINK_FD } from '../../protocol/internal/host-link.js';
import { ServerLink } from '../../native-host/process/link.js';

const link = new ServerLink(JSON.parse(process.argv[2]));
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const never = new Promise(() => {});
const hoard = [];

const onRequest = (_method, parameter) => (parameter.ask ? methods.ask(parameter.ask) : { measured: parameter });
const methods = {
  echo: (parameter) => parameter,
  hello: () => 'x'.repeat(2 ** 20),
  pid: () => ({ pid: process.pid }),
  sleep: ({ ms }) => sleep(ms).then(() => ({})),
  frame: ({ bytes, fill }) => ({ data: link.frameBuffer(bytes).fill(fill), other: Buffer.alloc(10_000, fill + 1) }),
  ask: (parameter) => ({ answer: link.call('question', parameter, onRequest) }),
  measure: (parameter) => methods[parameter.method](parameter),
  tell({ count = 1, bytes = 0 }) {
    link.tellServer('told', { count });
    for (let index = 0; index < count; index++) link.notify('news', { index, padding: new Uint8Array(bytes) });
  },
  async wait({ folder }) {
    if (existsSync(folder)) writeFileSync(`${folder}/${process.pid}`, '');
    while (existsSync(folder)) await sleep(10);
    return {};
  },
  exit: () => process.exit(3),
  spin() {
    for (;;);
  },
  async grow() {
    for (;;) {
      hoard.push(Buffer.alloc(2 ** 23, 1));
      await sleep(5);
    }
  },
  critical() {
    const log = koffi.load('libglib-2.0.so.0').func('void g_log(const char *, int, const char *, ...)');
    log('Gtk', 1 << 3, 'made on purpose');
  },
  chatter: () => void process.stderr.write('noise\n'.repeat(200_000)),
  shrink: () => ftruncateSync(FRAME_MEMORY_FD, 0),
  write({ bytes }) {
    writeSync(LINK_FD, bytes);
    return never;
  },
  forge({ head, body }) {
    link.pipe.send(head, [body]);
    return never;
  },
};

link.handler = (method, parameter) => methods[method](parameter);
link.pipe.send({ kind: 'ready', info: { gtk: 'scripted', renderer: 'cairo' } });
