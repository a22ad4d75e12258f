import { format } from 'prettier';
import { describeProtocol } from '../../protocol/schema/description.js';
import { commandsPage } from './commands-page.js';
import { errorsPage } from './errors-page.js';
import { fileSchemas } from './file-schemas.js';
import { methodsPage } from './methods-page.js';
import { openApi } from './openapi.js';
import { generateSnapshotMethods, snapshotMethodsPath } from './snapshot.js';

const asJson = (value: object): Promise<string> => format(JSON.stringify(value), { parser: 'json', printWidth: 120 });

/** Every text file that comes from the tables of `protocol/`, by its path from the project's root. */
export async function generatedTexts(): Promise<Record<string, string>> {
  const protocol = describeProtocol();
  const { scene, widgetTree } = fileSchemas();
  return {
    [snapshotMethodsPath]: await generateSnapshotMethods(),
    'docs/commands.md': await commandsPage(protocol),
    'docs/errors.md': errorsPage(protocol),
    'docs/methods.md': methodsPage(protocol),
    'schemas/scene.schema.json': await asJson(scene),
    'schemas/widget-tree.schema.json': await asJson(widgetTree),
    'schemas/openapi.json': await asJson(openApi(protocol)),
  };
}
