import { at } from '../../protocol/errors.js';
import type { TextMetrics, TextQuery } from '../../protocol/methods/text.js';
import type { Scope } from '../resources/scope.js';
import { layoutIn, metricsOf } from '../text/layout/measure.js';
import type { Handlers } from './handlers.js';

function measure(query: TextQuery, defaults: TextQuery, scope: Scope): TextMetrics {
  const { id } = query;
  const stored = id === undefined ? {} : at(['id'], () => scope.get(id, 'text'));
  const whole = { ...defaults, ...stored, ...query };
  return metricsOf(layoutIn(whole, scope), whole, scope);
}

export const textHandlers = {
  measureText: ({ texts, resources, ...query }, session) =>
    session.resources.withScene(resources, (scope) => {
      if (texts === undefined) return measure(query, {}, scope);
      return { texts: texts.map((each, index) => at(['texts', index], () => measure(each, query, scope))) };
    }),
} satisfies Handlers;
