import type { Modifier } from '../../protocol/values/input.js';
import { modifiersOf } from './modifiers.js';

const IS_APPLE = /^(Mac|iP)/.test(navigator.platform);

/** A key as a program expects it. With another alphabet, a shortcut is the Latin letter in the same place. */
export function keyOf(event: KeyboardEvent, isLive: boolean): { key: string; modifiers: Modifier[] } {
  let key = event.key.slice(0, 32);
  let modifiers = modifiersOf(event);
  const isShortcut = modifiers.includes('control') || modifiers.includes('meta');
  const letter = /^Key([A-Z])$/.exec(event.code)?.[1];
  if (isShortcut && letter && /^[^\p{Script=Latin}\p{ASCII}]$/u.test(key)) {
    key = event.shiftKey ? letter : letter.toLowerCase();
  }
  if (!isLive || !IS_APPLE || !event.metaKey) return { key, modifiers };
  // GTK has Linux's shortcuts, whatever the user's system.
  modifiers = modifiers.filter((name) => name !== 'meta' && name !== 'control');
  const movement = { ArrowLeft: 'Home', ArrowRight: 'End', ArrowUp: 'Home', ArrowDown: 'End' }[key];
  if (!/^Arrow(Left|Right)$/.test(key)) modifiers.push('control');
  return { key: movement ?? key, modifiers };
}

/** The letter of the editing shortcut that a key is, if it is one. */
export function editingShortcut(key: string, modifiers: Modifier[]): string | undefined {
  const chord = [...modifiers, key.toLowerCase()].join('+');
  return { 'shift+delete': 'x', 'control+insert': 'c' }[chord] ?? /^(?:control|meta)\+([acxyz])$/.exec(chord)?.[1];
}
