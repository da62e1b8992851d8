import { Injectable, Module } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { reservePort } from '../../src/platform/http/ports.js';
import { Jobs } from '../../src/platform/jobs/jobs.service.js';
import { readEnvironment } from '../../src/platform/settings/settings.js';
import { resultOf, times } from '../support/client.js';
import { until } from '../support/database.js';
import { useService } from '../support/service.js';
import { claimsOf } from '../support/tokens.js';

const runs = [];

@Injectable()
class CountedTask {
  constructor(jobs: Jobs) {
    jobs.define('counted', async ({ number }) => void runs.push(number));
  }
}

@Module({ providers: [CountedTask] })
class CountedModule {}

const service = useService({ modules: [CountedModule] });
let other, partner, member;

beforeAll(async () => {
  other = await service.another({ env: { PUBLIC_URL: service.url }, modules: [CountedModule] });
});
beforeEach(async () => {
  partner = await service.givenPartner();
  member = await service.givenMember({ links: [partner], balance: 100 });
});

it.each([0, 1])('signs a member in although each request goes to another node than the last (%i)', async (turn) => {
  const visitor = service.visitor();
  const fetch = visitor.fetch.bind(visitor);
  visitor.fetch = (url, init) => fetch(String(url).replace(service.url, [service, other][(turn += 1) % 2].url), init);
  const { code } = await service.authorize(partner, member.email, {}, visitor);
  const { body } = await other.exchange(other.asPartner(partner), code).expect(200);
  expect(claimsOf(body.id_token)).toMatchObject({ iss: service.url, sub: member.id });
  await service.refresh(partner, body.refresh_token).expect(200);
});

it('lets a revocation, a suspension and a changed setting act on the other node at once', async () => {
  const tokens = await service.givenTokens(partner, member);
  const there = async () => [
    resultOf(await partner.earn(member, 10, {}, other)),
    resultOf(await tokens.spend(10, {}, other)),
  ];
  expect(await there()).toEqual([110, 100]);
  await member.change('suspend');
  expect(await there()).toEqual(['member_suspended', 'member_suspended']);
  await member.change('unsuspend');
  await partner.update({ dailyCap: 15 });
  await partner.post('/auth/revoke', { token: tokens.access_token }).expect(200);
  expect(await there()).toEqual(['daily_cap_reached', 'invalid_token']);
  await service.admin('POST', `/partners/${partner.clientId}/secret`, { overlapSeconds: 0 }).expect(200);
  expect((await there())[0]).toBe('invalid_client');
});

it("shows the programme's new name on the other node's pages within a second", async () => {
  await other.http('GET', '/').expect(200);
  await service.admin('PATCH', '/programme', { name: 'Zambezi Rewards' }).expect(200);
  service.clock.advance(1000);
  expect((await other.http('GET', '/')).text).toContain('Zambezi Rewards');
});

it('runs each job once', async () => {
  const numbers = await times(60, async (number) => {
    const node = number % 2 ? service : other;
    await node.get(Jobs).add(node.get(DataSource).manager, 'counted', { number }, 3);
    return number;
  });
  await until(
    async () =>
      (await service.database.query(`SELECT FROM graphile_worker.jobs WHERE task_identifier = 'counted'`)).length === 0,
  );
  expect(runs.toSorted((a, b) => a - b)).toEqual(numbers);
});

it('goes on serving while it drains, but says that it is not ready', async () => {
  const node = await service.another({ env: { SPARKS_DRAIN_SECONDS: '5' } });
  const stopped = node.server.stop();
  node.server = undefined;
  const answers = await Promise.all([node.http('GET', '/health/ready'), partner.earn(member, 1, {}, node)]);
  expect(answers.map(({ status }) => status)).toEqual([503, 201]);
  await stopped;
});

it('starts and serves while no Sentinel answers', async () => {
  const node = await service.another({
    env: { REDIS_URL: 'redis://sparks', REDIS_SENTINELS: `127.0.0.1:${await reservePort()}` },
  });
  expect((await node.http('GET', '/health/ready')).body.data.redis).toBe('down');
  await partner.earn(member, 1, { idempotencyKey: 'k' }, node).expect(201);
});

it.each([
  [{ REDIS_SENTINELS: 'one,two', REDIS_URL: 'redis://sparks' }, /REDIS_SENTINELS must be hosts with their ports/],
  [{ REDIS_SENTINELS: 'one:26379' }, /REDIS_SENTINELS needs a REDIS_URL/],
  [{ DATABASE_REPLICA_URL: 'postgres://replica/sparks' }, /DATABASE_REPLICA_URL needs DATABASE_URL/],
])('refuses the settings %j', (given, message) => {
  expect(() => readEnvironment(given)).toThrow(message);
});
