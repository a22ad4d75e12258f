/** GTK adds up the heights of all rows in 32 bits, which leaves about 200 pixels for each of this many. */
export const MOST_ROWS = 10_000_000;
