import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { History } from '../history.js';
import { checkAnswers } from './answers.js';
import { checkBonuses } from './bonuses.js';
import { checkCampaigns } from './campaigns.js';
import { checkCoverage, checkJobsRan } from './coverage.js';
import { checkExpiry, checkVoucherWebhooks, checkWebhooks } from './due.js';
import { checkEnrolments } from './enrolments.js';
import { checkHolds } from './holds.js';
import { checkSpendingLimits, checkTillLimits, checkTransferLimits } from './limits.js';
import { checkOpenings } from './openings.js';
import { checkOrigins, checkReferences } from './origins.js';
import { checkPurchases, checkSums } from './purchases.js';
import { checkRecalls } from './recalls.js';
import { readRows, type Rows } from './rows.js';
import { checkRules } from './rules.js';
import { checkPayments, checkShownCodes, withRowsNamed } from './screens.js';
import { checkClosedMonths, checkTimeOrder } from './times.js';
import { checkTransfers } from './transfers.js';
import { checkLapses, checkStock, checkVouchers } from './vouchers.js';

type Check = (history: History, rows: Rows) => Iterable<string>;

/** What jobs do, which may take a while after the last write. */
const EVENTUAL: Check[] = [
  checkWebhooks,
  checkVoucherWebhooks,
  checkExpiry,
  checkLapses,
  checkRecalls,
  checkBonuses,
  checkJobsRan,
];
const IMMEDIATE: Check[] = [
  checkAnswers,
  checkRules,
  checkHolds,
  checkOrigins,
  checkReferences,
  checkTillLimits,
  checkVouchers,
  checkStock,
  checkEnrolments,
  checkPurchases,
  checkSums,
  checkCampaigns,
  checkTransfers,
  checkTransferLimits,
  checkSpendingLimits,
  checkPayments,
  checkShownCodes,
  checkOpenings,
  checkCoverage,
  checkTimeOrder,
  checkClosedMonths,
];

/** Judges a run from the clients' history and the database's rows. It shares no code with the service. */
export async function check(database: pg.Client, history: History, patienceMs: number): Promise<string[]> {
  const deadlineMs = Date.now() + patienceMs;
  for (;;) {
    const rows = await readRows(database);
    const named = withRowsNamed(history, rows);
    const findingsOf = (checks: Check[]): string[] => checks.flatMap((each) => [...each(named, rows)]);
    const outstanding = findingsOf(EVENTUAL);
    if (outstanding.length === 0 || Date.now() > deadlineMs) return [...findingsOf(IMMEDIATE), ...outstanding];
    await sleep(2000);
  }
}
