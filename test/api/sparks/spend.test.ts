import { statusesOf, times } from '../../support/client.js';
import { useService } from '../../support/service.js';

const service = useService();

it('spends at one partner what was earned at another', async () => {
  const a = await service.givenPartner({ budget: 1000 });
  const b = await service.givenPartner({ name: 'Cinema', budget: 500 });
  const member = await service.givenMember({ links: [a] });
  const tokens = await service.givenTokens(b, member);
  await a.earn(member, 100);

  const answer = await tokens.spend(60, { reference: 'T-1' });

  expect(answer.status).toBe(200);
  expect(answer.body.data).toMatchObject({
    balance: 40,
    transaction: { type: 'SPEND', amount: -60, balanceAfter: 40, partnerName: 'Cinema', reason: 'Airtime' },
  });
  expect([await member.balance(), await a.budget(), await b.budget()]).toEqual([40, 900, 500]);
});

it('lets one of two simultaneous spends take the last Sparks, through two partners and two nodes', async () => {
  const nodes = [service, await service.another()];
  const partners = [await service.givenPartner(), await service.givenPartner()];
  for (let round = 0; round < 5; round += 1) {
    const member = await service.givenMember({ balance: 100 });
    const tokens = [await service.givenTokens(partners[0], member), await service.givenTokens(partners[1], member)];
    const answers = await times(2, (index) => tokens[index].spend(80, {}, nodes[index]));
    expect(statusesOf(answers)).toEqual([200, 422]);
    expect(await member.balance()).toBe(20);
  }
});

it('spends down to nothing and no further', async () => {
  const member = await service.givenMember({ balance: 10 });
  const tokens = await service.givenTokens(await service.givenPartner(), member);
  expect((await tokens.spend(11)).body).toMatchObject({ code: 'insufficient_balance', details: { available: 10 } });
  expect((await tokens.spend(10)).body.data.balance).toBe(0);
});

it("spends the token's member's Sparks, whoever the body names", async () => {
  const [member, other] = await times(2, () => service.givenMember({ balance: 10 }));
  const tokens = await service.givenTokens(await service.givenPartner(), member);
  await tokens.spend(4, { userId: other.id }).expect(200);
  expect([await member.balance(), await other.balance()]).toEqual([6, 10]);
});

it('gives a balance that is earned - spent + adjusted - expired', async () => {
  const partner = await service.givenPartner();
  const member = await service.givenMember({ balance: 20 });
  const tokens = await service.givenTokens(partner, member);
  await partner.earn(member, 100);
  await tokens.spend(30);
  await service.adjust(member, 'ADJUSTMENT', -7);
  expect((await tokens.balance()).body.data).toEqual({
    sparksBalance: 83,
    sparksLifetimeEarned: 120,
    sparksLifetimeSpent: 30,
    sparksAdjusted: -7,
    sparksExpired: 0,
    sparksHeld: 0,
    sparksAvailable: 83,
    nextExpiry: null,
  });
});
