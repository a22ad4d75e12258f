import type { ProtocolDescription } from '../../../protocol/schema/description.js';
import type { GirTypes } from '../controls/gir-types.js';
import { controlModules, widgetOptionsModule } from './builders.js';
import { methodModules } from './methods.js';
import { recorderModules } from './recorders.js';
import { pythonModule } from './source.js';
import { errorsModule, tablesModule } from './tables.js';
import { TypeWriter, asSchema } from './type-writer.js';

/** The generated files of the Python package, by their paths from the project's root. */
export function pythonTexts(protocol: ProtocolDescription, types: GirTypes): Record<string, string> {
  const values = new TypeWriter('values', protocol.$defs);
  const results = new TypeWriter('results', protocol.$defs);
  values.alias('Widget', 'Mapping[str, object]');
  values.alias('LayoutChild', 'Mapping[str, object]');
  values.alias('Stream', 'Union[Recording, Sequence[Sequence[object]]]');
  values.alias('CairoCalls', 'Union[Recording, Sequence[Sequence[object]]]');
  values.alias('Model', 'Union[Encodable, Widget, str]');
  values.named({ type: 'object', properties: { field: { type: 'string' } }, required: ['field'] }, 'Field');
  values.named(asSchema(protocol.methods.measure.parameter.properties!.orientation), 'Orientation');
  for (const $ref of ['Text', 'Style', 'TextQuery']) values.spell({ $ref }, '');
  results.spell({ $ref: 'AccessibleNode' }, '');
  results.named(asSchema(asSchema(protocol.methods.hitTest.result!.properties!.hits).items), 'Hit');
  return Object.fromEntries([
    ...recorderModules(protocol, values),
    ...methodModules(protocol, values, results),
    ...controlModules(types, values),
    widgetOptionsModule(protocol.$defs, values),
    tablesModule(protocol),
    errorsModule(protocol),
    // These come last, as the others add to them.
    pythonModule('values.py', 'The types of what a program sends.', values.definitions),
    pythonModule(
      'results.py',
      'The types of what a program receives, for annotations. Each value is a `Record`.',
      results.definitions,
    ),
  ]);
}
