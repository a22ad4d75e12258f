import { SnapwireError, quote } from '../errors.js';
import { suggest } from '../suggestions.js';
import type { ParsedConstraint } from './managers.js';

type Attribute = ParsedConstraint['targetAttribute'];
type Predicate = Omit<ParsedConstraint, 'target' | 'targetAttribute'>;

const RELATIONS = { '==': 'eq', '>=': 'ge', '<=': 'le' } as const;
// prettier-ignore
const ATTRIBUTES: Record<string, Attribute> = {
  width: 'width', height: 'height', centerX: 'center-x', centerY: 'center-y', top: 'top', bottom: 'bottom',
  left: 'left', right: 'right', start: 'start', end: 'end', baseline: 'baseline',
};
const NAME = /[A-Za-z_]\w*/y;
const NUMBER = /\d+(\.\d+)?/y;

export interface VflContext {
  /** The ids of the children, and the names of the guides. */
  readonly views: ReadonlySet<string>;
  readonly hspacing: number;
  readonly vspacing: number;
}

/**
 * Turns one line of GTK's Visual Format Language into constraints. GTK's own parser is not used, since it skips
 * characters that it does not know, and reverses a spacing's relation: to it, `-(>=8)-` means at most 8.
 */
export function parseVfl(line: string, context: VflContext): ParsedConstraint[] {
  return new VflLine(line, context).parse();
}

class VflLine {
  private position = 0;
  private vertical = false;
  private readonly constraints: ParsedConstraint[] = [];

  constructor(
    private readonly line: string,
    private readonly context: VflContext,
  ) {}

  parse(): ParsedConstraint[] {
    this.vertical = this.take(/[HV]:/y) === 'V:';
    const [leading, trailing] = this.vertical ? (['top', 'bottom'] as const) : (['start', 'end'] as const);
    let edge: [view: string, attribute: Attribute] = this.take(/\|/y) ? ['super', leading] : [this.view(), trailing];
    while (edge[1] === leading || this.take(/$/y) === undefined) {
      const gaps = this.connection();
      const closes = edge[1] === trailing && this.take(/\|/y) !== undefined;
      const target = closes ? 'super' : this.view();
      const targetAttribute = closes ? trailing : leading;
      const [source, sourceAttribute] = edge;
      for (const gap of gaps) this.constraints.push({ ...gap, target, targetAttribute, source, sourceAttribute });
      if (closes) this.expect(/$/y, 'the end of the line');
      edge = [target, trailing];
    }
    return this.constraints;
  }

  /** What stands between two edges: nothing, `-`, `-8-` or `-(>=8)-`. */
  private connection(): Predicate[] {
    if (!this.take(/-/y)) return [exactly(0)];
    const number = this.take(NUMBER);
    if (number === undefined && !this.take(/\(/y)) {
      return [exactly(this.vertical ? this.context.vspacing : this.context.hspacing)];
    }
    const gaps = number === undefined ? this.predicates(false) : [exactly(Number(number))];
    this.expect(/-/y, '"-" after a spacing');
    return gaps;
  }

  private view(): string {
    this.expect(/\[/y, 'a view, such as "[name]"');
    const target = this.viewName(this.expect(NAME, "a child's id or a guide's name"));
    const targetAttribute = this.vertical ? 'height' : 'width';
    if (this.take(/\(/y)) {
      for (const predicate of this.predicates(true)) this.constraints.push({ ...predicate, target, targetAttribute });
    }
    this.expect(/]/y, '"]" to end the view');
    return target;
  }

  private predicates(ofView: boolean): Predicate[] {
    const predicates: Predicate[] = [];
    do predicates.push(this.predicate(ofView));
    while (this.take(/,/y));
    this.expect(/\)/y, '"," or ")"');
    return predicates;
  }

  private predicate(ofView: boolean): Predicate {
    const predicate = exactly(0);
    predicate.relation = RELATIONS[(this.take(/[=<>]=/y) ?? '==') as keyof typeof RELATIONS];
    const name = ofView ? this.take(NAME) : undefined;
    if (name === undefined) {
      predicate.constant = Number(this.expect(NUMBER, ofView ? 'a number or the name of a view' : 'a number'));
    } else {
      predicate.source = name === 'super' ? name : this.viewName(name);
      predicate.sourceAttribute = this.take(/\./y) ? this.attribute() : this.vertical ? 'height' : 'width';
    }
    const scaling = this.take(/[*/]/y);
    if (scaling) {
      const factor = Number(this.expect(NUMBER, 'a number'));
      if (scaling === '/' && factor === 0) throw this.refusal('This divides by zero.', 1);
      predicate[name === undefined ? 'constant' : 'multiplier'] *= scaling === '*' ? factor : 1 / factor;
    }
    const sign = this.take(/[+-]/y);
    if (sign) predicate.constant += Number(sign + this.expect(NUMBER, 'a number'));
    if (this.take(/@/y)) {
      const strength = this.expect(/\d+|required|strong|medium|weak/y, 'a number, or required, strong, medium or weak');
      predicate.strength = /^\d/.test(strength) ? Number(strength) : (strength as Predicate['strength']);
    }
    return predicate;
  }

  private attribute(): Attribute {
    const name = this.expect(NAME, 'an attribute');
    if (Object.hasOwn(ATTRIBUTES, name)) return ATTRIBUTES[name];
    throw this.refusal(`There is no attribute ${quote(name)}.${suggest(name, Object.keys(ATTRIBUTES))}`, name.length);
  }

  private viewName(name: string): string {
    if (this.context.views.has(name)) return name;
    const hint = suggest(name, [...this.context.views]);
    throw this.refusal(`No child or guide of this widget is named ${quote(name)}.${hint}`, name.length);
  }

  private take(token: RegExp): string | undefined {
    while (/\s/.test(this.line.charAt(this.position))) this.position++;
    token.lastIndex = this.position;
    const text = token.exec(this.line)?.[0];
    this.position += text?.length ?? 0;
    return text;
  }

  private expect(token: RegExp, what: string): string {
    const text = this.take(token);
    if (text !== undefined) return text;
    const rest = this.line.slice(this.position);
    throw this.refusal(`Expected ${what}, but got ${rest ? quote(rest) : 'the end of the line'}.`);
  }

  private refusal(message: string, back = 0): SnapwireError {
    return new SnapwireError('invalid-vfl', `Column ${this.position - back + 1}: ${message}`);
  }
}

function exactly(constant: number): Predicate {
  return { relation: 'eq', source: 'super', sourceAttribute: 'none', multiplier: 1, constant, strength: 'required' };
}
