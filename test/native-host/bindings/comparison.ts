// Holds our declarations against the libraries' own, and says how they differ.
import type { Declarations, Prototype, Shape } from './declared.js';
import type { Reference } from './gir.js';

function spell({ kind, size, signed, text, name, length }: Shape): string {
  const numeric = `${kind === 'float' ? 'float' : signed === false ? 'uint' : 'int'}${8 * size}`;
  const base = { void: 'void', pointer: text ? 'string' : 'pointer', struct: name ?? 'struct' }[kind] ?? numeric;
  return length === undefined ? base : `${base}[${length}]`;
}

function fits(ours: Shape, theirs: Shape): boolean {
  if (ours.kind !== theirs.kind || ours.length !== theirs.length) return false;
  if (ours.kind === 'pointer') return !ours.text || theirs.text === true;
  if (ours.kind === 'struct') return theirs.name === undefined || ours.name === theirs.name;
  return ours.size === theirs.size && (ours.kind !== 'integer' || (theirs.signed ?? ours.signed) === ours.signed);
}

const differ = (what: string, ours: Shape, theirs: Shape) =>
  fits(ours, theirs) ? [] : [`${what} is ${spell(theirs)}, not ${spell(ours)}`];

function comparePrototypes(ours: Prototype, theirs: Prototype): string[] {
  const extra = ours.parameters.slice(theirs.parameters.length);
  if (ours.parameters.length < theirs.parameters.length || (extra.length > 0 && !theirs.variadic)) {
    return [`it takes ${theirs.parameters.length} arguments, not ${ours.parameters.length}`];
  }
  return [
    ...differ('its result', ours.result, theirs.result),
    ...theirs.parameters.flatMap((shape, index) => differ(`argument ${index + 1}`, ours.parameters[index], shape)),
    // Linux passes variadic integers and pointers as it does fixed ones, but not floats.
    ...(extra.some(({ kind }) => kind === 'float') ? ['a float goes to it as a variadic argument'] : []),
    ...(ours.variadic && !theirs.variadic ? ['it is not variadic'] : []),
    ...(ours.result.text && theirs.owned ? ['its result is ours to free, and a string is never freed'] : []),
  ];
}

function compareFields(ours: Declarations['structs'][number]['fields'], theirs: ReturnType<Reference['struct']>) {
  return ours.flatMap((shape, index) => {
    const { field, offset = shape.offset } = theirs[index] ?? {};
    if (field !== shape.field) return [`field ${index + 1} is not named ${shape.field}`];
    if (offset !== shape.offset) return [`${field} is at byte ${offset}, not ${shape.offset}`];
    return differ(field, shape, theirs[index]);
  });
}

/** `faults` are wrong declarations. `unknown` are the names, or an enum's nicks, that no reference has. */
export function compare(declared: Declarations, references: Reference[]) {
  const faults: string[] = [];
  const unknown: string[] = [];
  const hold = (kind: keyof Reference, name: string, against: (theirs) => string[]) => {
    const theirs = references.map((reference) => reference[kind](name)).find(Boolean);
    if (theirs === undefined) unknown.push(name);
    else faults.push(...against(theirs).map((fault) => `${name}: ${fault}`));
  };
  for (const ours of declared.functions) hold('function', ours.name, (theirs) => comparePrototypes(ours, theirs));
  for (const ours of declared.callbacks) hold('callback', ours.name, (theirs) => comparePrototypes(ours, theirs));
  for (const { name, fields } of declared.structs) hold('struct', name, (theirs) => compareFields(fields, theirs));
  for (const { name, values } of declared.enums) {
    hold('enum', name, (theirs) =>
      Object.entries(values).flatMap(([nick, value]) => {
        if (theirs[nick] === undefined) unknown.push(`${name}.${nick}`);
        return (theirs[nick] ?? value) === value ? [] : [`${nick} is ${theirs[nick]}, not ${value}`];
      }),
    );
  }
  return { faults, unknown };
}
