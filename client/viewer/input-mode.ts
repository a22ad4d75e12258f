/** How long the keyboard that a tap has raised stays, without the surface's word that such a field has the focus. */
const TAP_MS = 1500;
/** Between two fields GTK has none for a moment, and the keyboard must not drop for that. */
const GAP_MS = 250;

/** Which on-screen keyboard the hidden field asks for. */
export class InputMode {
  #hinted = 'none';
  #isExpecting = false;
  #timer?: number;

  constructor(private readonly field: HTMLElement) {}

  /** A phone raises its keyboard only within a tap, which cannot wait for the hints. */
  expect(mode: string): void {
    this.field.inputMode = mode;
    this.#isExpecting = true;
    this.#followAfter(TAP_MS);
  }

  hint(mode: string): void {
    if (mode === this.#hinted) return;
    this.#hinted = mode;
    if (this.#isExpecting) return;
    if (mode === 'none') this.#followAfter(GAP_MS);
    else this.#follow();
  }

  #followAfter(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#follow(), milliseconds);
  }

  #follow(): void {
    this.#isExpecting = false;
    this.field.inputMode = this.#hinted;
  }
}
