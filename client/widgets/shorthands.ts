// What the builders of plain widgets and of controls both take.
import type { Widget } from '../../protocol/widgets/schema.js';

export function flatten(children: unknown): Widget[] {
  if (Array.isArray(children)) return children.flatMap(flatten);
  return children ? [children as Widget] : [];
}

export function margins(margin?: number | readonly [vertical: number, horizontal: number]): Record<string, number> {
  if (margin === undefined) return {};
  const [vertical, horizontal] = typeof margin === 'number' ? [margin, margin] : margin;
  return { marginTop: vertical, marginBottom: vertical, marginStart: horizontal, marginEnd: horizontal };
}
