// The methods of `Snapshot` and `Cairo`.
import type { ProtocolDescription } from '../../../protocol/schema/description.js';
import { block, docstring, listed, literal, pascalCase, pythonModule, snakeCase } from './source.js';
import { asSchema, type TypeWriter } from './type-writer.js';

interface Argument {
  name: string;
  type: string;
  optional: boolean;
}

function recorder(name: string, args: Argument[], summary: string): string {
  const parameters = args.map(
    ({ name, type, optional }) => `${snakeCase(name)}: ${type}${optional ? ' | None = None' : ''}`,
  );
  const head = listed(`def ${snakeCase(name).replace(/3d$/, '_3d')}(`, ['self: Self', ...parameters], ') -> Self');
  const call = listed('return self._add(', [literal(name), ...args.map(({ name }) => snakeCase(name))], ')');
  return block(head, [docstring(summary), call]);
}

function recorderModule(path: string, summary: string, name: string, methods: string[]): [string, string] {
  return pythonModule(path, summary, [
    `Self = TypeVar("Self", bound="${name}")`,
    block(`class ${name}(Recording)`, [docstring(summary), ...methods], '\n\n'),
  ]);
}

export function recorderModules({ commands, $defs }: ProtocolDescription, values: TypeWriter): [string, string][] {
  const snapshot = Object.entries(commands).map(([name, { args, summary, children }]) => {
    const typed = args.map((each) => {
      const hint = /^[A-Z]\w*$/.test(each.type) ? each.type : pascalCase(each.name);
      return { ...each, type: values.spell(each.schema, hint) };
    });
    const layers = children.length > 1 ? ` Draw the ${children.join(', call `pop`, and draw the ')}.` : '';
    return recorder(name, typed, summary + layers + (children.length > 0 ? ' End it with `pop`, or use `with`.' : ''));
  });
  const cairo = $defs.CairoCall.anyOf!.map(({ prefixItems, minItems = 0 }) => {
    const [first, ...items] = prefixItems!.map(asSchema);
    const name = first.const as string;
    const args = items.map((item, index) => {
      const optional = index + 1 >= minItems;
      const type = values.spell(optional ? (item.anyOf?.[0] ?? item) : item, `Cairo${pascalCase(item.title!)}`);
      return { name: item.title!, type, optional };
    });
    return recorder(name, args, `As \`cairo_${snakeCase(name)}\`.`);
  });
  return [
    recorderModule('generated/commands.py', 'A method for each command.', 'SnapshotMethods', snapshot),
    recorderModule('generated/cairo.py', 'Records calls for `Snapshot.append_cairo`.', 'Cairo', cairo),
  ];
}
