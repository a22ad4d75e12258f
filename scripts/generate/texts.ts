import { format } from 'prettier';
import { describeProtocol } from '../../protocol/schema/description.js';
import { commandsPage } from './commands-page.js';
import { builderClasses, builderClassesPath, userStatePath, userStateTable } from './controls/builder-classes.js';
import { classesPage } from './controls/classes-page.js';
import { girTypesPath, readKeptTypes, type GirTypes } from './controls/gir-types.js';
import { errorsPage } from './errors-page.js';
import { fileSchemas } from './file-schemas.js';
import { methodsPage } from './methods-page.js';
import { openApi } from './openapi.js';
import { pythonTexts } from './python/index.js';
import { generateSnapshotMethods, snapshotMethodsPath } from './snapshot.js';

const asJson = (value: object): Promise<string> => format(JSON.stringify(value), { parser: 'json', printWidth: 120 });

/** Every text file that comes from the tables of `protocol/`, by its path from the project's root. */
export async function generatedTexts(types: GirTypes = readKeptTypes()): Promise<Record<string, string>> {
  const protocol = describeProtocol();
  const { scene, widgetTree } = fileSchemas();
  return {
    [snapshotMethodsPath]: await generateSnapshotMethods(),
    [girTypesPath]: await asJson(types),
    [builderClassesPath]: await builderClasses(types),
    [userStatePath]: await userStateTable(),
    ...pythonTexts(protocol, types),
    'docs/reference/control-classes.md': classesPage(types),
    'docs/reference/commands.md': await commandsPage(protocol),
    'docs/reference/errors.md': errorsPage(protocol),
    'docs/reference/methods.md': methodsPage(protocol),
    'schemas/scene.schema.json': await asJson(scene),
    'schemas/widget-tree.schema.json': await asJson(widgetTree),
    'schemas/openapi.json': await asJson(openApi(protocol)),
  };
}
