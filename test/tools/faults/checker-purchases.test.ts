import { checkAnswers } from '../../../tools/faults/checker/answers.js';
import { checkCampaigns } from '../../../tools/faults/checker/campaigns.js';
import { checkOrigins, checkReferences } from '../../../tools/faults/checker/origins.js';
import { checkPurchases, checkSums } from '../../../tools/faults/checker/purchases.js';

const CHECKS = [checkAnswers, checkOrigins, checkReferences, checkPurchases, checkSums, checkCampaigns];

const bread = (cents) => ({ sku: 'BREAD', category: 'bakery', cents });
const soap = (cents) => ({ sku: 'SOAP', cents });
const cigarettes = (cents) => ({ sku: 'CIGARETTES', category: 'tobacco', cents });

/** A faultless day of purchases at one shop. Its parts are listed by name, so that a test can spoil one. */
function goodDay() {
  const [operations, answers, entries, purchases, returns] = Array.from({ length: 5 }, () => Object.create(null));
  const rule = { sparks: 1, perCents: 100, excludeCategories: ['tobacco'] };
  const campaigns = {
    double: { id: 'double', multiplier: 2, categories: ['bakery'] },
    gift: { id: 'gift', bonus: 3, budget: 5 },
    once: { id: 'once', bonus: 2, perMemberLimit: 1 },
    alternate: { id: 'alternate', bonus: 4, everyNthPurchase: 2 },
  };
  const record = (key, asked, entry, { awards, ...purchase }) => {
    const shared = { memberId: asked.memberId, clientId: 'shop', reference: key };
    const transaction = entry.amount === 0 ? null : { id: key, amount: entry.amount, balanceAfter: 0 };
    const named = [null, ...Object.keys(campaigns)].map((campaignId, at) => ({ campaignId, sparks: awards[at] ?? 0 }));
    operations[key] = { key, ...shared, ...asked };
    answers[key] = { purchase: { clipped: 0, ...purchase, awards: named }, transaction };
    const partnerNumber = Object.keys(entries).length + 1;
    if (transaction) entries[key] = { ...shared, ...entry, ...transaction, branch: 'HRE', partnerNumber, createdMs: 1 };
    return { ...shared, branch: 'HRE' };
  };
  const sell = (id, memberId, lines, total, sparks, awards, clipped = 0) => {
    const asked = { kind: 'purchase', memberId, branch: 'HRE', lines };
    const entry = { operation: 'earn', amount: sparks, originalId: null, reason: null };
    const row = record(id, asked, entry, { id, total, sparks, clipped, awards });
    purchases[id] = { id, ...row, total, sparks, sparksLeft: sparks };
  };
  const takeBack = (key, lines, total, sparks, awards) => {
    const taken = purchases.first.sparksLeft - sparks;
    const asked = { kind: 'return', memberId: 'ann', target: 'first', lines };
    const entry = { operation: 'reversal', amount: -taken, originalId: 'first', reason: key };
    const row = record(key, asked, entry, { id: 'first', total, sparks, awards });
    returns[key] = { ...row, purchaseId: 'first', sparks: taken };
    purchases.first.sparksLeft = sparks;
  };

  sell('first', 'ann', [bread(1040), soap(300), cigarettes(400)], '17.40', 28, [13, 10, 3, 2]);
  sell('smokes', 'ann', [cigarettes(400)], '4.00', 0, []);
  sell('second', 'ann', [soap(500)], '5.00', 10, [5, 0, 2, 0, 4], 1);
  takeBack('packet', [cigarettes(400)], '13.40', 28, [13, 10, 3, 2]);
  takeBack('loaf', [bread(540)], '8.00', 18, [8, 5, 3, 2]);
  takeBack('rest', undefined, '0.00', 0, []);
  sell('third', 'ben', [soap(100)], '1.00', 6, [1, 0, 3, 2]);
  const campaignCosts = new Map(Object.entries({ gift: 5, once: 2, alternate: 3 }));
  return { operations, answers, entries, purchases, returns, rule, campaigns, campaignCosts };
}

type Day = ReturnType<typeof goodDay>;

function findingsOf({ operations, answers, entries, purchases, returns, rule, campaigns, campaignCosts }: Day) {
  const history = {
    startedMs: 0,
    operations: Object.entries<object>(operations).map(([key, operation]) => ({
      ...operation,
      acceptances: key in answers ? [JSON.stringify(answers[key])] : [],
    })),
    offers: [{ clientId: 'shop', rule, campaigns: Object.values(campaigns) }],
  };
  const rows = {
    entries: Object.values(entries),
    purchases: Object.values(purchases),
    returns: Object.values(returns),
    campaignCosts,
    holds: [],
    tillCodes: [],
  };
  return CHECKS.flatMap((check) => [...check(history as never, rows as never)]);
}

const again = (rows, name, fields = {}) => (rows.again = { ...rows[name], id: 'again', key: 'again', ...fields });
const asDuplicate = { refusal: 'duplicate_reference' };

it('finds nothing wrong with a clipped purchase, one of 0 Sparks, returns in parts, and a budget that is used again', () => {
  expect(findingsOf(goodDay())).toEqual([]);
});

describe('a purchase that is recalled', () => {
  function recalledDay() {
    const day = goodDay();
    const reversal = { id: 'recalled', operation: 'reversal', amount: -6, originalId: 'third', partnerNumber: 99 };
    day.entries.recalled = { ...day.entries.third, ...reversal, reference: null, recallId: 'recall' };
    day.purchases.third.sparksLeft = 0;
    day.campaignCosts.set('gift', 2).set('once', 0);
    return day;
  }

  it('gives its campaigns their cost back', () => {
    expect(findingsOf(recalledDay())).toEqual([]);
  });

  it.each<[string, (day: Day) => unknown]>([
    ['The recall of the purchase third did not take back 6', (day) => (day.entries.recalled.amount = -5)],
    ['The purchase third stands at 6', (day) => (day.purchases.third.sparksLeft = 6)],
    ['The campaign gift has cost 5, where its purchases give 2', (day) => day.campaignCosts.set('gift', 5)],
  ])('is found spoilt: %s', (finding, spoil) => {
    const day = recalledDay();
    spoil(day);
    expect(findingsOf(day)).toContainEqual(expect.stringContaining(finding));
  });
});

it("does a quote's sum again", () => {
  const findingsFor = (cents) => {
    const day = goodDay();
    again(day.operations, 'third', { kind: 'quote', lines: [soap(cents)] });
    day.answers.again = { purchase: day.answers.third.purchase };
    return findingsOf(day);
  };
  expect([findingsFor(100), findingsFor(200)]).toEqual([[], [expect.stringContaining('The quote again was awarded')]]);
});

it('takes the reference of a purchase or a return that moved no Sparks as used', () => {
  for (const [name, kind] of [
    ['smokes', 'earn'],
    ['packet', 'return'],
  ]) {
    const day = goodDay();
    again(day.operations, name, { ...asDuplicate, kind });
    expect(findingsOf(day)).toEqual([]);
  }
});

it.each<[string, (day: Day) => unknown]>([
  ['The purchase first was accepted, but is not there', (day) => delete day.entries.first],
  ['The return loaf was accepted, but is not there', (day) => delete day.entries.loaf],
  ['The return loaf is there 2 times', (day) => again(day.entries, 'loaf')],
  ['The return loaf is not as it was asked', (day) => (day.entries.loaf.originalId = 'second')],
  ['The return loaf is recorded at -/-/-, not HRE/-/-', (day) => (day.entries.loaf.branch = null)],
  ['Nobody asked for again', (day) => again(day.entries, 'first')],
  ['Nobody asked for again', (day) => again(day.entries, 'loaf', { reason: 'packet' })],

  ['The purchase smokes has no record of its own', (day) => delete day.purchases.smokes],
  ['Nobody made the purchase smokes', (day) => delete day.answers.smokes],
  ['Nobody made the purchase lost', (day) => again(day.returns, 'packet', { purchaseId: 'lost' })],
  ['The purchase smokes is recorded as ben,', (day) => (day.purchases.smokes.memberId = 'ben')],
  ['The purchase smokes is recorded as ann,shop,smokes,BYO', (day) => (day.purchases.smokes.branch = 'BYO')],
  ['The purchase first stands at 18, where its returns leave 0', (day) => (day.purchases.first.sparksLeft = 18)],
  ['has the returns [loaf 10,rest 18], not [loaf 10,packet 0,rest 18]', (day) => delete day.returns.packet],
  ['has the returns [loaf 10,packet 0,rest 18], not [loaf 10,rest 18]', (day) => delete day.answers.packet],

  ['The reference shop HRE earn smokes is used 2 times', (day) => (day.entries.third.reference = 'smokes')],
  ['The reference shop HRE reversal loaf is used 2 times', (day) => (day.returns.packet.reference = 'loaf')],
  [
    'The return again was refused for a reference that its branch has not used',
    (day) => again(day.operations, 'packet', { ...asDuplicate, branch: 'BYO' }),
  ],

  ['first was awarded [13,10,3,2,0] for 1740, not [17,10,3,2,4]', (day) => day.rule.excludeCategories.pop()],
  ['first was awarded [13,10,3,2,0] for 1740, not [13,20,3,2,4]', (day) => (day.campaigns.double.multiplier = 3)],
  ['first was awarded [13,10,3,2,0] for 1740, not [13,10,2,2,4]', (day) => (day.campaigns.gift.bonus = 2)],
  ['first was awarded [13,10,3,2,0] for 1740, not [13,10,3,5,4]', (day) => (day.campaigns.once.bonus = 5)],
  ['smokes was awarded [0,0,0,0,0] for 401', (day) => (day.answers.smokes.purchase.total = '4.01')],
  ['second did not earn its awards less what was clipped', (day) => (day.answers.second.purchase.clipped = 0)],
  ['second did not earn its awards less what was clipped', (day) => (day.answers.second.transaction.amount = 11)],
  ["third does not have its earn's ID", (day) => (day.answers.third.transaction.id = 'other')],
  ['The return packet is of more than was left', (day) => (day.operations.packet.lines = [cigarettes(401)])],
  ['The return loaf left 19 of [8,5,3,2,0] for 800, not 18', (day) => (day.answers.loaf.purchase.sparks = 19)],
  ['The return loaf did not take back 10', (day) => (day.answers.loaf.transaction.amount = -9)],

  ['The campaign double has cost 10, where its purchases give 0', (day) => day.campaignCosts.set('double', 10)],
  ['The campaign alternate has cost 4, where its purchases give 3', (day) => day.campaignCosts.set('alternate', 4)],
  ["third got 3, where the campaign's budget allowed 0", (day) => (day.entries.rest.partnerNumber = 99)],
  ["second got 2, where the campaign's budget allowed 3", (day) => (day.campaigns.gift.budget = 6)],
  ["third got 2, where its member's limit allowed 0", (day) => (day.operations.third.memberId = 'ann')],
  ["second got 0, where its member's limit allowed 2", (day) => (day.campaigns.once.perMemberLimit = 2)],
  ['ann got 1 awards for 2 purchases, at one in 3', (day) => (day.campaigns.alternate.everyNthPurchase = 3)],
  ['ben got 0 awards for 1 purchases, at one in 1', (day) => (day.campaigns.alternate.everyNthPurchase = 1)],
])('finds in spoilt history %#: %s', (finding, spoil) => {
  const day = goodDay();
  spoil(day);
  expect(findingsOf(day)).toContainEqual(expect.stringContaining(finding));
});
