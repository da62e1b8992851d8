import { AccessTokens } from '../../../src/modules/auth/oidc/access-tokens.service.js';
import { PartnerCredentials } from '../../../src/modules/partners/partner-credentials.service.js';
import { HoldsService } from '../../../src/modules/sparks/holds.service.js';
import { MemberAccountService } from '../../../src/modules/sparks/member-account.service.js';
import { SparksService } from '../../../src/modules/sparks/sparks.service.js';
import { TillCodes } from '../../../src/modules/sparks/till-codes.service.js';
import { useService } from '../../support/service.js';

const service = useService();
let partner, member;

beforeEach(async () => {
  partner = await service.givenPartner();
  member = await service.givenMember({ links: [partner], balance: 100 });
});

const partnerActor = async () => ({
  kind: 'partner',
  partner: await service.get(PartnerCredentials).check(partner.clientId, partner.clientSecret),
});
const tokenActor = async ({ access_token }) => ({
  kind: 'member',
  token: await service.get(AccessTokens).find(access_token),
});
const codesOf = async (calls) =>
  (await Promise.allSettled(calls)).map(({ reason }) => reason?.code ?? reason ?? 'done');

const callsWithToken = (actor) => [
  service.get(SparksService).spend(actor, { amount: 1, reason: 'Airtime' }),
  service.get(HoldsService).place(actor, { amount: 1, reason: 'Basket' }),
  service.get(MemberAccountService).balance(actor),
  service.get(MemberAccountService).history(actor, {}),
];

describe('a use case that is called with no guard before it', () => {
  it('refuses a partner that lacks the right, but replays its earlier earn', async () => {
    const sparks = service.get(SparksService);
    const sale = { userId: member.id, eventType: 'purchase', amount: 5 };
    const first = await sparks.earn(await partnerActor(), { ...sale, idempotencyKey: 'k' });
    await partner.update({ canEarn: false, scopes: ['openid'] });
    const actor = await partnerActor();
    const codes = await codesOf([
      sparks.earn(actor, sale),
      sparks.earnAll(actor, { earns: [sale] }),
      service.get(TillCodes).send(actor, sale),
      service.get(HoldsService).place(actor, { ...sale, reason: 'Basket', tillCode: '123456' }),
    ]);
    expect(codes).toEqual(Array(4).fill('not_allowed'));
    const retry = await sparks.earn(actor, { ...sale, idempotencyKey: 'k' });
    expect([retry.isReplay, retry.data.transaction.id]).toEqual([true, first.data.transaction.id]);
    expect(await member.balance()).toBe(105);
  });

  it.each([
    ['openid', Array(4).fill('insufficient_scope')],
    ['openid sparks:history', [...Array(3).fill('insufficient_scope'), 'done']],
    ['openid sparks', Array(4).fill('done')],
  ])('opens spend, hold, balance and history by the scope %s', async (scope, codes) => {
    const actor = await tokenActor(await service.givenTokens(partner, member, scope));
    expect(await codesOf(callsWithToken(actor))).toEqual(codes);
  });

  it("refuses a suspended member's token", async () => {
    const tokens = await service.givenTokens(partner, member);
    await member.change('suspend', { reason: 'Under review' });
    expect(await codesOf(callsWithToken(await tokenActor(tokens)))).toEqual(Array(4).fill('member_suspended'));
  });
});
