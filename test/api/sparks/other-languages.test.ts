import { newPhone, resultOf, idOf } from '../../support/client.js';
import { useService } from '../../support/service.js';

// What the usual libraries of PHP, Python and a shell send.
const service = useService();
let partner, member, tokens;

beforeEach(async () => {
  partner = await service.givenPartner();
  member = await service.givenMember();
  tokens = await service.givenTokens(partner, member);
});

it("takes PHP's empty metadata, [], as {} in an earn, a batch, a spend and a capture", async () => {
  const metadata = [];
  const earn = await partner.earn(member, 50, { metadata });
  const earns = [{ userId: member.id, eventType: 'purchase', amount: 1, metadata }];
  const [item] = (await partner.sparks('/earn/batch', { earns })).body.data.results;
  const spend = await tokens.spend(5, { metadata });
  const { hold } = (await tokens.hold(5)).body.data;
  const capture = await partner.sparks(`/holds/${hold.id}/capture`, { metadata });
  const stored = [earn.body, item, spend.body, capture.body].map(({ data }) => data.transaction.metadata);
  expect(stored).toEqual([{}, {}, {}, {}]);
});

it('reads 1 and True as true in a query, and 0 and False as false', async () => {
  await partner.list({ name: 'Shared', isCrossPlatform: true }).expect(201);
  await partner.list({ name: 'Private' }).expect(201);
  const namesFor = async (query) =>
    (await service.http('GET', `/api/v1/rewards?${query}`)).body.data.rewards.map(({ name }) => name).sort();
  for (const filter of ['', '&maxCost=500']) {
    for (const value of ['1', 'True']) expect(await namesFor(`cross_platform=${value}${filter}`)).toEqual(['Shared']);
    for (const value of ['0', 'False'])
      expect(await namesFor(`cross_platform=${value}${filter}`)).toEqual(['Private', 'Shared']);
  }
});

it("reads a range's time with no offset as the programme's local time", async () => {
  const day = new Date(service.clock.ms - 2 * 86_400_000).toISOString().slice(0, 10);
  await partner.earn(member, 1, { occurredAt: `${day}T07:59:59Z` }).expect(201);
  await partner.earn(member, 2, { occurredAt: `${day}T08:00:00Z` }).expect(201);
  const amountsFor = async (query) => (await tokens.history(query)).body.data.transactions.map(({ amount }) => amount);
  expect(await amountsFor({ from: `${day}T10:00:00` })).toEqual([2]);
  expect(await amountsFor({ to: `${day} 09:59:59` })).toEqual([1]);
});

it('takes a till code in Arabic-Indic digits, and a capture whose whole body is an empty list', async () => {
  const till = await service.givenPartner();
  const { phone } = await service.givenMember({ links: [till], balance: 50, phone: newPhone() });
  await till.sparks('/till-codes', { phone, amount: 20 }).expect(201);
  const tillCode = (await service.codeSentTo(phone)).replace(/\d/g, (digit) => '٠١٢٣٤٥٦٧٨٩'[digit]);
  const held = await till.sparks('/holds', { phone, tillCode, amount: 20, reason: 'Bread' }).expect(201);
  expect(resultOf(await till.sparks(`/holds/${idOf(held)}/capture`, []))).toBe(30);
});
