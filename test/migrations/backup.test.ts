import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';
import { Jobs } from '../../src/platform/jobs/jobs.service.js';
import { MASTER_KEY } from '../support/client.js';
import { sparks } from '../support/command-line.js';
import { until } from '../support/database.js';
import { ownPostgres, postgresProgram, serversFolder } from '../support/own-postgres.js';
import { Service } from '../support/service.js';
import { fill } from './fill.js';
import { contentsOf, expectToOpenWhole } from './opening.js';

let archive, primary, service, kept;

beforeAll(async () => {
  ({ home: archive } = await serversFolder());
  const settings = ['archive_mode = on', `archive_command = 'test ! -f ${archive}/%f && cp %p ${archive}/%f'`];
  primary = await (await ownPostgres({ settings })).start();
  service = await Object.assign(new Service(), { database: primary }).start();
  kept = await fill(service);
  await service.get(Jobs).beforeApplicationShutdown();
});
afterAll(() => service.stop());

const verify = async ({ url }) =>
  (await sparks(['verify'], { DATABASE_URL: url, SPARKS_MASTER_KEY: MASTER_KEY })).stdout;

it('restores a dump to another server, whole, with books that still cannot be changed', async () => {
  const file = join(archive, 'sparks.dump');
  await runProgram(await postgresProgram('pg_dump'), ['--format=custom', `--file=${file}`, primary.url]);
  const restored = await (await ownPostgres()).start();
  await runProgram(await postgresProgram('pg_restore'), [
    '--no-owner',
    '--single-transaction',
    `--dbname=${restored.url}`,
    file,
  ]);
  expect(await contentsOf(restored)).toEqual(await contentsOf(primary));
  expect(await verify(restored)).toMatch(/^The books are right/);
  await expect(restored.query('UPDATE entries SET amount = 1')).rejects.toThrow(/append-only/);
  await expectToOpenWhole(restored, kept);
});

it('recovers to a point in time: with the earn before it, and without the mistake after it', async () => {
  const restored = await ownPostgres({ copyOf: primary });
  const member = await service.givenMember();
  await service.adjust(member, 'BONUS', 40).expect(201);
  const [{ time }] = await primary.query('SELECT clock_timestamp()::text AS time');
  await service.adjust(member, 'BONUS', 9000).expect(201);
  const [{ last }] = await primary.query('SELECT pg_walfile_name(pg_switch_wal()) AS last');
  await until(
    async () => (await primary.query('SELECT FROM pg_stat_archiver WHERE last_archived_wal >= $1', [last])).length > 0,
  );

  const recovery = [
    `restore_command = 'cp ${archive}/%f %p'`,
    `recovery_target_time = '${time}'`,
    `recovery_target_action = 'promote'`,
  ];
  appendFileSync(join(restored.dataDir, 'postgresql.conf'), `\n${recovery.join('\n')}\n`);
  writeFileSync(join(restored.dataDir, 'recovery.signal'), '');
  await restored.start();
  await until(async () => (await restored.query('SELECT WHERE NOT pg_is_in_recovery()')).length > 0);
  expect(await restored.query('SELECT balance::int FROM member_accounts WHERE member_id = $1', [member.id])).toEqual([
    { balance: 40 },
  ]);
  expect(await verify(restored)).toMatch(/^The books are right/);
});
