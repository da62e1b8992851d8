import { groupBy } from '../../platform/group-by.js';
import { nextSlice } from '../../platform/time-slices.js';
import { debtsAt } from './debts.js';
import { liabilityOf, type Liability } from './liability.js';
import type { Period } from './months.js';
import type { SnapshotSql } from './sql.js';
import { headingOf, statementOf, type Statement } from './statement.js';
import { sumsFor } from './sums.js';

export interface ComputedMonth {
  liability: Liability;
  /** By partner's ID, for each that had a budget or any movement. */
  statements: Map<number, Statement>;
}

/** Works a month out from the entries. `openStarts` is from `openRateStarts`. */
export async function computeMonth(
  sql: SnapshotSql,
  period: Period,
  isClosed: boolean,
  openStarts: string,
): Promise<ComputedMonth> {
  const heading = headingOf(period, isClosed);
  const sums = await sumsFor(sql, period, null, openStarts);
  const [debt] = await debtsAt(sql, [period.endsAt]);
  const byPartner = groupBy(sums, ({ partnerId }) => partnerId);
  const partners = await sql.query<{ id: number; clientId: string; name: string }[]>(
    'SELECT id, client_id AS "clientId", name FROM partners WHERE id = ANY($1) ORDER BY id',
    [[...byPartner.keys()]],
  );
  const statements = new Map<number, Statement>();
  for (const partner of partners) {
    statements.set(partner.id, statementOf(partner, heading, byPartner.get(partner.id) ?? []));
    // Exact arithmetic is slow, so other requests are served between one statement and the next.
    await nextSlice();
  }
  return { liability: liabilityOf(heading, sums, debt), statements };
}
