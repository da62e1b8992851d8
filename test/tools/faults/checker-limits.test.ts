import { checkHolds } from '../../../tools/faults/checker/holds.js';
import { checkSpendingLimits, checkTransferLimits } from '../../../tools/faults/checker/limits.js';

const LATE = Date.parse('2026-03-10T23:59+02:00');
const history = {
  spendingLimits: [{ memberId: 'ann', clientId: 'shop', dailyLimit: 30, afterNumber: 1 }],
  transferDailyLimit: 300,
};
const entry = (operation, amount, fields = {}) => {
  return { operation, amount, memberId: 'ann', clientId: 'shop', number: 2, createdMs: LATE, ...fields };
};

function findingsOf(...entries: object[]): string[] {
  return [checkSpendingLimits, checkTransferLimits].flatMap((check) => [
    ...check(history as never, { entries } as never),
  ]);
}

it("holds a member to 30 a day at one shop, from when they set it until Harare's midnight", () => {
  const full = [entry('spend', -10), entry('spend', -20), entry('refund', 20)];
  const others = [{ clientId: 'other' }, { memberId: 'ben' }, { number: 1 }, { createdMs: LATE + 60_000 }];
  expect(findingsOf(...full, ...others.map((fields) => entry('spend', -1, fields)))).toEqual([]);
  expect(findingsOf(...full, entry('spend', -1))).toEqual([
    'The member ann at shop spent 31 on 2026-03-10, past their limit of 30.',
  ]);
});

it('holds a member to 300 Sparks and 200 transfers a day', () => {
  const sends = (count, amount) => Array.from({ length: count }, () => entry('transfer_out', -amount));
  const others = [{ memberId: 'ben' }, { createdMs: LATE + 60_000 }].map((fields) => entry('transfer_out', -1, fields));
  expect([findingsOf(...sends(2, 150), ...others), findingsOf(...sends(200, 1), ...others)]).toEqual([[], []]);
  expect([...findingsOf(...sends(7, 43)), ...findingsOf(...sends(201, 1))]).toEqual([
    expect.stringContaining('sent 301 in 7 transfers'),
    expect.stringContaining('sent 201 in 201 transfers'),
  ]);
});

it.each([
  [11, ['The spend late took Sparks that were held.', 'The hold second was for more than was available.']],
  [20, ['The spend late took Sparks that were held.']],
  [40, []],
])('judges a spend at %i ms against holds of a whole balance, from 10 and 12 until 40 ms', (createdMs, findings) => {
  const entries = [
    entry('earn', 10, { createdMs: 1, balanceAfter: 10 }),
    entry('spend', -3, { id: 'late', createdMs, balanceAfter: 7, reference: null }),
  ];
  const hold = { memberId: 'ann', status: 'held', expiresMs: 40 };
  const holds = [
    { ...hold, id: 'first', amount: 8, createdMs: 10 },
    { ...hold, id: 'second', amount: 2, createdMs: 12 },
  ];
  expect([...checkHolds({ operations: [] } as never, { entries, holds } as never)]).toEqual(findings);
});
