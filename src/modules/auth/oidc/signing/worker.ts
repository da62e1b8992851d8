import { sign, type KeyObject } from 'node:crypto';
import { parentPort } from 'node:worker_threads';

export interface SigningJob {
  data: Uint8Array;
  key: KeyObject;
}

parentPort?.on('message', ({ data, key }: SigningJob) => parentPort?.postMessage(sign('sha256', data, key)));
