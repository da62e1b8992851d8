import { hash } from 'node:crypto';
import { hashOf } from '../../../src/modules/ledger/chain.js';
import { sparks } from '../../support/command-line.js';
import { Service } from '../../support/service.js';

let service, partner, member, entryIds;

beforeEach(async () => {
  service = await new Service().start();
  partner = await service.givenPartner({ budget: 1000 });
  member = await service.givenMember({ links: [partner] });
  entryIds = [];
  for (const amount of [10, 20, 30]) {
    entryIds.push((await partner.earn(member, amount, { reason: 'Personal' })).body.data.transaction.id);
  }
});
afterEach(() => service.remove());

/** As only the database's owner could: with the guarding triggers off. */
const tamper = (sql) =>
  service.database.query(
    `ALTER TABLE entries DISABLE TRIGGER USER; ALTER TABLE member_accounts DISABLE TRIGGER USER; ${sql}`,
  );
const verifyCommand = (...flags) => sparks(['verify', ...flags], { DATABASE_URL: service.database.url });
const second = 'member_id IS NOT NULL AND number = 2';

describe('sparks verify', () => {
  it('passes true books, also once free text is erased', async () => {
    await service.database.query('UPDATE entries SET reason = NULL, event_type = NULL, metadata = NULL');
    expect(await verifyCommand()).toMatchObject({ status: 0, stdout: 'The books are right: 4 entries checked.\n' });
  });

  it('catches an altered entry, and names it first', async () => {
    await tamper(`UPDATE entries SET amount = 21 WHERE ${second}`);
    const { status, stdout } = await verifyCommand();
    expect([status, stdout.split('\n')[1]]).toEqual([1, expect.stringMatching(`${entryIds[1]}.*was altered`)]);
  });

  it('catches a removed entry', async () => {
    await tamper(`DELETE FROM entries WHERE ${second}`);
    const { status, stdout } = await verifyCommand('--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout).problems[0]).toMatchObject({
      entryId: entryIds[2],
      message: expect.stringMatching(/2 is missing/),
    });
  });

  it('catches an altered balance', async () => {
    await tamper('UPDATE member_accounts SET balance = 61, earned = 61');
    const { status, stdout } = await verifyCommand();
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(`${member.id}.*balance is 61 where the entries give 60`),
    ]);
  });
});

it.each([
  ['a changed time', `UPDATE entries SET occurred_at = occurred_at + '1 ms' WHERE ${second}`, /was altered/],
  ['an entry moved to no partner', `UPDATE entries SET partner_id = 99 WHERE ${second}`, /was altered/],
  ['a changed reference', `UPDATE entries SET reference = 'R-9' WHERE ${second}`, /was altered/],
  ['a changed top-up', 'UPDATE entries SET amount = 2000 WHERE member_id IS NULL', /top-up .* was altered/],
  ['a removed last entry', 'DELETE FROM entries WHERE number = 3', /chainLength is 3 where the entries give 2/],
  ['a removed account', 'DELETE FROM member_accounts', /belongs to no account/],
  ['a changed budget', 'UPDATE partner_accounts SET budget = budget + 1', /budget is 941 where the entries give 940/],
  ['changed redemptions', 'UPDATE partner_accounts SET redeemed = 5', /redeemed is 5/],
  [
    'a changed cap count',
    `UPDATE member_accounts SET cap_counts = replace(cap_counts::text, ',60]', ',1]')::json`,
    /cap count .* is 1 where the entries give 60/,
  ],
  ['a removed cap count', `UPDATE member_accounts SET cap_counts = '[]'`, /cap count .* is 0/],
  [
    "a member's whole history removed",
    `DELETE FROM entries WHERE member_id IS NOT NULL;
     UPDATE member_accounts SET balance = 0, earned = 0, chain_length = 0, chain_hash = NULL, cap_counts = '[]'`,
    /entryCount is 4 where the entries give 1/,
  ],
])('finds %s', async (_, sql, message) => {
  await tamper(sql);
  const { ok, problems } = await service.verify();
  expect([ok, problems[0].message]).toEqual([false, expect.stringMatching(message)]);
});

it('has a database that refuses to change or remove figures', async () => {
  const statements = [
    'UPDATE entries SET amount = 1, reason = NULL, event_type = NULL',
    `UPDATE entries SET reason = 'rewritten'`,
    'DELETE FROM entries',
    'TRUNCATE entries',
    'DELETE FROM member_accounts',
    'DELETE FROM partner_accounts',
  ];
  for (const sql of statements) await expect(service.database.query(sql)).rejects.toThrow(/append-only/);
});

it('hashes entries in the stored format', () => {
  const figures = {
    id: '019ce000-0000-7000-8000-000000000001',
    memberId: '11111111-1111-4111-8111-111111111111',
    number: 2,
    operation: 'earn',
    amount: 25,
    balanceAfter: 35,
    counterAccount: 'budget',
    partnerId: 1,
    partnerNumber: 3,
    capDay: '2026-03-10',
    originalId: null,
    uncovered: null,
    forgone: null,
    createdAt: '2026-03-10T10:00:00.000Z',
    occurredAt: '2026-03-10T09:00:00.000Z',
    referenceHash: null,
    branchId: null,
    tillRowId: null,
    cashier: null,
  };
  // Worked out with sha256sum from the format in docs/architecture/ledger.md.
  expect(hashOf(figures, 'ab'.repeat(32))).toBe('94bd69abd91e99bc9fe10ec44b403615d2bd19f65dbc1fec7415609630877746');

  const nothing = Object.fromEntries(Object.keys(figures).map((name) => [name, null]));
  expect(hashOf({ ...nothing, branchId: 3, tillRowId: 4, cashier: 'Rudo\nlater=1' }, null)).toBe(
    hash('sha256', '\nbranchId=3\ntillRowId=4\ncashier="Rudo\\nlater=1"', 'hex'),
  );
});
