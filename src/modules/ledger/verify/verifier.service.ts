import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { Snapshots } from '../../../platform/database/snapshots.service.js';
import type { StoredFigures } from './chain-check.js';
import { checkCapCounts } from './check-cap-counts.js';
import { CORRECTION_FAULTS } from './check-corrections.js';
import { checkIssueDays } from './check-issue-days.js';
import { checkMembers } from './check-members.js';
import { checkOrigins } from './check-origins.js';
import { PartnerCheck } from './check-partners.js';
import { PURCHASE_FAULTS } from './check-purchases.js';
import { TRANSFER_FAULTS } from './check-transfers.js';
import { VOUCHER_FAULTS } from './check-vouchers.js';
import { Findings, type Problem } from './findings.js';
import { reportFaults } from './rule-queries.js';

export interface Verification {
  ok: boolean;
  entries: number;
  /** The first hundred. */
  problems: Problem[];
}

/** Recomputes the books from the entries, on one snapshot, while writes go on. */
@Injectable()
export class Verifier {
  constructor(private readonly snapshots: Snapshots) {}

  verify(): Promise<Verification> {
    return this.snapshots.read(recompute, { needsPrimary: true });
  }
}

async function recompute(client: pg.ClientBase): Promise<Verification> {
  const findings = new Findings();
  const partners = new PartnerCheck(findings);
  let entries = 0;
  const count = (entry: StoredFigures): void => {
    entries += 1;
    partners.count(entry);
  };
  await partners.checkTopUps(client, count);
  await checkMembers(client, findings, count);
  await partners.checkAccounts(client);
  await checkCapCounts(client, findings);
  await checkOrigins(client, findings);
  await checkIssueDays(client, findings);
  await reportFaults(client, CORRECTION_FAULTS, findings);
  await reportFaults(client, VOUCHER_FAULTS, findings);
  await reportFaults(client, PURCHASE_FAULTS, findings);
  await reportFaults(client, TRANSFER_FAULTS, findings, { areEntries: true });
  return { ok: findings.problems.length === 0, entries, problems: findings.problems };
}
