import { randomUUID } from 'node:crypto';
import { AdjustmentApprovals } from '../../../src/modules/adjustments/adjustment-approvals.service.js';
import { Adjustments } from '../../../src/modules/adjustments/adjustments.service.js';
import { scopeForRight, staffActor } from '../../../src/modules/auth/staff/rights.js';
import { idOf } from '../../support/client.js';
import { useService } from '../../support/service.js';

const service = useService();
const KEY = { name: 'key:help-desk', role: 'support', madeBy: 'command line' };
const NOT_ALLOWED = { code: 'not_allowed' };
let shop, clerk, asClerk, asColleague;

beforeAll(() => service.admin('PATCH', '/programme', { secondPersonAbove: 100 }).expect(200));
beforeEach(async () => {
  shop = await service.givenPartner();
  clerk = await service.givenMember({ links: [shop] });
  asClerk = staffActor(clerk.id, 'support');
  asColleague = staffActor((await service.givenMember()).id, 'support');
});

const write = () => ({ reason: 'Goodwill', idempotencyKey: randomUUID() });
const bonus = (actor, member, amount) =>
  service.get(Adjustments).adjust(actor, { ...write(), userId: member.id, type: 'BONUS', amount });
const reverse = (actor, transactionId) =>
  service.get(Adjustments).correct(actor, 'reversal', { ...write(), transactionId });
const approve = (actor, { pending }) => service.get(AdjustmentApprovals).decide(actor, pending.id, 'approved');

it('lets staff give 100 Sparks at once, and holds 101 until a colleague approves', async () => {
  const member = await service.givenMember();
  await bonus(asClerk, member, 100);
  const large = await bonus(asClerk, member, 101);
  await expect(approve(asClerk, large)).rejects.toMatchObject(NOT_ALLOWED);
  expect(await member.balance()).toBe(100);
  await approve(asColleague, large);
  expect(await member.balance()).toBe(201);
});

it('holds even 1 Spark that staff give to themselves', async () => {
  expect([await bonus(asClerk, clerk, 1), await clerk.balance()]).toEqual([{ pending: { id: expect.any(String) } }, 0]);
});

it("never holds a key's adjustment, and lends no token of staff the right to make one", async () => {
  await bonus(KEY, clerk, 5000);
  expect([await clerk.balance(), scopeForRight('sparks_write')]).toEqual([5000, undefined]);
});

it('refuses staff a correction of their own transaction, which a colleague or a key can make', async () => {
  const [first, second] = [idOf(await shop.earn(clerk, 30)), idOf(await shop.earn(clerk, 12))];
  await expect(reverse(asClerk, first)).rejects.toMatchObject(NOT_ALLOWED);
  expect(await clerk.balance()).toBe(42);
  await reverse(asColleague, first);
  await reverse(KEY, second);
  expect(await clerk.balance()).toBe(0);
});

it('counts the transactions of an account that was merged into theirs as their own', async () => {
  const former = await service.givenMember({ links: [shop] });
  const earn = idOf(await shop.earn(former, 30));
  await clerk.change('merge', { userId: former.id });
  await expect(reverse(asClerk, earn)).rejects.toMatchObject(NOT_ALLOWED);
  expect(await clerk.balance()).toBe(30);
});
