import { applyCommand } from '../../../src/modules/ledger/apply-command.js';
import { operationOf } from '../../../src/modules/ledger/commands.js';
import { digestOf } from '../../../src/modules/ledger/idempotency/record.js';
import { BatchState } from '../../../src/modules/ledger/state/batch-state.js';
import { MemberState } from '../../../src/modules/ledger/state/member-state.js';
import { NO_NOTES } from '../../../src/modules/ledger/transaction.js';

/** Noon in Harare. */
export const NOW = Date.parse('2026-03-10T10:00:00Z');

const NEW_CHAIN = { chainLength: 0, chainHash: null };
const NO_CAPS = { dailyCap: null, monthlyCap: null };

/** A batch's state with no database: partner 1, and members who are linked to it unless they say otherwise. */
export function givenState({ members = { a: {} }, partner = {}, programme = {} } = {}) {
  const state = new BatchState(
    { timeZone: 'Africa/Harare', lateEarnDays: 7, closedUntil: null, ...NO_CAPS, ...programme },
    [
      {
        id: 1,
        clientId: 'shop',
        name: 'Shop',
        budget: 1000,
        redeemed: 0,
        entryCount: 0,
        dailyIssueLimit: null,
        issueDay: null,
        ...NEW_CHAIN,
        ...NO_CAPS,
        ...partner,
      },
    ],
    NOW,
  );
  for (const [id, { balance = 0, status = 'active', isLinked = true }] of Object.entries(members)) {
    const member = new MemberState(
      {
        id,
        balance,
        earned: balance,
        spent: 0,
        adjusted: 0,
        expired: 0,
        ...NEW_CHAIN,
        capCounts: [],
        countedFrom: '-infinity',
      },
      status,
    );
    if (isLinked) member.linkedPartnerIds.add(1);
    state.loadMember(member);
  }

  /** `operation` is a registered operation's name, or one of the test's own. */
  function apply(operation, { reference = null, ...fields } = {}) {
    const name = operation.name ?? operation;
    const command = { operation: name, partnerId: 1, memberId: 'a', notes: { ...NO_NOTES, reference }, ...fields };
    const applied = operation.name ? operation : operationOf(command);
    return applyCommand(applied, command, state, digestOf(applied.caller(command), command.key));
  }

  /** The last entry, ready to be corrected. */
  function lastAsOriginal() {
    const { id, operation, amount, capDay } = state.changes.entries.at(-1);
    state.originals.set(id, { corrected: 0, expired: 0 });
    return { id, operation, amount, capDay };
  }

  return { state, apply, lastAsOriginal, entries: state.changes.entries };
}

/** The refusal's code, or else the balance afterwards. */
export const codeOrBalance = (outcome) => outcome.code ?? outcome.data.balance;
