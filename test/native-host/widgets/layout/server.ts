import { testServer } from '../../../support/server.js';
import { boxes } from './trees.js';

/** A test server that also fails the test on a GTK warning, which is how GTK reports most faults of layout. */
export async function layoutServer(t, options = {}) {
  const server = await testServer(t, options);
  t.teardown(() => {
    const warnings = server.logs.map(({ line }) => line).filter((line) => /WARNING \*\*/.test(line ?? ''));
    if (warnings.length > 0) throw new Error(`A host gave GLib warnings:\n${warnings.join('\n')}`);
  });
  const { gtk } = await server.call('hello');
  return {
    ...server,
    gtkMinor: Number(gtk.split('.')[1]),
    boxesOf: async (root, width?, height?) => boxes(await server.call('layout', { root, width, height })),
    /** `[minimum, natural]`. */
    async sizesOf(root, orientation, forSize?) {
      const { minimum, natural } = await server.call('measure', { root, orientation, forSize });
      return [minimum, natural];
    },
  };
}
