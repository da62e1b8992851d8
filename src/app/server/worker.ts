// The program of each server process when there are several. The first process tells it when to start and stop.
import cluster, { type Worker } from 'node:cluster';
import { messageOf } from '../../platform/errors.js';
import { createLog } from '../../platform/log.js';
import { Settings } from '../../platform/settings/settings.js';
import type { Order, Report } from './processes.js';
import { isRelayed, relayedMonitor, type RelayMessage } from './readings-relay.js';
import { startServer, type Server } from './server.js';

const monitor = relayedMonitor(cluster.worker as Worker);
let starting: Promise<Server | undefined> | undefined;

function report(message: Report, then?: () => void): void {
  process.send?.(message, () => then?.());
}

async function start({ mode, environment }: Exclude<Order, 'stop'>['start']): Promise<Server | undefined> {
  const settings = new Settings(mode, environment);
  try {
    const server = await startServer(settings, { log: createLog(settings.logLevel), monitor });
    report('serving');
    return server;
  } catch (error) {
    report({ failure: messageOf(error) }, () => process.exit(1));
    return undefined;
  }
}

let stopping: Promise<void> | undefined;

function stop(): void {
  stopping ??= (async () => {
    await (await starting)?.stop();
    process.exit(0);
  })();
}

process.on('message', (order: Order | RelayMessage) => {
  if (isRelayed(order)) return;
  if (order === 'stop') stop();
  else starting = start(order.start);
});
// Ctrl-C reaches every process at once. The first one has to hear of it before this one ends.
process.on('SIGINT', () => undefined);
process.on('SIGTERM', stop);
report('waiting');
