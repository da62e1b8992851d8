import { MINUTE_MS, SECOND_MS } from '../../src/platform/clock.js';
import { RateLimiter } from '../../src/platform/rate-limiter.service.js';
import { basic, statusesOf, times } from '../support/client.js';
import { itWithRedis, REDIS_URL } from '../support/database.js';
import { useService } from '../support/service.js';

const count = (answers, status) => answers.filter((answer) => answer.status === status).length;

for (const hasRedis of [true, false]) {
  (hasRedis && !REDIS_URL ? describe.skip : describe)(hasRedis ? 'with Redis' : 'without Redis', () => {
    const service = useService({ env: hasRedis ? {} : { REDIS_URL: undefined } });

    it('holds a partner to its requests a second, and no other', async () => {
      const [busy, quiet] = [await service.givenPartner({ requestsPerSecond: 5 }), await service.givenPartner()];
      const member = await service.givenMember({ links: [busy, quiet] });
      const answers = await times(12, () => busy.earn(member, 1));
      expect([count(answers, 201), count(answers, 429)]).toEqual([5, 7]);
      const refused = answers.find((answer) => answer.status === 429);
      expect([refused.body.code, refused.headers['retry-after']]).toEqual(['rate_limited', '1']);
      await quiet.earn(member, 1).expect(201);
      service.clock.advance(SECOND_MS);
      expect((await busy.earn(member, 1)).body.data.balance).toBe(7);
    });

    it('lets exactly a high limit through, though it takes places in blocks', async () => {
      const limit = { of: 'requests', count: 1550, per: 'second' };
      const take = () =>
        service
          .get(RateLimiter)
          .take(limit, 'busy')
          .then(
            () => true,
            () => false,
          );
      const passed = [];
      for (let round = 0; round < 240; round += 1) passed.push(...(await times(7, take)));
      expect([passed.indexOf(false), passed.lastIndexOf(true)]).toEqual([1550, 1549]);
      service.clock.advance(SECOND_MS);
      expect(await take()).toBe(true);
    });

    it('holds a token to 600 requests a minute, and no other', async () => {
      const partner = await service.givenPartner();
      const [busy, quiet] = await times(2, async () => service.givenTokens(partner, await service.givenMember()));
      for (let round = 0; round < 12; round += 1) expect(count(await times(50, () => busy.balance()), 200)).toBe(50);
      expect(statusesOf([await busy.balance(), await quiet.balance()])).toEqual([200, 429]);
      service.clock.advance(MINUTE_MS);
      await busy.balance().expect(200);
    });

    it("slows a stranger's guesses without locking out the real partner or operator", async () => {
      const partner = await service.givenPartner({ requestsPerSecond: 1 });
      const member = await service.givenMember({ links: [partner] });
      const guesses = await times(70, (index) =>
        service.api('POST', '/sparks/earn', basic(partner.clientId, index), {}),
      );
      expect([count(guesses, 401), count(guesses, 429)]).toEqual([60, 10]);
      const atTokenEndpoint = await service
        .http('POST', '/auth/token')
        .auth(partner.clientId, 'guess')
        .type('form')
        .send({ grant_type: 'refresh_token', refresh_token: 'guess' });
      expect([atTokenEndpoint.status, atTokenEndpoint.body.error]).toEqual([429, 'temporarily_unavailable']);
      await partner.earn(member, 1).expect(201);

      expect(count(await times(70, (index) => service.api('GET', '/admin/programme', `Bearer ${index}`)), 429)).toBe(
        10,
      );
      await service.admin('GET', '/programme').expect(200);
    });
  });
}

describe('over several nodes', () => {
  const service = useService();

  itWithRedis('shares one count', async () => {
    const nodes = [service, await service.another()];
    const partner = await service.givenPartner({ requestsPerSecond: 6 });
    const member = await service.givenMember({ links: [partner] });
    expect(count(await times(20, (index) => partner.earn(member, 1, {}, nodes[index % 2])), 201)).toBe(6);
  });

  it('believes X-Forwarded-For only from a trusted proxy', async () => {
    const behindProxy = await service.another({ env: { SPARKS_TRUSTED_PROXIES: '127.0.0.0/8' } });
    const guessFrom = (node, address) =>
      node.api('GET', '/sparks/balance', 'Bearer guess').set('X-Forwarded-For', address);
    expect(count(await times(61, (index) => guessFrom(behindProxy, `192.0.2.${index}`)), 429)).toBe(0);
    expect(count(await times(61, (index) => guessFrom(behindProxy, `2001:db8::${index}`)), 429)).toBe(1);
    expect(count(await times(61, (index) => guessFrom(service, `192.0.2.${index}`)), 429)).toBe(1);
  });
});
