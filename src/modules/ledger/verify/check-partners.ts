import type pg from 'pg';
import { rowsOf } from '../../../platform/database/cursor.js';
import { PARTNER_ACCOUNT_COLUMNS, partnerTotalsAfter, type PartnerAccount, type PartnerTotals } from '../accounts.js';
import type { ChainHead } from '../chain.js';
import { FIGURE_COLUMNS } from '../entry.js';
import { faultInChain, headAfter, type StoredFigures } from './chain-check.js';
import { differences, type Findings } from './findings.js';

const ACCOUNTS = `
  SELECT ${PARTNER_ACCOUNT_COLUMNS}, client_id AS "clientId"
  FROM partner_accounts JOIN partners ON partners.id = partner_id ORDER BY partner_id`;
const TOP_UPS = `SELECT ${FIGURE_COLUMNS} FROM entries WHERE member_id IS NULL ORDER BY partner_id, number`;

const NOTHING: PartnerTotals = { budget: 0, redeemed: 0, entryCount: 0 };

/** Entries come by member, not by time, so a sum may pass 2^53 on its way although the account never did. */
interface Sums extends ChainHead {
  budget: bigint;
  redeemed: bigint;
  entryCount: number;
}

/** Recomputes partners' accounts from the other side of members' entries, and from their chains of top-ups. */
export class PartnerCheck {
  private readonly recomputed = new Map<number, Sums>();

  constructor(private readonly findings: Findings) {}

  count(entry: StoredFigures): void {
    if (entry.partnerId === null) return;
    const sums = this.accountOf(entry.partnerId);
    const change = partnerTotalsAfter(NOTHING, entry);
    sums.budget += BigInt(change.budget);
    sums.redeemed += BigInt(change.redeemed);
    sums.entryCount += change.entryCount;
  }

  /** Shows each top-up to `onEntry`, which must pass it to `count` like any other entry. */
  async checkTopUps(client: pg.ClientBase, onEntry: (entry: StoredFigures) => void): Promise<void> {
    for await (const entry of rowsOf<StoredFigures>(client, 'top_ups', TOP_UPS)) {
      onEntry(entry);
      const account = this.accountOf(entry.partnerId ?? 0);
      const fault = faultInChain(entry, account);
      if (fault) this.findings.add({ entryId: entry.id, message: `The top-up ${entry.id} ${fault}.` });
      Object.assign(account, headAfter(entry));
    }
  }

  async checkAccounts(client: pg.ClientBase): Promise<void> {
    for await (const stored of rowsOf<PartnerAccount & { clientId: string }>(client, 'partner_accounts', ACCOUNTS)) {
      const { clientId } = stored;
      const sums = { ...stored, budget: BigInt(stored.budget), redeemed: BigInt(stored.redeemed) };
      const difference = differences<Sums>(sums, this.accountOf(stored.id));
      const message = `The account of the partner ${clientId} is wrong: ${difference}.`;
      if (difference) this.findings.add({ clientId, message });
      this.recomputed.delete(stored.id);
    }
    for (const id of this.recomputed.keys()) {
      this.findings.add({ message: `There are entries for the partner numbered ${id}, which has no account.` });
    }
  }

  private accountOf(id: number): Sums {
    const none = { budget: 0n, redeemed: 0n, entryCount: 0, chainLength: 0, chainHash: null };
    const account = this.recomputed.get(id) ?? none;
    this.recomputed.set(id, account);
    return account;
  }
}
