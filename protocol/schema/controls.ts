import { controlClass, controlTypes, libraryOf, type Member } from '../widgets/controls/classes.js';
import { WIDGET_PROPERTIES } from '../widgets/controls/inline.js';

/** By name. One that came later than its class has the library and the version that it needs, as in `GTK 4.12`. */
type Members = Record<string, { needs?: string }>;

/** A class that a tree can name as a `type`, with all that it inherits. */
export interface ControlDescription {
  kind: string;
  /** Left out where every supported version has the class. */
  needs?: string;
  properties: Members;
  /** For `notify::` alone. */
  readOnly: Members;
  signals: Members;
  methods: string[];
  /** Where children with no `slot` go: `many`, or the slots that they fill in turn. */
  children: readonly string[];
  slots: string[];
  layoutChild: Members;
}

const needs = (owner: string, since?: string): { needs?: string } =>
  since ? { needs: `${libraryOf(owner)} ${since}` } : {};

function describeMembers(members: Iterable<[string, Member]>): Members {
  return Object.fromEntries([...members].map(([name, { owner, since }]) => [name, needs(owner, since)]));
}

function describeControl(name: string): ControlDescription {
  const type = controlClass(name);
  return {
    kind: type.kind,
    ...needs(name, type.since),
    properties: describeMembers([...type.properties, ...type.own]),
    readOnly: describeMembers(type.readOnly),
    signals: describeMembers(type.signals),
    methods: [...type.methods.keys()],
    children: type.children,
    slots: [...type.slots, ...[...type.properties.keys()].filter((key) => WIDGET_PROPERTIES.has(key))],
    layoutChild: describeMembers(type.layoutChild ? controlClass(type.layoutChild).properties : []),
  };
}

export function describeControls(): Record<string, ControlDescription> {
  return Object.fromEntries(controlTypes.map((name) => [name, describeControl(name)]));
}
