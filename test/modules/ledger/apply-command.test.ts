import { hash } from 'node:crypto';
import { hashOf } from '../../../src/modules/ledger/chain.js';
import { MEMBER_ENTRY_KINDS } from '../../../src/modules/ledger/entry-kinds.js';
import { digestOf, Replay } from '../../../src/modules/ledger/idempotency/record.js';
import { asJson } from '../../../src/modules/ledger/idempotency/result-format.js';
import { byPartner, memberBalance } from '../../../src/modules/ledger/operation.js';
import { EARN } from '../../../src/modules/ledger/operations/earn.js';
import { OPERATIONS } from '../../../src/modules/ledger/operations/index.js';
import { Changes } from '../../../src/modules/ledger/state/changes.js';
import { codeOrBalance, givenState, NOW } from './pure-ledger.js';

/** Earns for the buyer, a friend, and the buyer again. Only the first entry has the sale's reference. */
const sharedSale = {
  name: 'shared_sale',
  caller: byPartner,
  fingerprint: ({ memberId, friendId }) => ({ subject: memberId, more: { friendId } }),
  check: () => undefined,
  movements({ memberId, friendId, partnerId, notes }, state) {
    const [member, friend, partner] = [state.member(memberId), state.member(friendId), state.partner(partnerId)];
    return [
      { kind: EARN, member, partner, amount: 10, notes },
      { kind: EARN, member: friend, partner, amount: 5 },
      { kind: EARN, member, partner, amount: 1 },
    ];
  },
  result: memberBalance,
  stored: asJson(),
};

const members = { a: {}, b: {}, c: {} };

it('numbers and chains the entries of a command that comes back to an account', () => {
  const { state, apply, entries } = givenState({ members });
  expect(codeOrBalance(apply(sharedSale, { friendId: 'b', reference: 'R1' }))).toBe(11);
  expect(
    entries.map((entry) => [entry.memberId, entry.number, entry.balanceAfter, entry.partnerNumber, entry.reference]),
  ).toEqual([
    ['a', 1, 10, 1, 'R1'],
    ['b', 1, 5, 2, null],
    ['a', 2, 11, 3, null],
  ]);
  expect([entries[2].hash, state.partner(1).budget]).toEqual([hashOf(entries[2], entries[0].hash), 984]);
});

it('posts none of its entries if the last would pass 2^53 - 1', () => {
  const { state, apply } = givenState({ members: { ...members, a: { balance: Number.MAX_SAFE_INTEGER - 10 } } });
  expect([apply(sharedSale, { friendId: 'b' }).code, state.changes, state.partner(1).budget]).toEqual([
    'invalid_request',
    new Changes(),
    1000,
  ]);
});

it('replays a key for the same second member, and refuses it for another', () => {
  const { apply, entries } = givenState({ members });
  const outcomes = ['b', 'b', 'c'].map((friendId) => apply(sharedSale, { friendId, key: 'k' }));
  expect(outcomes.map((outcome) => outcome.code ?? outcome instanceof Replay)).toEqual([
    false,
    true,
    'idempotency_key_reused',
  ]);
  expect(entries).toHaveLength(3);
});

it('stores a key in the format that later releases must read', () => {
  const { state, apply, entries } = givenState();
  apply('earn', { memberId: 'A', amount: 5, reference: 'R1', key: 'k' });
  const sha256 = (text, digits) => hash('sha256', text, 'hex').slice(0, digits);
  expect(state.changes.keys).toEqual([
    {
      digest: sha256('1:k', 32),
      fingerprint: sha256('earn\na\n5\n\nR1', 16),
      rowId: entries[0].id,
      details: null,
      expiresAtMs: NOW + 86_400_000,
    },
  ]);
});

it('replays an earn by phone after the number has passed to another member', () => {
  const { apply } = givenState({ members });
  const outcomes = ['a', 'b'].map((memberId) => apply('earn', { memberId, phoneHash: 'hash', amount: 5, key: 'k' }));
  expect(outcomes.map((outcome) => outcome instanceof Replay)).toEqual([false, true]);
});

it('frees a key once it has expired', () => {
  const { state, apply } = givenState();
  state.loadIdempotencyRecord({
    digest: digestOf(1, 'k'),
    fingerprint: 'of another request',
    expiresAtMs: NOW,
  });
  expect([codeOrBalance(apply('earn', { amount: 5, key: 'k' })), state.changes.expiredKeys.length]).toEqual([5, 1]);
});

it('registers each operation and each kind of entry under a name of its own', () => {
  for (const names of [
    OPERATIONS.map(({ name }) => name),
    OPERATIONS.flatMap(({ entryKinds }) => entryKinds.map(({ name }) => name)),
  ]) {
    expect([...new Set(names)]).toEqual(names);
  }
});

it("gives a line in the statement to every kind of entry that moves a partner's account", () => {
  const partners = MEMBER_ENTRY_KINDS.filter(({ counterAccount }) =>
    ['budget', 'redemptions'].includes(counterAccount),
  );
  expect(MEMBER_ENTRY_KINDS.filter(({ statementLine }) => statementLine)).toEqual(partners);
});
