// A process whose job runner fails to record three jobs' ends at once, while a fourth job runs. It then stops its jobs.
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { jobLogger } from '../../../dist/src/platform/jobs/job-tables.js';
import { keepRunning } from '../../../dist/src/platform/jobs/kept-running.js';

const pgPool = new pg.Pool({ connectionString: process.argv[2] });
pgPool.on('error', () => undefined).on('connect', () => undefined);

let onRestart;
const restarted = new Promise((resolve) => (onRestart = resolve));
const log = { debug: () => undefined, warn: (message) => /^Jobs have stopped/.test(message) && onRestart() };
const taskList = { wait: ({ ms }) => (ms === undefined ? restarted : sleep(ms)) };

const stop = await keepRunning({ pgPool, logger: jobLogger(log), parsedCronItems: [], concurrency: 4, taskList }, log);
await restarted;
await sleep(1000);
await stop();
await pgPool.end();
console.log('Stopped.');
