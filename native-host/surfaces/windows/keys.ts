import type { Modifier } from '../../../protocol/values/input.js';
import type { Pointer } from '../../bindings/bind.js';
import { events, modifierMasks } from '../../bindings/windows.js';

/** The DOM's names for keys that GDK names otherwise. The rest, such as Home and F1, are the same in both. */
const domNames: Record<string, string> = {
  Return: 'Enter',
  BackSpace: 'Backspace',
  ISO_Left_Tab: 'Tab',
  Left: 'ArrowLeft',
  Right: 'ArrowRight',
  Up: 'ArrowUp',
  Down: 'ArrowDown',
  Page_Up: 'PageUp',
  Page_Down: 'PageDown',
  Prior: 'PageUp',
  Next: 'PageDown',
  Super: 'Meta',
  ISO_Level3_Shift: 'AltGraph',
  Caps_Lock: 'CapsLock',
  Num_Lock: 'NumLock',
  Scroll_Lock: 'ScrollLock',
  Menu: 'ContextMenu',
  Print: 'PrintScreen',
  Multi_key: 'Compose',
};

/** Names a key as a browser would, so that a client handles a window's keys and a viewer's alike. */
export function keyName(keyval: number): string {
  const character = events.gdk_keyval_to_unicode(keyval);
  if (character >= 0x20 && character !== 0x7f) return String.fromCodePoint(character);
  const name = (events.gdk_keyval_name(keyval) ?? '').replace(/^KP_|_[LR]$/, '');
  if (name.startsWith('dead_')) return 'Dead';
  return domNames[name] ?? (/^[A-Z][a-z\d]+$/.test(name) ? name : 'Unidentified');
}

const masks: Record<Modifier, number> = {
  shift: modifierMasks['shift-mask'],
  control: modifierMasks['control-mask'],
  alt: modifierMasks['alt-mask'],
  meta: modifierMasks['super-mask'],
};

export function heldModifiers(event: Pointer): Modifier[] {
  const state = events.gdk_event_get_modifier_state(event);
  return (Object.keys(masks) as Modifier[]).filter((name) => state & masks[name]);
}
