import { readdirSync } from 'node:fs';
import { median, milliseconds, ratio, type Figure } from '../samples.js';
import type { Cell, Section } from '../section.js';
import type { StandIn } from '../stand-ins/stand-in.js';

const folder = new URL('../stand-ins/', import.meta.url);

/** The share of the slower request that is saved, from the ratio of the two times. */
function saving({ value, low = value, high = value }: Figure): Figure {
  const percent = (fraction: number): number => 100 * (1 - fraction);
  return { value: percent(value), unit: '%', low: percent(high), high: percent(low) };
}

/** Code of ours that stands in for a library stays only while it saves a tenth of a request, or guards something. */
export const standInsSection: Section = {
  name: 'stand-ins',
  async run(bench) {
    const rows: Cell[][] = [];
    for (const file of readdirSync(folder)
      .filter((name) => name.endsWith('.race.js'))
      .sort()) {
      const { standIn } = (await import(new URL(file, folder).href)) as { standIn: StandIn };
      for await (const { library, request, ours, theirs } of standIn.compare(bench)) {
        const medians = [theirs, ours].map((samples) => milliseconds(median(samples)));
        rows.push([standIn.name, library, request, ...medians, saving(ratio(ours, theirs))]);
      }
    }
    return [
      {
        title: 'Our own code against the libraries that it stands in for',
        columns: ['ours', 'library', 'request', 'with the library', 'with ours', 'saved'],
        rows,
        note:
          'Times are of whole requests, through the socket. The one exception is a PNG with sharp, which a host cannot be ' +
          "told to use: that is the whole request, plus the difference between the two encoders on the request's pixels.",
      },
    ];
  },
};
