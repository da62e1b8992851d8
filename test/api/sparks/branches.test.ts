import { TillIssues } from '../../../src/modules/shops/till-issues.service.js';
import { DAY_MS, HOUR_MS } from '../../../src/platform/clock.js';
import { idOf, newPhone, resultOf, times } from '../../support/client.js';
import { useService } from '../../support/service.js';
import { addBranch, addTill } from '../../support/shops.js';

const service = useService();
let shop, member, avondale, borrowdale;

beforeEach(async () => {
  shop = await service.givenPartner({ requestsPerSecond: 0 });
  member = await service.givenMember({ links: [shop], phone: newPhone() });
  avondale = await addTill(service, shop, { branch: 'AVD' });
  borrowdale = await addTill(service, shop, { branch: 'Bor' });
});

const query = (sql, values?) => service.database.query(sql, values);
const transactionOf = ({ body }) => body.data.transaction;
const originOf = ({ branch, tillId, cashier }) => [branch, tillId, cashier];
const recorded = (answer) => originOf(transactionOf(answer));
const changeTill = (till, change) => query(`UPDATE tills SET ${change} WHERE public_id = $1`, [till.id]);
const changeBranch = (till, change) =>
  query(`UPDATE branches SET ${change} WHERE id = (SELECT branch_id FROM tills WHERE public_id = $1)`, [till.id]);
const reverseReceipt = (by, more = {}) => by.sparks('/reverse', { reference: '000123', reason: 'Returned', ...more });
const sale = (amount, more = {}) => ({ userId: member.id, eventType: 'purchase', amount, ...more });

describe('a write', () => {
  it('records its branch, till and cashier, and shows none that it lacks', async () => {
    expect(recorded(await avondale.earn(member, 5, { cashier: ' Rudo ' }))).toEqual(['AVD', avondale.id, 'Rudo']);
    expect(recorded(await avondale.earn(member, 5, { branch: 'avd', cashier: '' }))).toEqual([
      'AVD',
      avondale.id,
      undefined,
    ]);
    expect(recorded(await shop.earn(member, 5, { branch: 'BOR' }))).toEqual(['Bor', undefined, undefined]);
    expect(recorded(await shop.earn(member, 5, { cashier: 'Tendai "T" 🌻' }))).toEqual([
      undefined,
      undefined,
      'Tendai "T" 🌻',
    ]);
    expect((await shop.earn(member, 5)).text).not.toMatch(/branch|tillId|cashier/);
    const tokens = await service.givenTokens(shop, member);
    expect(recorded(await tokens.spend(3, { branch: 'bor', cashier: '17' }))).toEqual(['Bor', undefined, '17']);
  });

  it("is refused at a branch that is unknown, closed, another partner's or not the till's own", async () => {
    await addBranch(service, await service.givenPartner(), 'THEIRS');
    await changeBranch(borrowdale, 'is_active = false');
    const answers = [
      await shop.earn(member, 5, { branch: 'THEIRS' }),
      await shop.earn(member, 5, { branch: 'bor' }),
      await avondale.earn(member, 5, { branch: 'Bor' }),
      await avondale.earn(member, 5, { cashier: 'Rudo\nbranchId=9' }),
      await avondale.earn(member, 5, { cashier: 'x'.repeat(101) }),
    ];
    expect(answers.map(({ status, body }) => [status, body.error])).toEqual([
      [400, expect.stringMatching(/branch must be the code of one/)],
      [400, expect.stringMatching(/branch that is closed/)],
      [403, expect.stringMatching(/belongs to the branch AVD/)],
      [400, expect.stringMatching(/cashier/)],
      [400, expect.stringMatching(/cashier/)],
    ]);
    expect(await member.balance()).toBe(0);
  });

  it("takes a batch's branch and cashier unless it has its own, and fails alone", async () => {
    const earns = [
      sale(1, { reference: 'R' }),
      sale(2, { reference: 'R', branch: 'bor', cashier: 'Own' }),
      sale(3, { branch: 'NONE' }),
      sale(4, { reference: 'R', branch: 'avd' }),
    ];
    const { results } = (await shop.sparks('/earn/batch', { earns, branch: 'AVD', cashier: 'Rudo' })).body.data;
    expect(results.map(({ code, data }) => code ?? originOf(data.transaction))).toEqual([
      ['AVD', undefined, 'Rudo'],
      ['Bor', undefined, 'Own'],
      'invalid_request',
      'duplicate_reference',
    ]);
  });

  it('shows a member only the branch, and another partner nothing', async () => {
    await avondale.earn(member, 5, { cashier: 'Rudo' }).expect(201);
    const own = await (await service.givenTokens(shop, member)).history();
    expect(own.body.data.transactions[0]).toMatchObject({ branch: 'AVD', branchName: 'Branch AVD' });
    const exported = await service.admin('GET', `/members/${member.id}/export`).expect(200);
    expect(exported.text).toContain('Branch AVD');
    expect(own.text + exported.text).not.toMatch(/tillId|cashier|Rudo/);
    const other = await (await service.givenTokens(await service.givenPartner(), member)).history().expect(200);
    expect(other.text).not.toMatch(/branch|tillId|cashier/);
  });

  it("keeps its cashier through the member's erasure", async () => {
    await avondale.earn(member, 5, { cashier: 'Rudo', reason: 'Personal' }).expect(201);
    await member.change('close');
    await member.change('erase');
    expect((await shop.feed()).transactions[0]).toMatchObject({ reason: null, branch: 'AVD', cashier: 'Rudo' });
  });
});

describe('a retry', () => {
  it.each(['Redis', 'PostgreSQL'])(
    'is replayed from %s after its branch closed, or its till moved and lost the right',
    async (store) => {
      const send = async () => [
        (await shop.earn(member, 5, { branch: 'AVD', cashier: 'Rudo', idempotencyKey: 'a' }).expect(201)).text,
        (await avondale.earn(member, 7, { branch: 'AVD', idempotencyKey: 'b' }).expect(201)).text,
      ];
      const first = await send();
      await changeBranch(avondale, `is_active = false, name = 'Renamed'`);
      await changeTill(
        avondale,
        `rights = '{}', branch_id = (SELECT branch_id FROM tills WHERE public_id = '${borrowdale.id}')`,
      );
      if (store === 'PostgreSQL') await service.emptyRedis();
      expect(await send()).toEqual(first);
      expect(await member.balance()).toBe(12);
    },
  );

  it('must name the same branch, in any letter case', async () => {
    const results = [];
    for (const branch of ['AVD', 'avd', 'Bor', undefined])
      results.push(resultOf(await shop.earn(member, 5, { branch, idempotencyKey: 'k' })));
    expect(results).toEqual([5, 5, 'idempotency_key_reused', 'idempotency_key_reused']);
  });

  it("matches only its own till's keys: singly, in a batch and for a till code", async () => {
    const callers = [shop, avondale, borrowdale, await addTill(service, shop, { branch: 'AVD' })];
    for (const isRetry of [undefined, 'true']) {
      const answers = await Promise.all(
        callers.flatMap((caller, index) => [
          caller.earn(member, 1, { idempotencyKey: '1' }).expect(201),
          caller.sparks('/earn/batch', { earns: [sale(10)], idempotencyKey: '2' }).expect(200),
          ...(index < 3 ? [caller.sparks('/till-codes', { userId: member.id, amount: 1, idempotencyKey: '3' })] : []),
        ]),
      );
      expect(new Set(answers.map(({ headers }) => headers['idempotent-replayed']))).toEqual(new Set([isRetry]));
      expect(await member.balance()).toBe(44);
    }
  });
});

describe('the receipt 000123', () => {
  let other, atAvondale, atBorrowdale, atNone;
  beforeEach(async () => {
    other = await service.givenMember({ links: [shop] });
    atAvondale = idOf(await avondale.earn(member, 10, { reference: '000123' }).expect(201));
    atBorrowdale = idOf(await borrowdale.earn(other, 20, { reference: '000123' }).expect(201));
    atNone = idOf(await shop.earn(member, 40, { reference: '000123' }).expect(201));
  });

  it('earns once at each branch, and once at none', async () => {
    const again = [{ branch: 'avd' }, { branch: 'BOR' }, {}].map((more) =>
      shop.earn(member, 10, { reference: '000123', ...more }),
    );
    const answers = await Promise.all([...again, avondale.earn(member, 10, { reference: '000123' })]);
    expect(answers.map(({ body }) => body.details.transactionId)).toEqual([
      atAvondale,
      atBorrowdale,
      atNone,
      atAvondale,
    ]);
    expect((await shop.feed({ reference: '000123' })).transactions).toHaveLength(3);
    expect((await borrowdale.feed({ reference: '000123' })).transactions).toMatchObject([{ id: atBorrowdale }]);
    const found = await service.admin('GET', '/search?q=000123').expect(200);
    expect(found.body.data.transactions.map(({ id }) => id)).toEqual(
      expect.arrayContaining([atAvondale, atBorrowdale, atNone]),
    );
  });

  it('is unique in the database too', async () => {
    for (const id of [atAvondale, atNone]) {
      const copy = `
        CREATE TEMPORARY TABLE copy ON COMMIT DROP AS SELECT * FROM entries WHERE id = '${id}';
        UPDATE copy SET id = gen_random_uuid(), number = 99; INSERT INTO entries TABLE copy`;
      await expect(query(copy)).rejects.toThrow('entries_by_reference');
    }
  });

  it('is reversed at one branch and left at the other', async () => {
    expect(transactionOf(await reverseReceipt(borrowdale))).toMatchObject({ originalId: atBorrowdale, amount: -20 });
    expect([await member.balance(), await other.balance()]).toEqual([50, 0]);
    expect(transactionOf(await reverseReceipt(shop)).originalId).toBe(atNone);
    expect(transactionOf(await reverseReceipt(shop, { branch: 'avd' })).originalId).toBe(atAvondale);
  });

  it('is returned at another branch by originalBranch or its ID, and never by a guess', async () => {
    const gweru = await addTill(service, shop, { branch: 'GWE' });
    expect((await reverseReceipt(gweru).expect(404)).body.error).toMatch(/GWE has no earn.*originalBranch/);
    await reverseReceipt(gweru, { originalBranch: 'NONE' }).expect(404);
    await gweru.reverse(atAvondale, { originalBranch: 'Bor' }).expect(404);
    await changeBranch(avondale, 'is_active = false');
    const answers = [
      await reverseReceipt(gweru, { originalBranch: 'avd', cashier: 'Rudo' }),
      await reverseReceipt(gweru, { originalBranch: '' }),
      await gweru.reverse(atBorrowdale),
    ];
    expect(answers.map((answer) => [transactionOf(answer).originalId, ...recorded(answer)])).toEqual([
      [atAvondale, 'GWE', gweru.id, 'Rudo'],
      [atNone, 'GWE', gweru.id, undefined],
      [atBorrowdale, 'GWE', gweru.id, undefined],
    ]);
  });

  it("is corrected in its own branch's books by a head office or an operator", async () => {
    await changeBranch(avondale, 'is_active = false');
    const byOffice = () => reverseReceipt(shop, { originalBranch: 'AVD', amount: 1, correctionReference: 'CN-1' });
    expect(recorded(await byOffice())).toEqual(['AVD', undefined, undefined]);
    expect(resultOf(await byOffice())).toBe('duplicate_reference');
    const order = { transactionId: atBorrowdale, reason: 'Fraud', idempotencyKey: atBorrowdale };
    expect(recorded(await service.admin('POST', '/reversals', order))).toEqual(['Bor', undefined, undefined]);
  });

  it('is not corrected by a till without the right', async () => {
    await changeTill(avondale, `rights = '{earn,spend}'`);
    expect([await reverseReceipt(avondale), await avondale.refund(atAvondale)].map(resultOf)).toEqual([
      'not_allowed',
      'not_allowed',
    ]);
  });
});

describe('a hold', () => {
  let tokens;
  beforeEach(async () => {
    await shop.earn(member, 100).expect(201);
    tokens = await service.givenTokens(shop, member);
  });
  const held = async () => idOf(await tokens.hold(5, { branch: 'avd', cashier: 'Rudo' }).expect(201));

  it('gives its capture the branch and the cashier that the capture lacks', async () => {
    const capture = async (by, body?) => by.sparks(`/holds/${await held()}/capture`, body);
    expect(recorded(await capture(shop, { cashier: 'Tendai' }))).toEqual(['AVD', undefined, 'Tendai']);
    expect(recorded(await capture(avondale))).toEqual(['AVD', avondale.id, 'Rudo']);
    expect(recorded(await capture(borrowdale, { reference: 'S1' }))).toEqual(['Bor', borrowdale.id, undefined]);
    const [first, second] = [await held(), await held()];
    await changeBranch(avondale, 'is_active = false');
    const spend = await shop.sparks(`/holds/${first}/capture`, { reference: 'S1' });
    expect(recorded(spend)).toEqual(['AVD', undefined, 'Rudo']);
    expect(resultOf(await shop.sparks(`/holds/${second}/capture`, { reference: 'S1' }))).toBe('duplicate_reference');
    const refund = await borrowdale.sparks('/refund', { reference: 'S1', originalBranch: 'AVD', reason: 'Stale' });
    expect(transactionOf(refund)).toMatchObject({ originalId: idOf(spend), branch: 'Bor' });
  });

  it('is closed to a till without the right to spend', async () => {
    const id = await held();
    await changeTill(avondale, `rights = '{earn,correct}'`);
    for (const action of ['capture', 'release']) await avondale.sparks(`/holds/${id}/${action}`).expect(403);
    await service.api('GET', `/sparks/holds/${id}`, avondale.authorization).expect(403);
    await borrowdale.sparks(`/holds/${id}/release`).expect(200);
  });
});

describe("a till's daily limit", () => {
  const issuedToday = async (till) => {
    const [{ id }] = await query('SELECT id FROM tills WHERE public_id = $1', [till.id]);
    return (await service.get(TillIssues).issuedToday([id])).get(id);
  };

  it('counts the morning, late sales and reversed ones, until local midnight', async () => {
    service.clock.set('2040-03-10T10:00:00Z');
    await avondale.reverse(idOf(await avondale.earn(member, 60))).expect(200);
    await changeTill(avondale, 'daily_limit = 100');
    const yesterday = { occurredAt: new Date(service.clock.ms - DAY_MS).toISOString() };
    await avondale.earn(member, 30, yesterday).expect(201);
    expect((await avondale.earn(member, 11, yesterday).expect(422)).body).toMatchObject({
      code: 'limit_reached',
      details: { limit: 'dailyLimit', remaining: 10, resetsAt: '2040-03-10T22:00:00.000Z' },
    });
    await shop.earn(member, 500, { branch: 'AVD' }).expect(201);
    service.clock.advance(12 * HOUR_MS - 1);
    await avondale.earn(member, 10, { idempotencyKey: 'last' }).expect(201);
    await avondale.earn(member, 10, { idempotencyKey: 'last' }).expect(201);
    await avondale.earn(member, 1).expect(422);
    expect(await issuedToday(avondale)).toBe(100);
    service.clock.advance(1);
    expect(await issuedToday(avondale)).toBeUndefined();
    await avondale.earn(member, 100).expect(201);
    await avondale.earn(member, 1).expect(422);
  });

  it('is exact when two nodes race', async () => {
    const nodes = [service, await service.another()];
    await changeTill(avondale, 'daily_limit = 100');
    const answers = await times(40, (index) => avondale.earn(member, 7, {}, nodes[index % 2]));
    expect(answers.filter(({ body }) => body.code === 'limit_reached')).toHaveLength(26);
    expect([await member.balance(), await issuedToday(avondale)]).toEqual([98, 98]);
  });
});

it("gives a till its own branch's feed, each transaction once, and a partner any branch's", async () => {
  const ids = [];
  for (let round = 0; round < 2; round += 1) {
    ids.push(idOf(await avondale.earn(member, 1)), idOf(await shop.earn(member, 1, { branch: 'AVD' })));
    await borrowdale.earn(member, 1).expect(201);
    await shop.earn(member, 1).expect(201);
  }
  const first = await avondale.feed({ limit: 3 });
  const second = await avondale.feed({ after: first.next, branch: 'avd' });
  expect([first, second].map(({ transactions }) => transactions.map(({ id }) => id))).toEqual([
    ids.slice(0, 3),
    ids.slice(3),
  ]);
  expect((await avondale.feed({ after: second.next })).transactions).toEqual([]);
  expect((await shop.feed({ branch: 'avd' })).transactions.map(({ id }) => id)).toEqual(ids);
  expect((await shop.feed()).transactions).toHaveLength(8);
  await service.api('GET', '/sparks/transactions?branch=Bor', avondale.authorization).expect(403);
  await service.api('GET', '/sparks/transactions?branch=NONE', shop.authorization).expect(400);
  await service.api('GET', '/sparks/budget', avondale.authorization).expect(403);
});

it.each([
  ['entries', 'branch_id = branch_id + 1', 'branch_id = branch_id - 1', /was altered/],
  ['entries', `cashier = 'Tendai'`, `cashier = 'Rudo'`, /was altered/],
  ['entries', 'till_id = -till_id', 'till_id = -till_id', /was altered/],
  ['till_days', 'issued = 1', 'issued = 5', /daily count of the till .* is 1, and its earns give 5/],
  ['till_days', 'till_id = -till_id', 'till_id = -till_id', /daily count of the till/],
])('has verify notice %s with %s', async (table, change, repair, message) => {
  await avondale.earn(member, 5, { cashier: 'Rudo' }).expect(201);
  const tamper = (assignment) =>
    query(`
      ALTER TABLE entries DISABLE TRIGGER keep_figures;
      UPDATE ${table} SET ${assignment} WHERE abs(till_id) = (SELECT id FROM tills WHERE public_id = '${avondale.id}');
      ALTER TABLE entries ENABLE TRIGGER keep_figures`);
  await tamper(change);
  const { problems } = await service.verify();
  await tamper(repair);
  expect(problems[0].message).toMatch(message);
});
