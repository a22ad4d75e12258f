/** Aborts on Ctrl+C or SIGTERM. Another one later ends the process at once. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  let firstAt: number | undefined;
  const onSignal = (): void => {
    // npm passes on the Ctrl+C that the terminal has also sent us, so only a later signal means "now".
    if (performance.now() - (firstAt ??= performance.now()) > 500) process.exit(1);
    stop.abort();
  };
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  return stop.signal;
}
