import t from 'tap';
import { installCommand, systemPackages } from '../../protocol/internal/system-packages.js';
import { findMissing, requirePackages } from '../../server/system-check.js';

const needing = (evidence) => ({
  name: 'Widget',
  need: 'core',
  evidence: [evidence],
  packages: { apt: 'libwidget1 widget-bin', dnf: 'widget', pacman: 'widget' },
});

t.test('each kind of evidence tells present from absent', async (t) => {
  const kinds = {
    library: ['libc.so.6', 'libc.so.0'],
    program: ['sh', 'no-such-program'],
    font: ['Cantarell', 'Cantar'],
    file: ['/', '/no-such-file'],
    python: ['json', 'no_such_module'],
  };
  for (const [kind, values] of Object.entries(kinds)) {
    const [present, absent] = values.map((value) => needing({ [kind]: value }));
    t.same(findMissing([present, absent]), [absent], kind);
  }
});

t.test('set-up has left nothing missing', async (t) => {
  t.same(findMissing(systemPackages), []);
});

t.test('a missing package is refused with the command that installs it', async (t) => {
  const missing = needing({ library: 'libwidget.so.1' });
  t.throws(() => requirePackages([missing]), {
    code: 'missing-dependency',
    message: /lacks Widget\. Run .*(install|pacman) .*widget/,
  });
  t.equal(
    installCommand([missing], 'apt', false),
    'sudo apt-get update && sudo apt-get install -y --no-install-recommends libwidget1 widget-bin',
  );
  t.equal(installCommand([missing, missing], 'dnf', true), 'dnf install -y widget');
  t.equal(installCommand([missing], 'pacman', false), 'sudo pacman -S --needed widget');
});
