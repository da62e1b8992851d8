import { jest } from '@jest/globals';
import { Replays } from '../../../src/modules/ledger/idempotency/replays.service.js';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { Jobs } from '../../../src/platform/jobs/jobs.service.js';
import { overloaded } from '../../../src/platform/turns.js';
import { statusesOf, times } from '../../support/client.js';
import { itWithRedis, REDIS_URL, until } from '../../support/database.js';
import { useService } from '../../support/service.js';

const KEY = { idempotencyKey: 'receipt-1' };

for (const hasRedis of [true, false]) {
  (hasRedis && !REDIS_URL ? describe.skip : describe)(hasRedis ? 'with Redis' : 'without Redis', () => {
    const options = { env: hasRedis ? {} : { REDIS_URL: undefined } };
    const service = useService(options);
    let partner, member;

    beforeEach(async () => {
      partner = await service.givenPartner();
      member = await service.givenMember({ links: [partner] });
    });

    it('makes one entry of fifty identical earns at once, over two nodes', async () => {
      const nodes = [service, await service.another(options)];
      const answers = await times(50, (index) => partner.earn(member, 25, KEY, nodes[index % 2]));
      expect(statusesOf(answers)).toEqual(Array(50).fill(201));
      expect(new Set(answers.map((answer) => answer.text)).size).toBe(1);
      expect(answers.filter((answer) => answer.headers['idempotent-replayed'] === 'true')).toHaveLength(49);
      expect(await member.balance()).toBe(25);
    });

    it('replays after Redis was emptied and after 23 h 59 min, and earns anew after 24 h 1 min', async () => {
      const first = await partner.earn(member, 25, KEY);
      service.clock.advance(23 * HOUR_MS + 59 * MINUTE_MS);
      expect((await partner.earn(member, 25, KEY)).text).toBe(first.text);
      await service.emptyRedis();
      expect((await partner.earn(member, 25, KEY)).text).toBe(first.text);
      service.clock.advance(2 * MINUTE_MS);
      const later = await times(5, () => partner.earn(member, 25, KEY));
      expect(later.map((answer) => answer.body.data.balance)).toEqual([50, 50, 50, 50, 50]);
    });

    it('lets a key lapse by the clock, even while Redis still has it', async () => {
      await partner.earn(member, 25, KEY);
      service.clock.advance(DAY_MS + MINUTE_MS);
      expect((await partner.earn(member, 30, KEY)).body.data.balance).toBe(55);
    });

    it('refuses the key for another member, amount, reference or operation', async () => {
      const tokens = await service.givenTokens(partner, member);
      await partner.earn(member, 25, KEY);
      const answers = [
        await partner.earn(await service.givenMember({ links: [partner] }), 25, KEY),
        await partner.earn(member, 26, KEY),
        await partner.earn(member, 25, { ...KEY, reference: 'R-1' }),
        await tokens.spend(25, KEY),
      ];
      expect(answers.map(({ status, body }) => [status, body.code])).toEqual(
        Array(4).fill([422, 'idempotency_key_reused']),
      );
      expect(await member.balance()).toBe(25);
    });

    it('gives the first body when only the words differ, or the balance and the name have moved on', async () => {
      const first = await partner.earn(member, 25, { ...KEY, metadata: { z: 1, a: 'line\nbreak' } });
      await partner.earn(member, 5);
      await partner.update({ name: 'Renamed' });
      const again = await partner.earn(member, 25, { ...KEY, eventType: 'other', reason: 'other' });
      expect([again.status, again.text]).toEqual([201, first.text]);
      expect(first.headers['idempotent-replayed']).toBeUndefined();
    });

    it('replays a committed earn that would now be refused', async () => {
      const body = { ...KEY, reference: 'R-1', occurredAt: service.clock.after(-7 * DAY_MS).toISOString() };
      const first = await partner.earn(member, 25, body);
      service.clock.advance(HOUR_MS);
      await partner.update({ canEarn: false });
      await service.admin('DELETE', `/members/${member.id}/links/${partner.clientId}`).expect(200);
      const again = await partner.earn(member, 25, body);
      expect([again.status, again.text]).toEqual([201, first.text]);
      expect((await partner.earn(member, 25)).body.code).toBe('not_allowed');
    });

    it('replays a committed spend to a token that may not spend', async () => {
      await partner.earn(member, 25);
      const first = await (await service.givenTokens(partner, member)).spend(25, KEY);
      const reader = await service.givenTokens(partner, member, 'openid sparks:history');
      expect((await reader.spend(25, KEY)).text).toBe(first.text);
      expect((await reader.spend(1, { idempotencyKey: 'new' })).body.code).toBe('insufficient_scope');
    });

    it('does not use up a key on a refusal', async () => {
      await partner.earn(member, 2_000_000, KEY).expect(422);
      expect((await partner.earn(member, 25, KEY)).body.data.balance).toBe(25);
    });

    it('keeps partners and operators apart, and compares keys exactly', async () => {
      const other = await service.givenPartner();
      await service.admin('PUT', `/members/${member.id}/links/${other.clientId}`);
      await partner.earn(member, 1, KEY);
      await other.earn(member, 1, KEY);
      await service.adjust(member, 'BONUS', 1, KEY);
      await partner.earn(member, 1, { idempotencyKey: 'Receipt-1' });
      expect(await member.balance()).toBe(4);
    });

    it('takes the key from a header as from the body, but not two different ones', async () => {
      const first = await partner.earn(member, 25, { idempotencyKey: 'clé-1' });
      const asUtf8 = Buffer.from('clé-1').toString('latin1');
      const body = Buffer.from(JSON.stringify({ userId: member.id, eventType: 'purchase', amount: 25 }));
      const headers = {
        authorization: partner.authorization,
        'content-type': 'application/json',
        'idempotency-key': asUtf8,
      };
      const again = await fetch(`${service.url}/api/v1/sparks/earn`, { method: 'POST', headers, body });
      expect(await again.text()).toBe(first.text);
      const both = await partner.earn(member, 25, KEY).set('Idempotency-Key', 'other');
      expect([both.status, Object.keys(both.body.details)]).toEqual([400, ['idempotencyKey']]);
    });

    it('takes a key and a reference of 255 characters of four bytes each', async () => {
      const long = '😀'.repeat(255);
      await times(2, () => partner.earn(member, 25, { idempotencyKey: long, reference: long }).expect(201));
      expect(await member.balance()).toBe(25);
    });
  });
}

describe('kept answers', () => {
  const service = useService();

  itWithRedis('come from Redis while the writer cannot get at the account', async () => {
    const partner = await service.givenPartner();
    const member = await service.givenMember({ links: [partner] });
    const first = await partner.earn(member, 25, KEY);
    await until(async () => (await service.redisKeys()).some((key) => key.includes(':retry:')));
    const release = await service.database.hold('SELECT FROM partner_accounts FOR UPDATE');
    const again = await partner.earn(member, 25, KEY);
    await release();
    expect(again.text).toBe(first.text);
  });

  it('are purged from PostgreSQL once they have lapsed, and not before', async () => {
    const partner = await service.givenPartner();
    const member = await service.givenMember({ links: [partner] });
    await partner.earn(member, 1, { idempotencyKey: 'old' });
    service.clock.advance(2 * HOUR_MS);
    const { id } = (await partner.earn(member, 1, { idempotencyKey: 'new' })).body.data.transaction;
    service.clock.advance(23 * HOUR_MS);
    await service.get(Jobs).purge();
    expect(await service.database.query('SELECT row_id AS id FROM idempotency_records')).toEqual([{ id }]);
  });

  it('name the partner as the first answer did, through three changes of name', async () => {
    const partner = await service.givenPartner({ name: 'Corner Shop' });
    const member = await service.givenMember({ links: [partner] });
    const earn = async (idempotencyKey) => (await partner.earn(member, 1, { idempotencyKey })).text;
    const first = [await earn('a')];
    for (const name of ['Never Used', 'Big Shop']) await partner.update({ name });
    first.push(await earn('b'));
    await partner.update({ name: 'Corner Shop' });
    first.push(await earn('c'));
    expect(first.map((text) => JSON.parse(text).data.transaction.partnerName)).toEqual([
      'Corner Shop',
      'Big Shop',
      'Corner Shop',
    ]);
    expect([await earn('a'), await earn('b'), await earn('c')]).toEqual(first);
  });

  itWithRedis('are not taken from Redis for a write that a restored database does not have', async () => {
    const partner = await service.givenPartner();
    const member = await service.givenMember({ links: [partner] });
    const tokens = await service.givenTokens(partner, member);
    await partner.earn(member, 25);
    await service.emptyRedis();
    const lost = (await tokens.hold(5, KEY)).body.data.hold;
    await until(async () => (await service.redisKeys()).some((key) => key.includes(':retry:')));
    await service.database.query('TRUNCATE holds, idempotency_records');
    const again = await tokens.hold(5, KEY).expect(201);
    expect([again.headers['idempotent-replayed'], again.body.data.hold.id === lost.id]).toEqual([undefined, false]);
  });

  itWithRedis(
    'are not taken from Redis for the release of a hold that a restored database still has open',
    async () => {
      const partner = await service.givenPartner();
      const member = await service.givenMember({ links: [partner], balance: 25 });
      const { id } = (await (await service.givenTokens(partner, member)).hold(5)).body.data.hold;
      await service.emptyRedis();
      await partner.sparks(`/holds/${id}/release`, KEY).expect(200);
      await until(async () => (await service.redisKeys()).some((key) => key.includes(':retry:')));
      await service.database.query(`TRUNCATE idempotency_records; UPDATE holds SET status = 'held' WHERE id = '${id}'`);
      const again = await partner.sparks(`/holds/${id}/release`, KEY).expect(200);
      const [{ status }] = await service.database.query('SELECT status FROM holds WHERE id = $1', [id]);
      expect([again.headers['idempotent-replayed'], status]).toEqual([undefined, 'released']);
    },
  );

  it('fail only the retry in a batch when its first answer cannot be read, and report the new earn beside it', async () => {
    const partner = await service.givenPartner();
    const member = await service.givenMember({ links: [partner] });
    await partner.earn(member, 1, KEY);
    const rebuild = jest.spyOn(service.get(Replays), 'rebuild').mockRejectedValueOnce(overloaded());
    const earn = { userId: member.id, eventType: 'purchase', amount: 1 };
    const { body } = await partner.sparks('/earn/batch', { earns: [{ ...earn, ...KEY }, earn] });
    rebuild.mockRestore();
    expect([body.data.results.map(({ status }) => status), await member.balance()]).toEqual([[503, 201], 2]);
  });

  it('take at most 150 bytes each with their indexes, however long the key and the notes', async () => {
    const partner = await service.givenPartner({ requestsPerSecond: 0 });
    const member = await service.givenMember({ links: [partner], phone: '0771230000' });
    await service.database.query('TRUNCATE idempotency_records');
    for (let batch = 0; batch < 5; batch += 1) {
      const earns = Array.from({ length: 1000 }, (_, index) => ({
        phone: member.phone,
        eventType: 'purchase',
        amount: 1,
        reason: 'r'.repeat(100),
        idempotencyKey: `${batch}-${index}`.padEnd(255, 'k'),
      }));
      await partner.sparks('/earn/batch', { earns }).expect(200);
    }
    const [{ keys, bytes }] = await service.database.query(`
      SELECT count(*)::int AS keys,
        ((pg_relation_size('idempotency_records') + pg_indexes_size('idempotency_records')) / count(*))::int AS bytes
      FROM idempotency_records`);
    expect(keys).toBe(5000);
    expect(bytes).toBeLessThanOrEqual(150);
  });
});
