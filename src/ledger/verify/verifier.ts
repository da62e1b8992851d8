import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type pg from 'pg';
import { HOUR_MS } from '../../platform/clock.js';
import { Connections } from '../../platform/database/connection.js';
import type { StoredFigures } from './chain-check.js';
import { checkCapCounts } from './check-cap-counts.js';
import { checkCorrections } from './check-corrections.js';
import { checkMembers } from './check-members.js';
import { PartnerCheck } from './check-partners.js';
import { Findings, type Problem } from './findings.js';

export interface Verification {
  ok: boolean;
  entries: number;
  /** The first hundred. */
  problems: Problem[];
}

/** Recomputes the books from the entries, on one snapshot, while writes go on. */
@Injectable()
export class Verifier implements OnApplicationShutdown {
  private readonly pool: pg.Pool;

  constructor(connections: Connections) {
    // One at a time, for as long as it takes.
    this.pool = connections.openPool({ max: 1, query_timeout: 0, connectionTimeoutMillis: HOUR_MS });
  }

  async verify(): Promise<Verification> {
    const client = await this.pool.connect();
    try {
      await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL cursor_tuple_fraction = 1');
      return await recompute(client);
    } finally {
      client.release(true);
    }
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.end();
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
  await checkCorrections(client, findings);
  return { ok: findings.problems.length === 0, entries, problems: findings.problems };
}
