/** Past this many, the oldest is dismissed. */
const MOST_PROMPTS = 5;

export interface Prompt {
  readonly text: string;
  readonly action?: { readonly label: string; run(): void };
  dismissed?(): void;
}

/** Whether the user has just pressed something, which a browser demands before it opens a tab or a file chooser. */
export const hasGesture = (): boolean => navigator.userActivation?.isActive ?? false;

/** Questions from the page itself, whose buttons give the gesture that a program's request came without. */
export class Prompts {
  readonly #dismissers = new Set<() => void>();

  constructor(
    private readonly container: HTMLElement,
    private readonly returnFocus: () => void,
  ) {}

  /** Gives a function that withdraws it. */
  show({ text, action, dismissed }: Prompt): () => void {
    const row = this.container.appendChild(document.createElement('div'));
    row.appendChild(document.createElement('span')).textContent = text;
    const withdraw = (): void => {
      if (row.contains(document.activeElement)) this.returnFocus();
      this.#dismissers.delete(dismiss);
      row.remove();
    };
    const addButton = (label: string, run?: () => void): (() => void) => {
      const press = (): void => {
        withdraw();
        run?.();
      };
      row.append(Object.assign(document.createElement('button'), { textContent: label, onclick: press }));
      return press;
    };
    if (action) addButton(action.label, action.run);
    const dismiss = addButton('Dismiss', dismissed);
    const [oldest] = this.#dismissers.add(dismiss);
    if (this.#dismissers.size > MOST_PROMPTS) oldest();
    return withdraw;
  }
}
