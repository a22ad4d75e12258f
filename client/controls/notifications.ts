/** The signal that reports a property: `notify::visible-child-name`. */
export function notifySignal(property: string): string {
  return `notify::${property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The property that a signal reports, if it is a `notify::`. */
export function notifiedProperty(signal: string): string | undefined {
  if (!signal.startsWith('notify::')) return undefined;
  return signal.slice('notify::'.length).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
