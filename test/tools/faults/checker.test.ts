import { checkAnswers } from '../../../tools/faults/checker/answers.js';
import { checkVoucherWebhooks } from '../../../tools/faults/checker/due.js';
import { checkEnrolments } from '../../../tools/faults/checker/enrolments.js';
import { checkTillLimits } from '../../../tools/faults/checker/limits.js';
import { checkOrigins, checkReferences } from '../../../tools/faults/checker/origins.js';
import { checkLapses, checkStock, checkVouchers } from '../../../tools/faults/checker/vouchers.js';

const CHECKS = [
  checkAnswers,
  checkOrigins,
  checkReferences,
  checkTillLimits,
  checkVouchers,
  checkLapses,
  checkStock,
  checkVoucherWebhooks,
  checkEnrolments,
];
const AT_HRE = { branch: 'HRE', tillId: 'till-1', cashier: 'Rudo' };
const AT_BYO = { branch: 'BYO', tillId: 'till-2', cashier: 'Tendai' };
const NOON = Date.parse('2026-03-10T12:00+02:00');
const PHONE = '+263712000001';

/** A faultless day at one shop. Its parts are listed by name, so that a test can spoil one. */
function goodDay() {
  const [operations, entries, vouchers] = [{}, {}, {}] as Record<string, Record<string, unknown>>[];
  const parties = { memberId: 'ann', clientId: 'shop' };
  const ask = (key, kind, fields, answer = {}) =>
    (operations[key] = { key, kind, ...parties, acceptances: [JSON.stringify(answer)], ...fields });
  const post = (id, operation, amount, fields) => {
    const partnerNumber = Object.keys(entries).length + 1;
    const blanks = { balanceAfter: 0, originalId: null, reference: null };
    entries[id] = {
      id,
      operation,
      amount,
      ...parties,
      ...blanks,
      reason: id,
      partnerNumber,
      createdMs: NOON + partnerNumber,
      ...fields,
    };
    return { transaction: { id, amount, balanceAfter: 0 } };
  };
  const redeem = (id, memberId, state) => {
    const answer = { ...post(id, 'spend', -5, { memberId, reason: 'Loaf' }), voucher: { id, code: `code-${id}` } };
    ask(id, 'redeem', { memberId, target: 'loaf', amount: 5 }, answer);
    vouchers[id] = { id, memberId, rewardId: 'loaf', costSparks: 5, refundId: null, closedMs: null, ...state };
  };

  for (const [key, origin] of Object.entries({ harare: AT_HRE, bulawayo: AT_BYO })) {
    const fields = { reference: '0001', ...origin };
    ask(key, 'earn', { amount: 20, ...fields }, post(key, 'earn', 20, fields));
  }
  ask(
    'return',
    'reversal',
    { target: 'harare' },
    post('return', 'reversal', -20, { originalId: 'harare', branch: 'HRE' }),
  );
  const hold = { id: 'h', memberId: 'ann', amount: 3, reason: 'hold', branch: 'HRE', cashier: 'Rudo' };
  ask('hold', 'hold', { amount: 3, ...AT_HRE }, { hold });
  ask('capture', 'capture', { target: 'h' }, post('capture', 'spend', -3, { branch: 'HRE', cashier: 'Rudo' }));

  redeem('cancelled', 'ann', { status: 'cancelled', refundId: 'cancel', closedMs: NOON + 6, ...AT_BYO });
  post('cancel', 'refund', 5, { originalId: 'cancelled', ...AT_BYO });
  ask('cancel', 'cancel_voucher', { target: 'cancelled', amount: 5, ...AT_BYO });
  redeem('used', 'ann', { status: 'used', closedMs: NOON + 7, ...AT_HRE });
  ask('use', 'use_voucher', { target: 'used', ...AT_HRE });
  ask('part', 'refund', { target: 'used', amount: 2 }, post('part', 'refund', 2, { originalId: 'used' }));
  redeem('lapsed', 'ben', { status: 'expired', refundId: 'lapse', closedMs: NOON + 10, isAged: true });
  post('lapse', 'refund', 5, { memberId: 'ben', originalId: 'lapsed', eventType: 'voucher_expired' });
  redeem('open', 'ben', { status: 'issued' });

  const credited = { reference: '0002', branch: 'BYO' };
  ask('credit', 'credit', { amount: 9, ...credited }, post('credit', 'earn', 9, credited));
  ask('bonus', 'bonus', { amount: 8 }, post('bonus', 'bonus', 8, {}));
  ask('undo', 'bonus_undo', { target: 'bonus', amount: 3 }, post('undo', 'bonus_undo', -3, { originalId: 'bonus' }));

  ask('enrolment', 'enrolment', { phone: PHONE }, { enrolment: { id: 'e' } });
  ask('join', 'join', { phone: PHONE, card: '83' }, { userId: 'cy' });
  return {
    operations,
    entries,
    vouchers,
    hold,
    reward: { id: 'loaf', stock: 2, perMemberLimit: 1 },
    stocks: new Map([['loaf', 0]]),
    dailyLimits: new Map([['till-1', 20]]),
    webhooks: [{ voucherId: 'open', code: 'code-open', clientId: 'shop', deliveryId: 'd1', isSigned: true }],
    enrolments: [{ id: 'e', phone: PHONE }],
    members: [{ id: 'cy', phone: PHONE, clientIds: ['shop'], cards: ['83'] }],
  };
}

type Day = ReturnType<typeof goodDay>;

function findingsOf({ operations, entries, vouchers, hold, reward, ...rest }: Day): string[] {
  const history = { ...rest, startedMs: 0, operations: Object.values(operations), rewards: [reward] };
  const rows = {
    ...rest,
    entries: Object.values(entries),
    vouchers: Object.values(vouchers),
    holds: [hold],
    tillCodes: [],
    purchases: [],
    returns: [],
  };
  return CHECKS.flatMap((check) => [...check(history as never, rows as never)]);
}

const refuse = (day: Day, key, refusal) => Object.assign(day.operations[key], { acceptances: [], refusal });
const again = (rows, name, fields = {}) => (rows.again = { ...rows[name], id: 'again', key: 'again', ...fields });

it('finds nothing wrong with one receipt number in two branches, a till at its limit, and stock that is sold again', () => {
  expect(findingsOf(goodDay())).toEqual([]);
});

it("starts a till's limit again at midnight in Harare", () => {
  const passes = (time) => {
    const day = goodDay();
    again(day.entries, 'harare', { amount: 1, createdMs: Date.parse(time) });
    return findingsOf(day).some((finding) => finding.includes('past its limit'));
  };
  expect([passes('2026-03-10T23:59+02:00'), passes('2026-03-11T00:00+02:00')]).toEqual([true, false]);
});

it.each<[string, (day: Day) => unknown]>([
  ['The earn harare is recorded at BYO/till-1/Rudo', (day) => (day.entries.harare.branch = 'BYO')],
  ['The earn harare is recorded at HRE/-/Rudo', (day) => (day.entries.harare.tillId = null)],
  ['The earn harare is recorded at HRE/till-1/Tendai', (day) => (day.entries.harare.cashier = 'Tendai')],
  ['The reversal return is recorded at -/-/-, not HRE/-/-', (day) => (day.entries.return.branch = null)],
  ['The capture capture is recorded at HRE/-/-, not HRE/-/Rudo', (day) => (day.entries.capture.cashier = null)],
  ['The hold hold is recorded at BYO/-/Rudo', (day) => (day.hold.branch = 'BYO')],
  ['The reversal return is not as it was asked', (day) => (day.entries.return.originalId = 'bulawayo')],
  ['The earn harare is not as it was asked', (day) => (day.entries.harare.reference = '0002')],
  ['The reference shop HRE earn 0001 is used 2 times', (day) => again(day.entries, 'harare')],
  [
    'refused for a reference that its branch has not used',
    (day) => refuse(day, 'bulawayo', 'duplicate_reference') && delete day.entries.bulawayo,
  ],
  ['The reference shop BYO earn 0002 is used 2 times', (day) => again(day.entries, 'bulawayo', { reference: '0002' })],
  ['The credit credit is recorded at BYO/till-2/-', (day) => (day.entries.credit.tillId = 'till-2')],
  ['The bonus_undo undo is not as it was asked', (day) => (day.entries.undo.originalId = 'harare')],
  ['The bonus_undo undo is there 2 times', (day) => again(day.entries, 'undo')],
  ['refused for a key that was its own', (day) => refuse(day, 'bulawayo', 'idempotency_key_reused')],
  ['The till till-1 issued 20 on 2026-03-10, past its limit of 19', (day) => day.dailyLimits.set('till-1', 19)],

  ['The redeem open has no voucher of its own', (day) => delete day.vouchers.open],
  ['The redeem again has no voucher of its own', (day) => again(day.operations, 'open')],
  ['Nobody was given the voucher open', (day) => refuse(day, 'open', 'out_of_stock')],
  ['The voucher open is not as it was asked for', (day) => (day.vouchers.open.memberId = 'cy')],
  ['The voucher open was not paid for', (day) => delete day.entries.open],
  ['Nobody asked for again', (day) => again(day.entries, 'open')],
  ['The voucher used was closed 2 times', (day) => again(day.operations, 'use')],
  ['The voucher cancelled was closed 2 times', (day) => again(day.operations, 'part', { target: 'cancelled' })],
  ['The voucher used should not be issued', (day) => (day.vouchers.used.status = 'issued')],
  ['The voucher used should not be used', (day) => refuse(day, 'use', 'voucher_closed')],
  ['The voucher used is recorded as closed at BYO', (day) => Object.assign(day.vouchers.used, AT_BYO)],
  ['did not give back its Sparks once and whole', (day) => again(day.entries, 'cancel')],
  ['did not give back its Sparks once and whole', (day) => delete day.entries.cancel],
  ['did not give back its Sparks once and whole', (day) => (day.entries.cancel.amount = 4)],
  ['The voucher used was still good after a refund', (day) => (day.vouchers.used.closedMs = NOON + 9)],
  ['The voucher open was still good after a refund', (day) => again(day.entries, 'part', { originalId: 'open' })],
  ['The voucher open was issued with none in stock', (day) => (day.entries.cancel.partnerNumber = 99)],
  ["The voucher used passed its member's limit", (day) => (day.entries.cancel.partnerNumber = 99)],
  ['The voucher open never expired', (day) => (day.vouchers.open.isAged = true)],
  ['The voucher lapsed should not be expired', (day) => (day.vouchers.lapsed.isAged = false)],
  ['The voucher lapsed did not give back its Sparks once and whole', (day) => again(day.entries, 'lapse')],
  ['The voucher lapsed did not give back its Sparks once and whole', (day) => delete day.entries.lapse],
  ['The refund again is of no expired voucher', (day) => again(day.entries, 'lapse', { originalId: 'used' })],
  ['The reward loaf has 1 in stock, where its vouchers leave 0', (day) => day.stocks.set('loaf', 1)],
  ['The voucher open was never announced', (day) => day.webhooks.pop()],
  ['The voucher open was announced wrongly', (day) => (day.webhooks[0].code = 'code-used')],
  ['The voucher open was announced wrongly', (day) => day.webhooks.push({ ...day.webhooks[0], deliveryId: 'd2' })],

  ['The enrolment enrolment is there as []', (day) => day.enrolments.pop()],
  ['The enrolment enrolment is there as [e,f]', (day) => day.enrolments.push({ id: 'f', phone: PHONE })],
  ['are not what its till was told', (day) => day.members.pop()],
  ['are not what its till was told', (day) => refuse(day, 'join', 'invalid_till_code')],
  ['did not join with just their link and their card', (day) => day.members[0].clientIds.pop()],
  ['did not join with just their link and their card', (day) => day.members[0].cards.pop()],
])('finds in spoilt history %#: %s', (finding, spoil) => {
  const day = goodDay();
  spoil(day);
  expect(findingsOf(day)).toContainEqual(expect.stringContaining(finding));
});
