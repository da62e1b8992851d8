import { Injectable } from '@nestjs/common';
import { clientOf } from '../../platform/database/data-source.js';
import {
  moveRows,
  READ_THROUGH_FORMER_IDS,
  type Account,
  type MemberData,
  type MergeContext,
} from '../../platform/database/member-data.js';
import { Activity } from './activity.service.js';
import { Balances } from './balances.service.js';
import { Ledger } from './ledger.service.js';
import { NoteErasure } from './note-erasure.service.js';
import { lockAccounts, recordSpentCredits } from './spent-credits.js';
import { NO_NOTES } from './transaction.js';

const DERIVED_FROM_ENTRIES = {
  merge: READ_THROUGH_FORMER_IDS,
  erase: { keptBecause: 'It holds only sums of entries, which stay.' },
  export: { omittedBecause: 'It holds only sums of the exported transactions.' },
};

/**
 * An unused voucher's Sparks count as not yet spent: if it expires, they need their credits, or they would have no date.
 * The vouchers may already have moved between the merging members `$2`, so each is traced by its spend. Members who have
 * received a transfer need no such allowance, because `live_lots` then falls back on spent credits.
 */
const UNSPENT = `
  SELECT (balance + (
    SELECT coalesce(sum(cost_sparks), 0) FROM vouchers JOIN entries USING (id)
    WHERE vouchers.member_id = ANY ($2) AND status = 'issued' AND entries.member_id = ANY (accounts_of($1))
      AND NOT EXISTS (SELECT FROM transfers WHERE recipient_id = ANY ($3))
  ))::bigint AS unspent FROM member_accounts WHERE member_id = $1`;

/** The member's next earn counts them again, from the entries of all their accounts. */
const FORGET_CAP_COUNTS = `
  UPDATE member_accounts SET cap_counts = '[]', counted_from = 'infinity' WHERE member_id IN ($1, $2)`;

@Injectable()
export class LedgerMemberData {
  readonly tables: MemberData = {
    // Before the balance moves. Otherwise credits that one account has spent would seem to be part of the other's balance.
    spent_credits: {
      ...DERIVED_FROM_ENTRIES,
      merge: { run: (context) => this.recordSpentCredits(context), ...READ_THROUGH_FORMER_IDS },
    },
    member_accounts: {
      merge: { run: (context) => this.moveBalance(context), ...READ_THROUGH_FORMER_IDS },
      erase: { keptBecause: 'The balance is still part of the liability.' },
      export: { field: 'balance', read: (memberId) => this.balances.ofMember(memberId) },
    },
    entries: {
      merge: READ_THROUGH_FORMER_IDS,
      erase: {
        afterCommit: (member) => this.eraseNotes(member),
        keptBecause: 'The books must still verify. Only the free text is cleared.',
      },
      export: { field: 'transactions', stream: (memberId) => this.activity.allTransactions(memberId) },
    },
    transfers: {
      merge: READ_THROUGH_FORMER_IDS,
      erase: { keptBecause: 'The books must still verify. It holds only IDs and figures, and no name.' },
      export: { omittedBecause: "Each is an exported transaction. The history's download names the other member." },
    },
    transfer_lots: {
      merge: READ_THROUGH_FORMER_IDS,
      erase: { keptBecause: "It holds only the dates of Sparks, which may now be another member's." },
      export: { omittedBecause: 'The exported balance gives the next expiry.' },
    },
    credit_tallies: DERIVED_FROM_ENTRIES,
    lot_tallies: DERIVED_FROM_ENTRIES,
    tier_tallies: DERIVED_FROM_ENTRIES,
    holds: {
      merge: { run: moveRows },
      erase: { keptBecause: "Partners still look up their holds. The reason is cleared with the entries' free text." },
      export: { omittedBecause: 'The balance gives the Sparks on hold, and a captured hold is a transaction.' },
    },
    till_codes: {
      merge: { run: moveRows },
      erase: { keptBecause: 'A code has no personal data, and is purged after a day.' },
      export: { omittedBecause: 'A code is a credential.' },
    },
    idempotency_records: {
      merge: { keptBecause: 'A retry that names the old ID must still replay.' },
      erase: { keptBecause: 'A retry must still replay. A record has only hashes, figures and the ID of a row.' },
      export: { omittedBecause: 'A record only points at a transaction or a hold.' },
    },
  };

  constructor(
    private readonly ledger: Ledger,
    private readonly balances: Balances,
    private readonly activity: Activity,
    private readonly notes: NoteErasure,
  ) {}

  private async recordSpentCredits({ manager, member, into }: MergeContext): Promise<void> {
    const ids = [member.id, into.id];
    const accountIds = [...ids, ...member.formerIds, ...into.formerIds];
    const client = await clientOf(manager);
    await lockAccounts(client, ids);
    for (const id of ids) {
      const [{ unspent }] = await manager.query<[{ unspent: number }]>(UNSPENT, [id, ids, accountIds]);
      await recordSpentCredits(client, id, unspent);
    }
  }

  /** Two new entries move the balance. No existing entry is rewritten. */
  private async moveBalance({ manager, member, into }: MergeContext): Promise<void> {
    await this.ledger.submitWithin(manager, {
      operation: 'merge',
      memberId: into.id,
      fromId: member.id,
      key: undefined,
      notes: NO_NOTES,
    });
    await manager.query(FORGET_CAP_COUNTS, [member.id, into.id]);
  }

  private async eraseNotes({ id, formerIds }: Account): Promise<void> {
    for (const accountId of [...formerIds, id]) await this.notes.erase(accountId);
  }
}
