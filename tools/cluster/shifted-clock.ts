// Preloaded into a service node. It shifts `Date` by the milliseconds in a file, and follows that file's changes.
// Timers and TLS keep the machine's time.
import { readFileSync } from 'node:fs';

const READ_EVERY_MS = 100;

const readOffsetMs = (): number => Number(readFileSync(process.env.CLOCK_OFFSET_FILE as string, 'utf8'));
let offsetMs = readOffsetMs();
setInterval(() => (offsetMs = readOffsetMs()), READ_EVERY_MS).unref();

const machineNow = Date.now;
Date.now = () => machineNow() + offsetMs;
globalThis.Date = new Proxy(Date, {
  construct: (target, args, newTarget) =>
    Reflect.construct(target, args.length === 0 ? [target.now()] : args, newTarget) as Date,
});
Date.prototype.constructor = Date;
