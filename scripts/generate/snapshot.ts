import { format, resolveConfig } from 'prettier';
import { commandTable, type Argument, type CommandRow } from '../../protocol/commands/table.js';

/** Where the output belongs, from the project's root. */
export const snapshotMethodsPath = 'client/snapshot-methods.ts';

/** The module of `protocol/` that exports each type that the table names. */
const typeModules: Record<string, string[]> = {
  'commands/cairo-calls': ['CairoCall'],
  'values/colors': ['BorderColors', 'Color', 'ColorStops', 'Shadows'],
  'commands/table': ['BlendMode', 'Direction', 'FillRule', 'MaskMode', 'ScalingFilter'],
  'values/filters': ['ColorChannels', 'ComponentTransfer', 'Isolation', 'PorterDuff'],
  'values/geometry': ['Matrix', 'Point', 'Rect', 'RoundedRect', 'Vector', 'Vector4'],
  'values/paths': ['Stroke'],
  'values/regions': ['RegionRole'],
  'values/shaders': ['Shader', 'Uniforms'],
  'values/styles': ['Style'],
  'values/text': ['GlyphRun', 'Text'],
  'widgets/schema': ['Widget'],
};

const names = (args: readonly Argument[]): string[] => args.map(([name]) => name);

function plainMethod(name: string, { args, summary, children }: CommandRow): string {
  const parameters = args.map(([argument, type]) => `${argument}${type.optional ? '?' : ''}: ${type.name}`);
  const ending =
    children.length > 1
      ? ` End the ${children.join(', then the ')}, each with a \`pop\`.`
      : children.length === 1
        ? ' End it with `pop`.'
        : '';
  return `${comment(summary + ending)}
    ${name}(${parameters.join()}): this { return this.add([${[`'${name}'`, ...names(args)].join()}]); }`;
}

function scopedMethod(name: string, { args, summary, children }: CommandRow): string {
  const parameters = args.map(([argument, type]) => `${argument}: ${type.name}${type.optional ? ' | null' : ''}`);
  const opener = `[${[`'${name}'`, ...names(args)].join()}]`;
  const scoped = `with${name === 'save' ? 'Save' : name.slice('push'.length)}`;
  if (name === 'pushGlShader') {
    return `${comment('Fills a rect from a shader. Each callback draws one of its textures.')}
      ${scoped}(${parameters.join()}, ...textures: Draw<this>[]): this {
        return this.enclose(${opener}, textures, 'glShaderPopTexture').pop();
      }`;
  }
  const layers = name === 'save' ? ['content'] : children;
  const [closer, text] =
    name === 'save'
      ? ['restore', 'Draws `content`, and then goes back to the transform as it is now.']
      : ['pop', `${summary} This is \`${name}\` with its ${layers.length > 1 ? '`pop`s' : '`pop`'}.`];
  return `${comment(text)}
    ${scoped}(${[...parameters, ...layers.map((layer) => `${layer}: Draw<this>`)].join()}): this {
      return this.enclose(${opener}, [${layers.join()}], '${closer}');
    }`;
}

function comment(text: string): string {
  const lines = text.match(/\S.{0,109}(?=\s|$)/g) ?? [];
  return lines.length === 1 ? `/** ${text} */` : ['/**', ...lines.map((line) => ` * ${line}`), ' */'].join('\n');
}

/** The source of the class that gives `Snapshot` a method for each row of the command table. */
export async function generateSnapshotMethods(): Promise<string> {
  const rows = Object.entries<CommandRow>(commandTable);
  const methods = rows.flatMap(([name, row]) => [
    plainMethod(name, row),
    ...(row.kind === 'push' || name === 'save' ? [scopedMethod(name, row)] : []),
  ]);
  const colorPlaces = rows.flatMap(([name, { args }]) => {
    const index = args.findIndex(([, type]) => type.name === 'Color');
    return index < 0 ? [] : [`['${name}', ${index + 1}]`];
  });
  const imports = Object.entries(typeModules).map(
    ([module, types]) => `import type { ${types.join()} } from '../protocol/${module}.js';`,
  );
  const source = `// Generated from protocol/commands/table.ts by scripts/generate/snapshot.ts. Do not edit.
    ${imports.join('\n')}
    import { CommandList, type Draw } from './command-list.js';

    /** The index of the colour in each command that takes one. */
    export const colorPlaces: ReadonlyMap<unknown, number> = new Map([${colorPlaces.join()}]);

    export class SnapshotMethods extends CommandList {
      ${methods.join('\n\n')}
    }`;
  return format(source, { ...(await resolveConfig(new URL(import.meta.url))), parser: 'typescript' });
}
