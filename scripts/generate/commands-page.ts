import { format } from 'prettier';
import type { CommandKind, CommandName } from '../../protocol/commands/table.js';
import type { CommandDescription, ProtocolDescription } from '../../protocol/schema/description.js';
import { EXAMPLE_SIZE, exampleScene, picturePath } from './command-examples.js';
import { page, table } from './markdown.js';
import { spell } from './schema-words.js';

const sections: Record<CommandKind, [title: string, introduction: string]> = {
  append: ['Drawing', 'Each draws over what came before, under the transform in effect.'],
  push: ['Pushes', 'A push applies an effect to the commands between it and its `pop`.'],
  state: ['State', 'Pushes and saves nest, and each must be closed before the one around it.'],
  transform: ['Transforms', 'A transform lasts until the `restore` or `pop` that ends the `save` or push around it.'],
  css: ['CSS', "GTK's own CSS engine draws these. See [CSS](../css.md)."],
};

const values = [
  ['point, vector, rect', '`[x, y]`, `[x, y, z]`, `[x, y, width, height]`, in logical pixels, with y downwards'],
  ['rounded rect', 'a rect, then 0, 1, 4 (top left, clockwise) or 8 (the width and height of each) radii'],
  ['colour', '`[red, green, blue, alpha]` from 0 to 1, or a CSS colour'],
  ['stops, shadows', '`[[offset, color], …]`, `[[color, dx, dy, radius], …]`'],
  ['matrix', "16 numbers in Graphene's order, with the translation in the last row"],
  ['path', 'SVG path data'],
  ['texture, node, paintable', "a resource's id"],
  ['text, style, shader, widget', "the thing itself, or a resource's id"],
];

async function entry(name: CommandName, { summary, since, args, children }: CommandDescription): Promise<string[]> {
  const notes = [
    summary,
    children.length > 1 && `End the ${children.join(', then the ')}, each with a \`pop\`.`,
    since > 1 && `Since protocol ${since}.`,
  ];
  const rows = args.map(({ name, optional, schema }) => [
    `\`${name}${optional ? '?' : ''}\``,
    spell(schema, 'methods.md') + (schema.description && !schema.$ref ? `: ${schema.description}` : ''),
  ]);
  const scene = await format(JSON.stringify(exampleScene(name)), { parser: 'json', printWidth: 100 });
  return [
    `### ${name}`,
    notes.filter(Boolean).join(' '),
    rows.length > 0 ? table(['Argument', 'Type'], rows) : '',
    `<img src="${picturePath(name).replace('docs/', '../')}" width="${EXAMPLE_SIZE.width}" alt="What the example of ${name} draws">`,
    `\`\`\`json\n${scene}\`\`\``,
  ];
}

export async function commandsPage({ commands }: ProtocolDescription): Promise<string> {
  const index: string[][] = [];
  const body: string[] = [];
  for (const [kind, [title, introduction]] of Object.entries(sections)) {
    const names = Object.keys(commands).filter((name) => commands[name].kind === kind) as CommandName[];
    index.push([title, names.map((name) => `[${name}](#${name.toLowerCase()})`).join(' · ')]);
    body.push(`## ${title}`, introduction);
    for (const name of names) body.push(...(await entry(name, commands[name])));
  }
  return page(
    'Commands',
    'A stream is an array of commands, and a command is an array of its name and its arguments. Those that GtkSnapshot ' +
      'has keep its names, argument order and units. Each example is a whole scene, which `snapwire render` draws as ' +
      'shown, here on a light ground. A `?` marks an argument that may be left out, or be nil.',
    table(['Kind', 'Commands'], index),
    table(['Value', 'Form'], values),
    body,
  );
}
