import { InvalidArgumentError } from 'commander';

/** A parser for a flag's number. */
export function numberFlag(what: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`Give ${what}.`);
    return value;
  };
}
