import { checkAnswers } from '../../../tools/faults/checker/answers.js';
import { checkOpenings } from '../../../tools/faults/checker/openings.js';
import { checkPurchases, checkSums } from '../../../tools/faults/checker/purchases.js';
import { checkPayments, checkShownCodes, withRowsNamed } from '../../../tools/faults/checker/screens.js';
import { checkTransfers } from '../../../tools/faults/checker/transfers.js';
import { PAGE_CASHIER } from '../../../tools/faults/history.js';

const CHECKS = [checkAnswers, checkTransfers, checkPurchases, checkSums, checkPayments, checkShownCodes, checkOpenings];

/** Writes whose answers name no row: from the cashier's page, by USSD, and in a file. */
function goodDay() {
  const [operations, entries, holds] = [{}, {}, {}] as Record<string, Record<string, unknown>>[];
  const onPage = { clientId: 'shop', branch: 'HRE', tillId: 'till', cashier: PAGE_CASHIER };
  const ask = (key, kind, way, fields, answer = {}) =>
    (operations[key] = { key, kind, way, memberId: 'ann', acceptances: [JSON.stringify(answer)], ...fields });
  const blanks = { memberId: 'ann', clientId: null, originalId: null, reason: null, createdMs: 1, balanceAfter: 50 };
  const post = (id, operation, amount, fields = {}) => (entries[id] = { id, operation, amount, ...blanks, ...fields });

  ask('award', 'earn', 'page', { ...onPage, amount: 9, reference: 'award' });
  post('awarded', 'earn', 9, { ...onPage, reference: 'award' });
  const sold = { ...onPage, memberId: 'ann', reference: 'sale' };
  ask('sale', 'purchase', 'page', { ...sold, lines: [{ sku: '', cents: 450 }] });
  post('sold', 'earn', 4, sold);
  const awards = [{ campaignId: null, sparks: 4 }];
  const purchases = [{ ...sold, id: 'sold', total: '4.50', sparks: 4, sparksLeft: 4, clipped: 0, awards }];
  ask('payment', 'payment', 'page', { ...onPage, amount: 7 });
  post('paid', 'spend', -7, onPage);
  for (const status of ['captured', 'held'])
    holds[status] = { ...onPage, id: status, status, memberId: 'ann', amount: 7 };

  ask('gift', 'transfer', 'ussd', { target: 'ben', amount: 5 }, { balance: 50 });
  post('sent', 'transfer_out', -5);
  post('received', 'transfer_in', 5, { memberId: 'ben' });
  ask('code', 'shown_code', 'ussd', { amount: 3 });
  ask('hold', 'hold', 'till', { target: 'code', amount: 3 }, { hold: { id: 'h' } });
  holds.coded = { id: 'h', memberId: 'ann', amount: 3, reason: 'hold' };

  ask('opening', 'opening_balance', 'file', { phone: '+263782000000', amount: 8 });
  return { operations, entries, holds, purchases, openings: [{ phone: '+263782000000', amount: 8 }] };
}

type Day = ReturnType<typeof goodDay>;

function findingsOf({ operations, entries, holds, ...rest }: Day): string[] {
  const offers = [{ clientId: 'shop', rule: { sparks: 1, perCents: 100, excludeCategories: [] }, campaigns: [] }];
  const rows = { ...rest, entries: Object.values(entries), holds: Object.values(holds), tillCodes: [], returns: [] };
  const history = withRowsNamed(
    { startedMs: 0, operations: Object.values(operations), offers } as never,
    rows as never,
  );
  return CHECKS.flatMap((check) => [...check(history, rows as never)]);
}

const again = (rows, name) => (rows.again = { ...rows[name], id: 'again', key: 'again' });
const refuse = (day: Day, key) => (day.operations[key].acceptances = []);

it('finds nothing wrong with writes whose answers name no row, and a hold that the page left open', () => {
  expect(findingsOf(goodDay())).toEqual([]);
});

it.each<[string, (day: Day) => unknown]>([
  ['The earn award was accepted, but is not there', (day) => delete day.entries.awarded],
  ['The earn award is there 2 times', (day) => again(day.entries, 'awarded')],
  ['The earn award was refused, but is there', (day) => refuse(day, 'award')],
  ['The purchase sale was accepted, but is not there', (day) => day.purchases.pop() && delete day.entries.sold],
  ['The purchase sale did not earn its awards', (day) => delete day.entries.sold],
  ['The purchase sale was awarded [5] for 450, not [4]', (day) => (day.purchases[0].awards[0].sparks = 5)],
  ['Nobody made the purchase sold', (day) => refuse(day, 'sale')],
  ['accepted 1 payments of 7 by ann at HRE, but there are 0 spends', (day) => delete day.entries.paid],
  ['but there are 2 spends and 1 captured holds', (day) => again(day.entries, 'paid')],
  ['but there are 1 spends and 2 captured holds', (day) => again(day.holds, 'captured')],
  ['The page accepted 0 payments', (day) => refuse(day, 'payment')],
  ['The transfer gift was accepted, but is not there', (day) => (day.entries.sent.balanceAfter = 45)],
  ['The transfer gift left its sender, but never reached', (day) => (day.entries.received.memberId = 'cy')],
  ['Nobody asked for sent', (day) => again(day.entries, 'sent')],
  ['Nobody asked for sent', (day) => refuse(day, 'gift')],
  ['The shown code code placed 2 holds', (day) => again(day.operations, 'hold')],
  ['The shown code code placed a hold of more than 2', (day) => (day.operations.code.amount = 2)],
  ['The opening balance of +263782000000 is [], not 8', (day) => day.openings.pop()],
  ['The opening balance of +263782000000 is [8,8], not 8', (day) => day.openings.push(day.openings[0])],
  ['Nobody imported an opening balance for +263782000000', (day) => refuse(day, 'opening')],
])('finds in spoilt history %#: %s', (finding, spoil) => {
  const day = goodDay();
  spoil(day);
  expect(findingsOf(day)).toContainEqual(expect.stringContaining(finding));
});
