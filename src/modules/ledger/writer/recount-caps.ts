import type pg from 'pg';
import { runPrepared } from '../../../platform/database/prepared.js';
import type { BatchState } from '../state/batch-state.js';
import { type CapCount, firstDayOfMonthAround } from '../state/cap-counts.js';
import type { MemberState } from '../state/member-state.js';
import type { PlannedRead } from './account-reads.js';
import { RECOUNT_CAPS } from './reading-sql.js';

/**
 * Counts from their entries the members whose stored counts do not reach back to an earn's month. That happens once after
 * a merge, and once after the programme starts to take later earns than it did.
 */
export async function recountCaps(client: pg.ClientBase, reads: PlannedRead[], state: BatchState): Promise<void> {
  const countedFrom = state.firstCapDay;
  const members = new Map<string, MemberState>();
  for (const { memberId, read } of reads) {
    const member = memberId === undefined ? undefined : state.member(memberId);
    if (!member || read.capsAtMs === undefined || member.account.countedFrom <= countedFrom) continue;
    if (member.account.countedFrom > firstDayOfMonthAround(read.capsAtMs)) members.set(member.id, member);
  }
  if (members.size === 0) return;

  const values = [[...members.keys()], countedFrom];
  for (const { id, capCounts } of await runPrepared<{ id: string; capCounts: CapCount[] }>(
    client,
    RECOUNT_CAPS,
    values,
  )) {
    const member = members.get(id) as MemberState;
    member.caps.replace(capCounts, countedFrom);
    state.changes.members.add(member.account);
  }
}
