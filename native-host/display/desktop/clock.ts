/** Wayland's time: milliseconds on the monotonic clock, which GTK compares with its own. */
export function timestamp(): number {
  return Number((process.hrtime.bigint() / 1_000_000n) & 0xffffffffn);
}
