import { Injectable } from '@nestjs/common';
import { moveRows, type Account, type MemberData, type MergeContext } from '../../platform/database/member-data.js';
import { Activity } from './activity.service.js';
import { Balances } from './balances.service.js';
import { Ledger } from './ledger.service.js';
import { NoteErasure } from './note-erasure.service.js';
import { NO_NOTES } from './transaction.js';

const READ_THROUGH_FORMER_IDS = { keptBecause: "Reads include the rows of a member's former IDs." };
const DERIVED_FROM_ENTRIES = {
  merge: READ_THROUGH_FORMER_IDS,
  erase: { keptBecause: 'It holds only sums of entries, which stay.' },
  export: { omittedBecause: 'It holds only sums of the exported transactions.' },
};

@Injectable()
export class LedgerMemberData {
  readonly tables: MemberData = {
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
    cap_counts: DERIVED_FROM_ENTRIES,
    credit_tallies: DERIVED_FROM_ENTRIES,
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
    idempotency_keys: {
      merge: { keptBecause: 'A retry that names the old ID must still replay.' },
      erase: { keptBecause: "A retry must still replay. The response's free text is cleared with the entries'." },
      export: { omittedBecause: 'A stored response repeats an exported transaction.' },
    },
  };

  constructor(
    private readonly ledger: Ledger,
    private readonly balances: Balances,
    private readonly activity: Activity,
    private readonly notes: NoteErasure,
  ) {}

  /** Two new entries move the balance. No existing entry is rewritten. */
  private async moveBalance({ manager, member, into }: MergeContext): Promise<void> {
    await this.ledger.submitWithin(manager, {
      operation: 'merge',
      memberId: into.id,
      fromId: member.id,
      key: undefined,
      notes: NO_NOTES,
    });
  }

  private async eraseNotes({ id, formerIds }: Account): Promise<void> {
    for (const accountId of [...formerIds, id]) await this.notes.erase(accountId);
  }
}
