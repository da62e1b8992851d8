import type pg from 'pg';
import { rowsOf } from '../../../platform/database/cursor.js';
import { MEMBER_ACCOUNT_COLUMNS, memberTotalsAfter, type MemberAccount } from '../accounts.js';
import { entryKindOf } from '../entry-kinds.js';
import { FIGURE_COLUMNS } from '../entry.js';
import { faultInChain, headAfter, type StoredFigures } from './chain-check.js';
import { differences, type Findings } from './findings.js';

const ACCOUNTS = `SELECT ${MEMBER_ACCOUNT_COLUMNS} FROM member_accounts ORDER BY member_id`;
const ENTRIES = `SELECT ${FIGURE_COLUMNS} FROM entries WHERE member_id IS NOT NULL ORDER BY member_id, number`;
const NO_SPARKS = { balance: 0, earned: 0, spent: 0, adjusted: 0, expired: 0, chainLength: 0, chainHash: null };

/** Replays every member's chain beside the stored accounts, both in the order of IDs, and shows each entry to `onEntry`. */
export async function checkMembers(
  client: pg.ClientBase,
  findings: Findings,
  onEntry: (entry: StoredFigures) => void,
): Promise<void> {
  const entries = rowsOf<StoredFigures & { memberId: string }>(client, 'member_entries', ENTRIES);
  let next = await entries.next();

  /** Consumes the entries up to this member's last. Any that come before the member's first belong to no account. */
  async function replay(memberId: string | undefined): Promise<MemberAccount> {
    let account: MemberAccount = { id: memberId ?? '', ...NO_SPARKS };
    let isFaulty = false;
    for (; !next.done && (memberId === undefined || next.value.memberId <= memberId); next = await entries.next()) {
      const entry = next.value;
      onEntry(entry);
      if (entry.memberId !== memberId) {
        report(entry, 'belongs to no account');
        continue;
      }
      const totals = memberTotalsAfter(account, entryKindOf(entry), entry.amount);
      const fault = faultInChain(entry, account) ?? faultInBalance(entry, totals.balance);
      // After the first fault in a chain, the rest mostly follow from it.
      if (fault && !isFaulty) report(entry, fault);
      isFaulty ||= fault !== undefined;
      account = { id: memberId, ...totals, ...headAfter(entry) };
    }
    return account;
  }

  function report({ id, memberId }: StoredFigures & { memberId: string }, fault: string): void {
    findings.add({ entryId: id, memberId, message: `The entry ${id} of the member ${memberId} ${fault}.` });
  }

  for await (const stored of rowsOf<MemberAccount>(client, 'member_accounts', ACCOUNTS)) {
    const difference = differences(stored, await replay(stored.id));
    if (difference) {
      findings.add({ memberId: stored.id, message: `The account of the member ${stored.id} is wrong: ${difference}.` });
    }
  }
  await replay(undefined);
}

function faultInBalance({ balanceAfter }: StoredFigures, balance: number): string | undefined {
  return balanceAfter === balance ? undefined : `leaves a balance of ${balanceAfter} where the entries give ${balance}`;
}
