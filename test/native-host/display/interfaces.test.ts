import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import t from 'tap';
import { wlDisplay } from '../../../native-host/display/wire/connection.js';

const protocols = [
  'stable/xdg-shell/xdg-shell',
  'stable/viewporter/viewporter',
  'staging/fractional-scale/fractional-scale-v1',
  'unstable/text-input/text-input-unstable-v3',
];
const files = [
  '/usr/share/wayland/wayland.xml',
  ...protocols.map((name) => `/usr/share/wayland-protocols/${name}.xml`),
];
const skip = !files.every((file) => existsSync(file)) && "Wayland's XML files are not installed";

const folder = new URL('../../../native-host/display/interfaces/', import.meta.url);
const names = readdirSync(folder).filter((name) => name.endsWith('.js'));
const modules = await Promise.all(names.map((name) => import(new URL(name, folder).href)));
const declared = [wlDisplay, ...modules.flatMap(Object.values).filter((value) => value.requests)];

function signatureOf({ arg = [] }) {
  return arg.flatMap((each) => {
    if (each.type === 'new_id' && !each.interface) return ['string', 'uint', 'new_id'];
    return each['allow-null'] === 'true' ? `${each.type}?` : each.type;
  });
}

t.test("each interface has the messages of Wayland's XML files, in their order", { skip }, async (t) => {
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    isArray: (name, _path, _isLeaf, isAttribute) =>
      !isAttribute && ['interface', 'request', 'event', 'arg'].includes(name),
  });
  const described = files.flatMap((file) => parser.parse(readFileSync(file)).protocol.interface);
  t.equal(declared.length, names.length, 'one file for each interface');
  for (const { name, version, requests, events } of declared) {
    const { request, event } = described.find((each) => each.name === name);
    const upToVersion = (messages = []) =>
      messages.filter(({ since = 1 }) => Number(since) <= version).map((each) => [each.name, signatureOf(each)]);
    t.same([Object.entries(requests), Object.entries(events)], [upToVersion(request), upToVersion(event)], name);
  }
});
