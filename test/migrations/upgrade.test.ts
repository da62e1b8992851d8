import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { MIGRATIONS } from '../../migrations/index.js';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';
import { sparks } from '../support/command-line.js';
import { createDatabase } from '../support/database.js';
import { postgresProgram } from '../support/own-postgres.js';
import { Service } from '../support/service.js';
import { fill } from './fill.js';
import { contentsOf, expectToOpenWhole } from './opening.js';

/** For each: a dump of what `fill` made under that commit, and what it must still answer. Never changed once added. */
const RELEASES = 'test/migrations/releases';

/** They have rows only while a dry run is under way. */
const PASSING = ['rehearsed_rows'];

const databases = [];
const newDatabase = async () => databases[databases.push(await createDatabase()) - 1];
afterAll(() => Promise.all(databases.map((database) => database.drop())));

it('fills every table and makes every kind of entry, so that an upgrade is tried on all of them', async () => {
  const service = await Object.assign(new Service(), { database: await newDatabase() }).start();
  const kept = await fill(service).finally(() => service.stop());
  const { database } = service;
  expect((await contentsOf(database)).filter(({ rows }) => rows.length === 0).map(({ name }) => name)).toEqual(PASSING);
  expect(
    await database.query('SELECT unnest(enum_range(NULL::operation)) EXCEPT SELECT operation FROM entries'),
  ).toEqual([]);

  const name = process.env.KEEP_RELEASE;
  if (!name) return;
  const dump = await runProgram(await postgresProgram('pg_dump'), [
    '--inserts',
    '--no-owner',
    '--no-privileges',
    database.url,
  ]);
  const lines = dump.split('\n').filter((line) => !/^(--|\\|SET transaction_timeout|$)/.test(line));
  writeFileSync(join(RELEASES, `${name}.sql.gz`), gzipSync(lines.join('\n')), { flag: 'wx' });
  writeFileSync(join(RELEASES, `${name}.json.gz`), gzipSync(JSON.stringify(kept)), { flag: 'wx' });
});

const names = readdirSync(RELEASES).flatMap((file) => /^(.+)\.sql\.gz$/.exec(file)?.[1] ?? []);

it.each(names)('opens whole a database that was filled by %s', async (name) => {
  const read = (extension) => gunzipSync(readFileSync(join(RELEASES, `${name}.${extension}.gz`))).toString();
  const database = await newDatabase();
  await database.query(read('sql'));
  const before = await contentsOf(database);
  expect((await sparks(['migrate'], { DATABASE_URL: database.url })).status).toBe(0);
  expect(await database.query('SELECT FROM migrations')).toHaveLength(MIGRATIONS.length);
  expect(await contentsOf(database, before)).toEqual(before);
  // The oldest fixture has only the one key among its `answers`.
  await expectToOpenWhole(database, { ...(name === '00d079d' && { keyedWrites: [] }), ...JSON.parse(read('json')) });
});
