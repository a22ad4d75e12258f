import { check } from '../../../../protocol/values/check.js';
import { SnapwireError, at, formatPath, quote, type PathStep } from '../../../../protocol/errors.js';
import { suggest } from '../../../../protocol/suggestions.js';
import { constraintSchema, type ParsedConstraint, type ParsedLayout } from '../../../../protocol/widgets/managers.js';
import { invalidLayout } from '../../../../protocol/widgets/rules.js';
import { parseVfl } from '../../../../protocol/widgets/vfl.js';
import type { Direction } from '../appearance.js';
import { strengths } from '../../../bindings/layout-managers.js';
import { SUPER, type Attribute, type Item, type Rule } from './constraint-system.js';

/** A system of this size is solved in about a second. */
const SYSTEM_MAX = 2000;

export function guidesOf({ guides }: ParsedLayout<'constraint'>): Item[] {
  return guides.map((guide, index) => {
    for (const side of ['Width', 'Height'] as const) {
      const [least, natural, most] = [guide[`min${side}`], guide[`nat${side}`], guide[`max${side}`]];
      if (least <= (natural ?? least) && (natural ?? least) <= (most ?? Infinity)) continue;
      const message = `A guide needs min${side} ≤ nat${side} ≤ max${side}, but has ${least}, ${natural ?? 'none'} and ${most ?? 'none'}.`;
      throw invalidLayout(message, 'layout', 'guides', index);
    }
    return {
      minimum: [guide.minWidth, guide.minHeight],
      natural: [guide.natWidth ?? 0, guide.natHeight ?? 0],
      maximum: [guide.maxWidth, guide.maxHeight],
      strength: strengths[guide.strength],
    };
  });
}

export function rulesOf(layout: ParsedLayout<'constraint'>, ids: (string | undefined)[], direction: Direction): Rule[] {
  const names = new Map<string, number>();
  ids.forEach((id, index) => id !== undefined && names.set(id, index));
  if (names.has('super')) throw invalidLayout('In constraints "super" is this widget, so rename the child of that id.');
  layout.guides.forEach(({ name }, index) => {
    if (names.has(name) || name === 'super') {
      const message = `${quote(name)} already names a child, a guide or the widget itself. Rename the guide.`;
      throw new SnapwireError('duplicate-id', message, formatPath(['layout', 'guides', index, 'name']));
    }
    names.set(name, ids.length + index);
  });
  const context = { ...layout, views: new Set(names.keys()) };
  names.set('super', SUPER);

  const rules: Rule[] = [];
  const add = (constraint: ParsedConstraint, place: PathStep[]): void => {
    rules.push(at(place, () => ({ ...resolve(constraint, names, direction), place })));
    enforceSize(rules.length + ids.length + layout.guides.length);
  };
  enforceSize(ids.length + layout.guides.length);
  layout.constraints.forEach((constraint, index) => add(constraint, ['layout', 'constraints', index]));
  layout.vfl.forEach((line, index) => {
    const place = ['layout', 'vfl', index];
    for (const constraint of at(place, () => parseVfl(line, context).map(inRange))) add(constraint, place);
  });
  return rules;
}

function enforceSize(size: number): void {
  if (size <= SYSTEM_MAX) return;
  const message = `A layout can have ${SYSTEM_MAX} constraints, guides and children in all. Split it in two.`;
  throw new SnapwireError('limit-exceeded', message, 'layout');
}

function inRange(constraint: ParsedConstraint): ParsedConstraint {
  try {
    return check(constraintSchema, constraint);
  } catch (error) {
    const { path, message } = error as SnapwireError;
    throw new SnapwireError('invalid-vfl', `A ${path} in this line is out of range. ${message}`);
  }
}

function resolve(constraint: ParsedConstraint, names: Map<string, number>, direction: Direction): Rule {
  const indexOf = (end: 'target' | 'source'): number => {
    const name = constraint[end];
    const index = names.get(name);
    if (index !== undefined) return index;
    const message = `No child or guide of this widget is named ${quote(name)}.${suggest(name, [...names.keys()])}`;
    throw new SnapwireError('unknown-id', message, end);
  };
  const physical = (attribute: ParsedConstraint['sourceAttribute']): Attribute => {
    if (attribute !== 'start' && attribute !== 'end') return attribute;
    return (attribute === 'start') === (direction === 'ltr') ? 'left' : 'right';
  };
  const { relation, multiplier, constant, strength } = constraint;
  const rule = {
    target: indexOf('target'),
    targetAttribute: physical(constraint.targetAttribute),
    relation,
    source: indexOf('source'),
    // GTK's solver aborts on a term whose coefficient is 0.
    sourceAttribute: multiplier === 0 ? 'none' : physical(constraint.sourceAttribute),
    multiplier,
    constant,
    strength: typeof strength === 'number' ? strength : strengths[strength],
  };
  if (direction === 'ltr' || rule.targetAttribute === constraint.targetAttribute) return rule;
  // GTK swaps the edges but still counts to the right, which would put `start + 8` outside the parent.
  const mirrored = { ...rule, relation: ({ le: 'ge', eq: 'eq', ge: 'le' } as const)[relation], constant: -constant };
  if (rule.sourceAttribute === 'none') return { ...mirrored, source: SUPER, sourceAttribute: 'right', multiplier: 1 };
  const isShare = rule.source === SUPER && (rule.sourceAttribute === 'width' || constraint.sourceAttribute === 'end');
  return isShare && multiplier !== 1 ? { ...mirrored, sourceAttribute: 'width', multiplier: 1 - multiplier } : mirrored;
}
