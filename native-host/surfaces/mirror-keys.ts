import type { MirrorNode } from '../../protocol/internal/mirror.js';
import type { AccessibleNode } from '../../protocol/methods/accessibility.js';

export const flatten = (node: AccessibleNode): AccessibleNode[] => [node, ...node.children.flatMap(flatten)];

/** Gives a surface's accessible nodes keys, by which a page follows and works them. */
export class MirrorKeys {
  #keys = new Map<string, number>();
  #lastKey = 0;

  /** `identityOf` is the same for a node in each reading. Nodes that share one are told apart by their order. */
  constructor(private readonly identityOf: (node: AccessibleNode) => string) {}

  read(root: AccessibleNode, more?: (node: AccessibleNode) => Partial<MirrorNode>): MirrorNode[] {
    const names = this.#name(root);
    this.#keys = new Map([...names.values()].map((name) => [name, this.#keys.get(name) ?? ++this.#lastKey]));
    const keyOf = (node: AccessibleNode): number => this.#keys.get(names.get(node)!)!;
    return [...names.keys()].map((node) => {
      const { role, name, description, value, range, states, rect } = node;
      const [key, children] = [keyOf(node), node.children.map(keyOf)];
      const fields = { key, role, name, description, value, range, states, rect, children, ...more?.(node) };
      return Object.fromEntries(Object.entries(fields).filter(([, field]) => field !== undefined)) as MirrorNode;
    });
  }

  /** Finds only what a user could reach: nothing that is disabled, or behind a modal dialog. */
  find(root: AccessibleNode, key: number): AccessibleNode | undefined {
    const names = this.#name(root);
    const modal = [...names.keys()].findLast(({ states }) => states.includes('modal'));
    const node = flatten(modal ?? root).find((each) => this.#keys.get(names.get(each)!) === key);
    return node?.states.includes('disabled') ? undefined : node;
  }

  #name(root: AccessibleNode): Map<AccessibleNode, string> {
    const counts = new Map<string, number>();
    return new Map(
      flatten(root).map((node) => {
        const identity = this.identityOf(node);
        const count = counts.get(identity) ?? 0;
        counts.set(identity, count + 1);
        return [node, `${count} ${identity}`];
      }),
    );
  }
}
