import type { MirrorNode, MirrorUpdate } from '../../protocol/internal/mirror.js';
import { splitText, type PageMessage } from '../../protocol/internal/viewer-link.js';
import { createElement, describe, isChildless, isControl, isField, type Field } from './aria.js';

/** How long an element shows what an action is expected to do, if the surface says nothing of it. */
const EXPECT_MS = 1500;

interface Entry {
  node: MirrorNode;
  readonly element: HTMLElement;
  /** A field's selection as the surface knows it. Any other was made by assistive technology. */
  selection?: string;
  /** What a click should make of `aria-checked`. An update that left before the click must not undo it. */
  checked?: string;
  timer?: number;
}

const selectionOf = (field: Field): string => `${field.selectionStart} ${field.selectionEnd}`;

/** A surface's controls and regions as invisible ARIA elements over its picture. A real pointer goes through to the stage. */
export class Mirror {
  isLive = false;
  readonly #entries = new Map<number, Entry>();
  readonly #byElement = new WeakMap<EventTarget, Entry>();
  /** In reading order. */
  #order: Entry[] = [];
  #viewOnly = false;
  /** Whether the page's focus follows the surface's. Fingers and `node` leaves need the hidden field instead. */
  #follows = true;
  #followed?: Entry;
  #movingFocus = false;
  #composing?: Entry;
  #lastPointerWasTouch = false;
  /** The field in which a finger is selecting, with the browser's own handles and menu. */
  #touched?: Entry;
  /** The Tab that has yet to be answered. */
  #tab?: { from: Entry; backwards: boolean; time: number };
  /** The controls from which GTK has been seen to wrap around, forwards and backwards. */
  readonly #ends: (Entry | undefined)[] = [];

  constructor(
    private readonly container: HTMLElement,
    private readonly field: HTMLElement,
    private readonly ring: HTMLElement,
    private readonly send: (message: PageMessage) => void,
  ) {
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (entry: Entry, event: HTMLElementEventMap[Name]) => void,
    ): void =>
      container.addEventListener(name, (event) => {
        const entry = this.#byElement.get(event.target!);
        if (entry && !this.#viewOnly) listener(entry, event);
      });
    on('focusin', (entry) => {
      this.#placeRing();
      if (this.#movingFocus) return;
      this.#follows = true;
      if (this.#lastPointerWasTouch && isField(entry.element) && entry.element.type !== 'password')
        this.#touched = entry;
      send({ type: 'control', key: entry.node.key, verb: 'focus' });
    });
    on('focusout', () => {
      this.#touched = undefined;
      ring.hidden = true;
    });
    document.addEventListener('selectionchange', () => this.#touched && this.#sendSelection(this.#touched));
    // A phone's keyboard rewrites the words that it finds in a field, so typing goes on in the empty, hidden one.
    for (const name of ['paste', 'cut', 'beforeinput', 'compositionend'] as const) {
      on(name, (entry) => entry === this.#touched && setTimeout(() => this.#leaveTouched()));
    }
    on('cut', (entry) => this.#sendSelection(entry));
    on('click', (entry, event) => this.#click(entry, event));
    on('keydown', (entry) => this.#sendSelection(entry));
    on('paste', (entry) => this.#sendSelection(entry));
    on('beforeinput', (entry, event) => this.#edit(entry, event));
    on('compositionstart', (entry) => {
      this.#sendSelection(entry);
      this.#composing = entry;
    });
    on('compositionend', (entry) => {
      this.#composing = undefined;
      this.#expect(entry);
    });
    // A tool that sets a field's value outright gives no `beforeinput`.
    on('input', (entry, event) => {
      if (this.#composing || (event as InputEvent).inputType || !isField(entry.element)) return;
      send({ type: 'control', key: entry.node.key, verb: 'select' });
      for (const type of ['key-down', 'key-up'] as const) send({ type, key: 'Delete', repeat: false, modifiers: [] });
      for (const text of splitText(entry.element.value)) send({ type: 'text', text });
      this.#expect(entry);
    });
    container.parentElement!.addEventListener('pointerdown', ({ target, pointerType }) => {
      const entry = this.#byElement.get(target!);
      this.#follows = pointerType !== 'touch' && entry !== undefined && isControl(entry.node);
      this.#tab = undefined;
      this.#lastPointerWasTouch = pointerType === 'touch';
    });
    field.addEventListener('focus', () => setTimeout(() => this.#followFocus(), EXPECT_MS / 10));
  }

  get isEmpty(): boolean {
    return this.#order.length <= 1;
  }

  get touchSelection(): string | undefined {
    const field = this.#touched?.element;
    return isField(field) ? field.value.slice(field.selectionStart!, field.selectionEnd!) : undefined;
  }

  /** A new connection sends every node again. */
  reset(viewOnly: boolean): void {
    this.#viewOnly = viewOnly;
    this.#entries.clear();
    this.#order = [];
    this.#composing = this.#tab = this.#touched = undefined;
    this.ring.hidden = true;
    this.container.replaceChildren();
  }

  update({ root, nodes, removed }: MirrorUpdate): void {
    const hadFocus = this.container.contains(document.activeElement);
    for (const key of removed) {
      this.#entries.get(key)?.element.remove();
      this.#entries.delete(key);
    }
    for (const node of nodes) {
      const known = this.#entries.get(node.key);
      const entry = known ?? { node, element: createElement(node) };
      const textOf = ({ value, selection }: MirrorNode): string => JSON.stringify([value, selection]);
      const textChanged = !known || textOf(known.node) !== textOf(node);
      entry.node = node;
      this.#entries.set(node.key, entry);
      this.#byElement.set(entry.element, entry);
      this.#write(entry, textChanged);
    }
    this.#order = [];
    this.#arrange(this.container, [root], this.#entries.get(root)!.node.rect, new Set());
    if (hadFocus && !this.container.contains(document.activeElement)) this.field.focus({ preventScroll: true });
    this.#noteWrap();
    this.#followFocus();
    if (this.isLive) return;
    const hasStops = this.#hasTabStops;
    for (const { element, node } of this.#order) element.tabIndex = hasStops && isControl(node) ? 0 : -1;
    this.#placeRing();
  }

  /** On a drawn surface whose program keeps no focus, Tab is the browser's, and Enter and Space click a region. */
  takesKey(event: KeyboardEvent): boolean {
    if (event.ctrlKey || event.altKey || event.metaKey || !this.#hasTabStops) return false;
    if (event.key === 'Tab') return true;
    const entry = this.#byElement.get(event.target!);
    if (!entry || isField(entry.element) || !['Enter', ' '].includes(event.key)) return false;
    event.preventDefault();
    if (event.type === 'keydown') entry.element.click();
    return true;
  }

  get #hasTabStops(): boolean {
    return !this.isLive && !this.#viewOnly && !this.#focused && this.#order.some(({ node }) => isControl(node));
  }

  /** The mirror is invisible, outlines and all, so the browser's focus needs a mark of its own. */
  #placeRing(): void {
    const focused = this.#hasTabStops && this.container.querySelector(':focus');
    this.ring.hidden = !focused;
    if (!focused) return;
    const { x, y, width, height } = focused.getBoundingClientRect();
    Object.assign(this.ring.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  }

  #leaveTouched(): void {
    if (!this.#touched || this.#composing) return;
    this.#follows = false;
    this.field.focus({ preventScroll: true });
  }

  /** Hears of a Tab, and says whether it goes past the last control, or before the first. */
  tabLeaves(backwards: boolean): boolean {
    this.#follows = true;
    const from = this.#focused;
    const unanswered = this.#tab !== undefined && performance.now() - this.#tab.time < EXPECT_MS;
    if (!from || unanswered) return false;
    this.#tab = { from, backwards, time: performance.now() };
    // A text view types a Tab.
    if (from.node.states.includes('multiline') && !from.node.states.includes('readonly')) return false;
    const controls = this.#order.filter(({ node }) => isControl(node));
    return from === controls.at(backwards ? 0 : -1) || from === this.#ends[Number(backwards)];
  }

  get #focused(): Entry | undefined {
    return this.#order.findLast(({ node }) => node.states.includes('focused'));
  }

  #noteWrap(): void {
    const to = this.#focused;
    if (!this.#tab || !to || to === this.#tab.from) return;
    const { from, backwards } = this.#tab;
    const wentBack = this.#order.indexOf(to) < this.#order.indexOf(from);
    if (wentBack !== backwards) this.#ends[Number(backwards)] = from;
    else if (this.#ends[Number(backwards)] === from) this.#ends[Number(backwards)] = undefined;
    this.#tab = undefined;
  }

  #followFocus(): void {
    const focused = this.#focused;
    if (this.#viewOnly || !this.#follows || this.#composing) return;
    if (focused === this.#followed && document.activeElement !== this.field) return;
    this.#followed = focused;
    if (!this.container.parentElement!.contains(document.activeElement)) return;
    this.#movingFocus = true;
    (focused?.element ?? this.field).focus({ preventScroll: true });
    this.#movingFocus = false;
  }

  /** Bounds are shares of the parent's, so they stay true when the picture is shrunk. */
  #arrange(
    parent: HTMLElement,
    keys: number[],
    [left, top, across, down]: MirrorNode['rect'],
    seen: Set<number>,
  ): void {
    let next = parent.firstElementChild;
    for (const key of keys) {
      const entry = this.#entries.get(key);
      if (!entry || seen.has(key)) continue;
      seen.add(key);
      this.#order.push(entry);
      const { element, node } = entry;
      if (element === next) next = next.nextElementSibling;
      else parent.insertBefore(element, next);
      const [x, y, width, height] = [node.rect[0], node.rect[1], node.rect[2] || 1, node.rect[3] || 1];
      const share = (length: number, whole: number): string => `${(100 * length) / (whole || 1)}%`;
      Object.assign(element.style, {
        left: share(x - left, across),
        top: share(y - top, down),
        width: share(width, across),
        height: share(height, down),
      });
      if (!isChildless(node)) this.#arrange(element, [...node.children], [x, y, width, height], seen);
      else keys.splice(keys.indexOf(key) + 1, 0, ...node.children);
      if (!node.states.includes('haspopup')) continue;
      for (const child of node.children) this.#entries.get(child)?.element.style.setProperty('z-index', '1');
    }
  }

  #write(entry: Entry, withText: boolean): void {
    const { element, node } = entry;
    describe(element, node);
    if (entry.checked === element.ariaChecked) entry.checked = undefined;
    if (entry.checked) element.ariaChecked = entry.checked;
    if (!isField(element)) return;
    if (this.#viewOnly) element.readOnly = true;
    if (!withText || entry === this.#composing) return;
    // One mark stands for a password that was typed here, so that there is something to select and replace.
    const text = node.states.includes('protected') ? element.value && '•' : String(node.value ?? '');
    if (element.value !== text) element.value = text;
    else if (entry === this.#touched) return;
    const [anchor, caret] = node.selection?.map((at) => [...text].slice(0, at).join('').length) ?? [];
    const [start, end] = [anchor ?? text.length, caret ?? text.length];
    element.setSelectionRange(Math.min(start, end), Math.max(start, end), end < start ? 'backward' : 'forward');
    entry.selection = selectionOf(element);
  }

  #expect(entry: Entry): void {
    if (isField(entry.element)) entry.selection = selectionOf(entry.element);
    clearTimeout(entry.timer);
    entry.timer = window.setTimeout(() => {
      entry.checked = undefined;
      this.#write(entry, true);
    }, EXPECT_MS);
  }

  #click(entry: Entry, { detail }: MouseEvent): void {
    const { element, node } = entry;
    if (node.states.includes('disabled')) return;
    // A click that counts presses came from a pointer, whose presses have been sent.
    if (detail === 0) this.send({ type: 'control', key: node.key, verb: 'activate' });
    if (!element.ariaChecked) return;
    element.ariaChecked = entry.checked = String(node.role.endsWith('radio') || element.ariaChecked !== 'true');
    this.#expect(entry);
  }

  #edit(entry: Entry, { data, inputType }: InputEvent): void {
    const { element } = entry;
    if (!isField(element) || inputType !== 'insertText' || data === null) return;
    this.#sendSelection(entry);
    element.setRangeText(data, element.selectionStart!, element.selectionEnd!, 'end');
    this.#expect(entry);
  }

  #sendSelection(entry: Entry): void {
    const { element, node } = entry;
    if (!isField(element) || this.#composing || selectionOf(element) === entry.selection) return;
    entry.selection = selectionOf(element);
    const [start, end] = [element.selectionStart!, element.selectionEnd!];
    const offset = (at: number): number => [...element.value.slice(0, at)].length;
    const selection: [number, number] = [offset(start), end === element.value.length ? -1 : offset(end)];
    this.send({ type: 'control', key: node.key, verb: 'select', selection });
  }
}
