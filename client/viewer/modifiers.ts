import type { Modifier } from '../../protocol/values/input.js';

export function modifiersOf(event: MouseEvent | KeyboardEvent): Modifier[] {
  // Windows reports AltGr as Control with Alt, which would make a typed character look like a shortcut.
  const altGraph = event.getModifierState('AltGraph');
  const held = {
    shift: event.shiftKey,
    control: event.ctrlKey && !altGraph,
    alt: event.altKey && !altGraph,
    meta: event.metaKey,
  };
  return (Object.keys(held) as Modifier[]).filter((name) => held[name]);
}
