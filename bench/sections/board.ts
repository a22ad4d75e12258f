import { Snapshot, type Client, type Command, type Frame, type Resources, type Surface } from '../../client/index.js';
import { CARDS, card, cardOrigin, cardsFrame } from '../scenes/basic.js';
import type { RAW } from './frames.js';

export interface Board {
  surface: Surface;
  /** Gives some cards, by default one, colours and text that no card has had. */
  change(round: number, cards?: readonly number[]): Promise<Frame>;
}

let lastFrame = 0;

/** The cards scene as a surface, with a node for each card, and `overlay` on top. */
export async function cardsBoard(
  client: Client,
  format: typeof RAW | 'none',
  overlay: readonly Command[] = [],
): Promise<Board> {
  const { width, height, commands } = cardsFrame(0);
  const surface = await client.createSurface({ width, height, format });
  const id = (index: number): string => `${surface.id}/card-${index}`;
  const nodes = (cards: readonly number[]): Resources => {
    const frame = ++lastFrame;
    return Object.fromEntries(cards.map((index) => [id(index), { type: 'node', commands: card(index, frame) }]));
  };
  const all = Array.from({ length: CARDS }, (_, index) => index);
  const snapshot = new Snapshot().append(commands.slice(0, 1));
  for (const index of all) snapshot.withSave((s) => s.translate(cardOrigin(index)).appendNode(id(index)));
  await surface.present(snapshot.append(overlay), { resources: nodes(all) });
  return { surface, change: (round, cards = [round % CARDS]) => surface.present({ resources: nodes(cards) }) };
}
