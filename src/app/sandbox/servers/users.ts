import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';
import { commandOf } from './processes.js';

const LOCK_OPTIONS = { stale: 5000, retries: { retries: 6000, factor: 1, minTimeout: 100 } };

/**
 * The processes that are using a folder's servers: the sandbox, and any command run beside it. The last to leave
 * stops the servers, including ones that a killed process left running.
 */
export class ServerUsers {
  private readonly folder: string;

  constructor(home: string) {
    this.folder = join(home, 'users');
    mkdirSync(this.folder, { recursive: true });
  }

  join<Started>(start: () => Promise<Started>): Promise<Started> {
    return this.alone(() => {
      writeFileSync(join(this.folder, String(process.pid)), commandOf(process.pid) ?? '');
      return start();
    });
  }

  leave(stop: () => Promise<unknown>): Promise<void> {
    return this.alone(async () => {
      for (const name of readdirSync(this.folder)) {
        const [pid, file] = [Number(name), join(this.folder, name)];
        if (pid === process.pid || commandOf(pid) !== readFileSync(file, 'utf8')) rmSync(file);
      }
      if (readdirSync(this.folder).length === 0) await stop();
    });
  }

  private async alone<Result>(work: () => Promise<Result>): Promise<Result> {
    const release = await lockfile.lock(this.folder, LOCK_OPTIONS);
    try {
      return await work();
    } finally {
      await release();
    }
  }
}
