import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { SECOND_MS } from '../../platform/clock.js';
import type { Log } from '../../platform/log.js';
import { Settings, type CompleteEnvironment, type Mode } from '../../platform/settings/settings.js';
import { SetupError } from '../../platform/setup-error.js';
import { isRelayMessage, ReadingsRelay, type RelayMessage } from './readings-relay.js';

const RESTART_DELAY_MS = SECOND_MS;

export interface Running {
  stop(): Promise<void>;
}

/** The messages between the primary process and a worker. */
export type PrimaryMessage = { start: { mode: Mode; environment: CompleteEnvironment } } | 'stop';
export type WorkerMessage = 'waiting' | 'serving' | { failure: string };

/** Serves from this process, or from `SPARKS_WORKERS` others that share the port. Resolves when all are listening. */
export async function startProcesses(mode: Mode, environment: CompleteEnvironment, log: Log): Promise<Running> {
  const settings = new Settings(mode, environment);
  if (settings.workers === 1) return (await import('./server.js')).startServer(settings, { log });

  cluster.setupPrimary({ exec: fileURLToPath(new URL('./worker.js', import.meta.url)), args: [] });
  const pool = new WorkerPool({ start: { mode, environment } }, log);
  try {
    await Promise.all(Array.from({ length: settings.workers }, () => pool.add()));
  } catch (error) {
    await pool.stop();
    throw error;
  }
  return pool;
}

class WorkerPool implements Running {
  private readonly workers = new Set<Worker>();
  private readonly relay = new ReadingsRelay();
  private isStopping = false;

  constructor(
    private readonly start: PrimaryMessage,
    private readonly log: Log,
  ) {}

  add(): Promise<void> {
    const worker = cluster.fork();
    this.workers.add(worker);
    // A worker's first message shows that it can answer, so no scrape fails while one is starting.
    worker.once('message', () => this.relay.add(worker));
    // Sending fails only if the worker has just exited, and the `exit` listener below handles that.
    worker.on('error', () => undefined);
    return new Promise((resolve, reject) => {
      worker.on('message', (report: WorkerMessage | RelayMessage) => {
        if (isRelayMessage(report)) return;
        if (report === 'waiting') worker.send(this.isStopping ? 'stop' : this.start);
        else if (report === 'serving') resolve();
        else reject(new SetupError(report.failure));
      });
      worker.on('exit', (code, signal) => {
        reject(new SetupError('A server process ended as it started.'));
        this.workers.delete(worker);
        if (!this.isStopping) this.replace(signal || `exit code ${code}`);
      });
    });
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    const exits = [...this.workers].map((worker) => once(worker.process, 'exit'));
    for (const worker of this.workers) worker.send('stop' satisfies PrimaryMessage);
    await Promise.allSettled(exits);
  }

  private replace(cause: string): void {
    this.log.error(`A server process ended (${cause}). Starting another.`);
    setTimeout(() => {
      if (!this.isStopping) this.add().catch((err: unknown) => this.log.error({ err }, 'It could not start.'));
    }, RESTART_DELAY_MS).unref();
  }
}
