/**
 * Resolves at the first Ctrl-C, SIGTERM or hang-up. Call it before starting anything, so that an early signal still
 * leads to a tidy stop. Later ones are ignored: npm passes on a copy of the terminal's own.
 */
export function untilStopped(): Promise<void> {
  // A closed terminal or pipe must not end the process before it has finished its writes.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}
