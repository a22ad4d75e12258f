// Importing this first makes the test's own process load GTK from SNAPWIRE_GTK_PREFIX, where that is set.
import koffi from 'koffi';
import { findGtkPrefix } from '../../server/sandbox/gtk-prefix.js';

const prefix = process.env.SNAPWIRE_GTK_PREFIX;
if (prefix) {
  const { environment } = findGtkPrefix(prefix);
  if (process.env.LD_LIBRARY_PATH !== environment.LD_LIBRARY_PATH) {
    // The dynamic linker reads its path only as a program starts.
    Object.assign(process.env, environment);
    const libc = koffi.load('libc.so.6');
    const [fcntl, execv] = ['int fcntl(int, int, long)', 'int execv(const char *, const char **)'].map((text) =>
      libc.func(text),
    );
    const setDescriptorFlags = 2;
    for (const descriptor of [0, 1, 2]) fcntl(descriptor, setDescriptorFlags, 0);
    execv(process.execPath, [process.execPath, ...process.execArgv, ...process.argv.slice(1), null]);
    throw new Error('Node could not be started again.');
  }
  // The system's programs that a test starts keep the system's libraries.
  delete process.env.LD_LIBRARY_PATH;
}
