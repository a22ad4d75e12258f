import { layoutMethods } from '../../protocol/methods/layout.js';
import { sceneSchema } from '../../protocol/files/scenes.js';
import { definitionsUsedBy, reference, toJsonSchemas } from '../../protocol/schema/json-schema.js';
import type { Definitions, JsonSchema } from '../../protocol/schema/json-schema.js';

/** The command line also takes `file` in place of `data`. */
function withFiles(definitions: Definitions): Definitions {
  const file = { type: 'string', description: 'A path, from the folder of this file, in place of `data`' } as const;
  const oneOf = definitions.Resource.oneOf!.map((kind): JsonSchema => {
    if (kind.properties?.data === undefined) return kind;
    const required = kind.required!.filter((name) => name !== 'data');
    const either = [{ required: ['data'] }, { required: ['file'] }];
    return { ...kind, properties: { ...kind.properties, file }, required, oneOf: either };
  });
  return { ...definitions, Resource: { oneOf } };
}

/** JSON Schemas for the files that `snapwire render` and `snapwire layout` read. */
export function fileSchemas(): { scene: JsonSchema; widgetTree: JsonSchema } {
  const treeFile = layoutMethods.layout.parameter.extend({ $schema: sceneSchema.shape.$schema });
  const { converted, $defs } = toJsonSchemas([sceneSchema, treeFile]);
  const document = (title: string, root: JsonSchema): JsonSchema => ({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title,
    ...root,
    $defs: definitionsUsedBy(root, withFiles($defs)),
  });
  // A choice by key gives an editor one set of complaints, where `anyOf` would give it both.
  const eitherForm = {
    if: { type: 'object', required: ['root'] },
    then: converted[1],
    else: reference('Widget'),
  } as JsonSchema;
  return { scene: document('Snapwire scene', converted[0]), widgetTree: document('Snapwire widget tree', eitherForm) };
}
