// The entry point of each worker when there are several. The primary process tells it when to start and stop.
import cluster, { type Worker } from 'node:cluster';
import { messageOf } from '../../platform/errors.js';
import { createLog } from '../../platform/log.js';
import { Settings } from '../../platform/settings/settings.js';
import type { PrimaryMessage, WorkerMessage } from './processes.js';
import { isRelayMessage, relayedMonitor, type RelayMessage } from './readings-relay.js';
import { startServer, type Server } from './server.js';

const monitor = relayedMonitor(cluster.worker as Worker);
let starting: Promise<Server | undefined> | undefined;

function report(message: WorkerMessage, then?: () => void): void {
  process.send?.(message, () => then?.());
}

async function start({ mode, environment }: Exclude<PrimaryMessage, 'stop'>['start']): Promise<Server | undefined> {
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

process.on('message', (message: PrimaryMessage | RelayMessage) => {
  if (isRelayMessage(message)) return;
  if (message === 'stop') stop();
  else starting = start(message.start);
});
// Ctrl-C reaches every process at once. A worker waits for the primary to stop it, or it would be replaced.
process.on('SIGINT', () => undefined);
process.on('SIGTERM', stop);
report('waiting');
