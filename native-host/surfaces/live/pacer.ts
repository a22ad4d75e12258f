const FRAME_MS = 1000 / 60;
/** Whoever sends input is taken to watch for this long, so that what it starts, such as a dialog's closing, runs to its end. */
const AFTER_INPUT_MS = 1000;

/** Says when GTK may draw its next frame: at most 60 times a second, and only once someone has taken the last. */
export class Pacer {
  #lastAllowed = 0;
  #watchedUntil = 0;
  #timer?: NodeJS.Timeout;

  constructor(private readonly allowFrame: () => void) {}

  /** Whether the last frame was allowed so lately that a reader who wants the present picture can have that one. */
  get isCurrent(): boolean {
    return performance.now() - this.#lastAllowed < 2 * FRAME_MS;
  }

  /** GTK has been made to draw, out of turn. */
  hurried(): void {
    this.stop();
    this.#lastAllowed = performance.now();
  }

  inputArrived(): void {
    this.#watchedUntil = performance.now() + AFTER_INPUT_MS;
  }

  frameDrawn(): void {
    if (performance.now() < this.#watchedUntil) this.frameTaken();
  }

  frameTaken(): void {
    const due = (): void => {
      this.#timer = undefined;
      this.#lastAllowed = performance.now();
      this.allowFrame();
    };
    this.#timer ??= setTimeout(due, Math.max(0, this.#lastAllowed + FRAME_MS - performance.now())).unref();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
