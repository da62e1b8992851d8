import type { KeyObject } from 'node:crypto';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../../../../platform/package.js';
import type { SigningJob } from './worker.js';

const WORKER_FILE = packageFile('dist/src/modules/auth/oidc/signing/worker.js');

interface PendingSignature {
  resolve: (signature: Uint8Array) => void;
  reject: (error: Error) => void;
}

/** A thread that makes signatures one after another. If it fails or is stopped, so do all that wait for it. */
export class SigningThread {
  isRunning = true;
  private readonly worker = new Worker(WORKER_FILE, { execArgv: [] });
  /** In the order in which the thread will answer. */
  private readonly pending: PendingSignature[] = [];

  constructor() {
    this.worker.on('message', (signature: Uint8Array) => this.pending.shift()?.resolve(signature));
    this.worker.on('error', (error: Error) => this.fail(error));
  }

  get isIdle(): boolean {
    return this.pending.length === 0;
  }

  sign(data: Uint8Array, key: KeyObject): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      // A small Buffer is a view of a shared pool, all of which would be sent with it.
      this.worker.postMessage({ data: new Uint8Array(data), key } satisfies SigningJob);
      this.pending.push({ resolve, reject });
    });
  }

  async stop(): Promise<void> {
    this.fail(new Error('The signing thread was stopped.'));
    await this.worker.terminate();
  }

  private fail(error: Error): void {
    this.isRunning = false;
    for (const { reject } of this.pending.splice(0)) reject(error);
  }
}
