import { Gtk, type Control } from '../../client/index.js';
import type { Order } from './order-book.js';

const toCents = (text: string): number =>
  /^\d{1,6}([.,]\d{1,2})?$/.test(text) ? Math.round(100 * Number(text.replace(',', '.'))) : 0;

/** `inputPurpose` chooses a phone's keyboard. */
const FIELDS = {
  customer: { label: 'Customer', inputPurpose: 'name', isValid: Boolean, advice: 'Enter a name.' },
  email: {
    label: 'Email',
    inputPurpose: 'email',
    isValid: (text: string) => /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(text),
    advice: 'Enter an address like ada@example.com.',
  },
  total: {
    label: 'Total in euros',
    inputPurpose: 'number',
    isValid: (text: string) => toCents(text) > 0,
    advice: 'Enter an amount like 49.90.',
  },
} as const;

type Name = keyof typeof FIELDS;
const NAMES = Object.keys(FIELDS) as Name[];

export interface FormListener {
  changed(): void;
  focus(id: string): void;
  submit(order: Omit<Order, 'number' | 'status'>): void;
}

/** GTK does the editing. This hears each field's text, and says what is wrong once the user has tried to submit. */
export class OrderForm {
  #texts = { customer: '', email: '', total: '' };
  #showsErrors = false;

  constructor(private readonly listener: FormListener) {}

  view(): Control {
    return Gtk.Box(
      { id: 'form', orientation: 'vertical', spacing: 12, margin: 16 },
      Gtk.Label({ label: 'New order', cssClasses: ['title-4'], xalign: 0 }),
      NAMES.map((name) => this.#field(name)),
      Gtk.Button({
        label: 'Add order',
        cssClasses: ['suggested-action'],
        marginTop: 6,
        onClicked: () => this.#submit(),
      }),
    );
  }

  #field(name: Name): Control {
    const { label, inputPurpose, advice } = FIELDS[name];
    const isWrong = this.#showsErrors && !this.#isValid(name);
    return Gtk.Box(
      { orientation: 'vertical', spacing: 4 },
      Gtk.Label({ label, xalign: 0 }),
      Gtk.Entry({
        id: name,
        text: this.#texts[name],
        inputPurpose,
        maxLength: 80,
        cssClasses: isWrong ? ['error'] : [],
        accessible: { label, description: isWrong ? advice : '' },
        onNotifyText: (text) => {
          this.#texts[name] = text;
          this.listener.changed();
        },
        onActivate: () => this.#submit(),
      }),
      isWrong && Gtk.Label({ label: advice, cssClasses: ['error', 'caption'], xalign: 0, wrap: true }),
    );
  }

  #isValid(name: Name): boolean {
    return FIELDS[name].isValid(this.#texts[name].trim());
  }

  #submit(): void {
    const { customer, email, total } = this.#texts;
    const wrong = NAMES.find((name) => !this.#isValid(name));
    this.#showsErrors = wrong !== undefined;
    if (!wrong) this.#texts = { customer: '', email: '', total: '' };
    this.listener.changed();
    if (wrong) this.listener.focus(wrong);
    else this.listener.submit({ customer: customer.trim(), email: email.trim(), cents: toCents(total.trim()) });
  }
}
