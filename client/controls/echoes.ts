import { isSame } from './patch.js';

interface Report {
  readonly value: unknown;
  handled: boolean;
}

/**
 * The values that users have lately given to controls. A program that describes a control with one of them is repeating
 * the user, who may have typed more since, so that value is not sent back.
 */
export class Echoes {
  /** By widget and property: the latest report, after any whose handlers are still running. */
  readonly #reports = new Map<string, Map<string, Report[]>>();

  /** Notes a value, and runs its handler. */
  during(widget: string, property: string, value: unknown, handle: () => unknown): void {
    const properties = this.#reports.get(widget) ?? new Map<string, Report[]>();
    const report = { value, handled: false };
    properties.set(property, [...(properties.get(property) ?? []).filter(({ handled }) => !handled), report]);
    this.#reports.set(widget, properties);
    // A handler that fails is an unhandled rejection, like any listener's.
    void (async () => handle())().finally(() => (report.handled = true));
  }

  has(widget: string, property: string, value: unknown): boolean {
    const reports = this.#reports.get(widget)?.get(property) ?? [];
    return reports.some((report) => (!report.handled || report === reports.at(-1)) && isSame(report.value, value));
  }

  forget(widget: string, properties: readonly string[]): void {
    for (const property of properties) this.#reports.get(widget)?.delete(property);
  }

  keepOnly(widgets: ReadonlyMap<string, unknown>): void {
    for (const widget of this.#reports.keys()) if (!widgets.has(widget)) this.#reports.delete(widget);
  }
}
