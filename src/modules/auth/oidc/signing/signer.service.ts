import { sign, type KeyObject } from 'node:crypto';
import { promisify } from 'node:util';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { SECOND_MS } from '../../../../platform/clock.js';
import { SigningThread } from './signing-thread.js';

const MAX_IN_POOL = 8;
/** The thread takes 10 MB, so it is stopped when it has had no work for this long. */
const IDLE_MS = 5 * SECOND_MS;

const signInPool = promisify(sign);

/**
 * Makes RS256 signatures, each of which costs as much CPU time as the rest of a refresh. A few go to Node's thread pool.
 * A burst would have all of the pool's threads compete with the event loop for cores, so it gets one thread instead.
 */
@Injectable()
export class Signer implements OnApplicationShutdown {
  private inPool = 0;
  private thread: SigningThread | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private isShutDown = false;

  async sign(data: Uint8Array, key: KeyObject): Promise<Uint8Array> {
    if (this.inPool >= MAX_IN_POOL && !this.thread?.isRunning && !this.isShutDown) this.startThread();
    if (this.thread?.isRunning) {
      this.idleTimer?.refresh();
      return this.thread.sign(data, key);
    }
    this.inPool += 1;
    return signInPool('sha256', data, key).finally(() => (this.inPool -= 1));
  }

  async onApplicationShutdown(): Promise<void> {
    this.isShutDown = true;
    clearTimeout(this.idleTimer);
    await this.thread?.stop();
  }

  private startThread(): void {
    const thread = (this.thread = new SigningThread());
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => void (thread.isIdle ? thread.stop() : this.idleTimer?.refresh()), IDLE_MS);
  }
}
