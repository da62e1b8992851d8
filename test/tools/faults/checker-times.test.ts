import { dayEndAt, monthEndAt, monthsBetween } from '../../../tools/faults/checker/calendar.js';
import { checkClosedMonths, checkTimeOrder } from '../../../tools/faults/checker/times.js';

const MIDNIGHT = Date.parse('2031-01-01T00:00+02:00');

/** A shop gives Ann 30 just before the year ends, and then Ben 5 and Ann 2 in the new one. */
function goodEntries() {
  const rows = [
    ['top_up', null, 100, -9],
    ['earn', 'ann', 30, -1],
    ['earn', 'ben', 5, 0],
    ['earn', 'ann', 2, 4],
  ] as const;
  return rows.map(([operation, memberId, amount, afterMs], index) => {
    const place = { id: `e${index + 1}`, clientId: 'shop', partnerNumber: index + 1 };
    return { ...place, operation, memberId, amount, createdMs: MIDNIGHT + afterMs };
  });
}

function findingsOf(entries): string[] {
  const trade = { issued: 30, earnCount: 1, reversed: 0, redeemed: 0, refunded: 0 };
  const statement = { clientId: 'shop', openingBudget: 0, topUps: 100, closingBudget: 70, ...trade };
  const history = { startedMs: 0, closedMonths: [{ month: '2030-12', owed: 30, statements: [statement] }] };
  return [checkTimeOrder, checkClosedMonths].flatMap((check) => [...check(history as never, { entries } as never)]);
}

it('finds nothing wrong with books whose times are in order, and whose closed month is whole', () => {
  expect(findingsOf(goodEntries())).toEqual([]);
});

it('finds an entry that is dated before the one that it follows', () => {
  const entries = goodEntries();
  entries[2].createdMs = MIDNIGHT + 5;
  expect(findingsOf(entries)).toEqual(['The entry e4 is dated before the one that it follows for shop.']);
});

it('finds an entry that came into a month after it was closed', () => {
  const entries = goodEntries();
  entries[2].createdMs = MIDNIGHT - 1;
  expect(findingsOf(entries)).toEqual([
    'The month 2030-12 closed with 30 owed, where its entries give 35.',
    'The statement of shop for 2030-12 has issued 30, where its entries give 35.',
    'The statement of shop for 2030-12 has earnCount 1, where its entries give 2.',
    'The statement of shop for 2030-12 has closingBudget 70, where its entries give 65.',
  ]);
});

it("ends days and months at Harare's midnight", () => {
  expect([dayEndAt(MIDNIGHT - 1), monthEndAt(MIDNIGHT - 1)]).toEqual([MIDNIGHT, MIDNIGHT]);
  expect([monthsBetween(MIDNIGHT - 1, MIDNIGHT), monthsBetween(MIDNIGHT, dayEndAt(MIDNIGHT))]).toEqual([1, 0]);
});
