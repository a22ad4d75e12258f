import { fileURLToPath } from 'node:url';
import t from 'tap';
import ts from 'typescript';
import { readInstalledTypes, readKeptTypes } from '../../scripts/generate/controls/gir-types.js';
import { typedClasses } from '../../scripts/generate/controls/members.js';

const [kept, installed] = [readKeptTypes(), readInstalledTypes()];

t.test('the kept types agree with the installed GIR files, on every member that this GTK has', async (t) => {
  const faults = [];
  let compared = 0;
  for (const { row, properties, readOnly, signals } of typedClasses(kept)) {
    const own = installed.classes[row.name];
    for (const { name, type } of [...properties, ...readOnly]) {
      const [found, recorded] = [own?.properties[name], kept.classes[row.name]?.properties[name]];
      if (found === undefined) continue;
      compared++;
      if (found !== recorded) faults.push(`${row.name}.${name} is ${found}, not ${recorded}`);
      const nicksIn = ({ enums, flags }) => enums[type] ?? flags[type] ?? [];
      const lacking = nicksIn(installed).filter((nick) => !nicksIn(kept).includes(nick));
      if (lacking.length > 0) faults.push(`${type} lacks ${lacking}`);
    }
    for (const { name, parameters } of signals) {
      const found = own?.signals[name]?.map((parameter) => parameter.split(': ')[1]);
      if (found && String(found) !== String(parameters.map(({ type }) => type)))
        faults.push(`${row.name}::${name} takes ${found}`);
    }
  }
  t.strictSame([...new Set(faults)], []);
  t.ok(compared > 300, `${compared} properties were compared`);
});

t.test("the builders' types take what GTK does, and refuse the rest", async (t) => {
  const right = [
    "Gtk.Box({ orientation: 'vertical', margin: 6 }, ui.label('a'), false, [Gtk.Button({ onClicked: ({ widget }) => widget.length })])",
    "Gtk.Entry({ inputHints: ['no-emoji'], onNotifyText: (text) => text.trim(), onNotifyHasFocus: (has) => has === true })",
    "Gtk.ListView({ model: RemoteList.of([]), cell: Gtk.Label({ label: { field: 'a' } }), onActivate: (row) => row.toFixed() })",
    "ui.row({}, Adw.ActionRow({ title: 'a' }, Gtk.Switch({ slot: 'suffix' })))",
  ];
  const wrong = [
    'Gtk.Buton()',
    "Gtk.Button({ lable: 'a' })",
    "Gtk.Box({ orientation: 'diagonal' })",
    "Gtk.Box({ spacing: '6' })",
    'Gtk.Label({ onClicked: () => {} })',
    'Gtk.Switch({ onNotifyActive: (active: string) => active })',
    'Gtk.Entry({ hasFocus: true })',
    'Gtk.Label({}, Gtk.Label())',
    'Adw.ActionRow({ child: Gtk.Label() })',
  ];
  const file = fileURLToPath(new URL('../../../client/trial.ts', import.meta.url));
  const source = ["import { Adw, Gtk, RemoteList, ui } from './index.js';", ...right, ...wrong].join(';\n');
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ESNext };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === file ? source : readFile(path));
  const program = ts.createProgram([file], options, host);
  const trial = program.getSourceFile(file);
  const lines = program
    .getSemanticDiagnostics(trial)
    .map(({ start }) => trial.getLineAndCharacterOfPosition(start).line - 1);
  t.strictSame(
    [...new Set(lines)].map((line) => [...right, ...wrong][line]),
    wrong,
  );
});
