// The service's process loads this first. It records each time that its event loop was held for more than 10 ms.
import { appendFileSync } from 'node:fs';

const TICK_MS = 2;
let lastMs = performance.now();

setInterval(() => {
  const delayMs = performance.now() - lastMs - TICK_MS;
  if (delayMs > 10) appendFileSync(process.env.BENCH_DELAYS_FILE as string, `${Date.now()} ${delayMs}\n`);
  lastMs = performance.now();
}, TICK_MS).unref();
