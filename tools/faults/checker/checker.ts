import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { History } from '../history.js';
import { checkAnswers } from './answers.js';
import { checkExpiry, checkWebhooks } from './due.js';
import { checkHolds } from './holds.js';
import { readRows } from './rows.js';
import { checkRules } from './rules.js';

/** Judges a run from the clients' history and the database's rows. It shares no code with the service. */
export async function check(database: pg.Client, history: History, patienceMs: number): Promise<string[]> {
  const deadlineMs = Date.now() + patienceMs;
  for (;;) {
    const rows = await readRows(database);
    const outstanding = [...checkWebhooks(history), ...checkExpiry(history, rows)];
    if (outstanding.length === 0 || Date.now() > deadlineMs)
      return [
        ...checkAnswers(history, rows),
        ...checkRules(history, rows),
        ...checkHolds(history, rows),
        ...outstanding,
      ];
    await sleep(2000);
  }
}
