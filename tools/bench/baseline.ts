import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';
import { MEMBERS } from './earns.js';
import { countRows, type Rig } from './rig.js';

const CLIENT_COUNTS = [1, 2, 4, 8, 16, 32, 64];
const TRIAL_SECONDS = 2;

/** The least that a ledger on PostgreSQL could do for an earn. The contended row is taken last, to hold it least. */
const SCHEMA = `
  CREATE SCHEMA baseline;
  CREATE TABLE baseline.members (id integer PRIMARY KEY, balance bigint NOT NULL);
  CREATE TABLE baseline.partners (id integer PRIMARY KEY, budget bigint NOT NULL CHECK (budget >= 0));
  CREATE TABLE baseline.entries (key text PRIMARY KEY, member_id integer NOT NULL, amount bigint NOT NULL);
  INSERT INTO baseline.members SELECT id, 0 FROM generate_series(1, ${MEMBERS}) AS id;
  INSERT INTO baseline.partners VALUES (1, 1e12);
  CREATE FUNCTION baseline.earn(member integer, sparks bigint, key text) RETURNS void LANGUAGE plpgsql AS $$
    BEGIN
      UPDATE baseline.members SET balance = balance + sparks WHERE id = member;
      INSERT INTO baseline.entries VALUES (key, member, sparks);
      UPDATE baseline.partners SET budget = budget - sparks WHERE id = 1;
    END $$;
  ANALYZE baseline.members, baseline.partners`;

const SCRIPT = `\\set member random(1, ${MEMBERS})\nSELECT baseline.earn(:member, 10, gen_random_uuid()::text);\n`;

export async function createBaseline(rig: Rig): Promise<void> {
  await rig.database.query(SCHEMA);
  writeFileSync(join(rig.folder, 'baseline.sql'), SCRIPT);
}

/** Entries committed a second. */
export async function measureBaseline(rig: Rig, clients: number, seconds: number): Promise<number> {
  const before = await countRows(rig, 'baseline.entries');
  const load = ['-n', '-M', 'prepared', '-c', String(clients), '-T', String(seconds)];
  const script = ['-f', join(rig.folder, 'baseline.sql')];
  await runProgram(join(rig.postgresBinDir, 'pgbench'), [...load, ...script, rig.databaseUrl]);
  return ((await countRows(rig, 'baseline.entries')) - before) / seconds;
}

export async function bestClientCount(rig: Rig): Promise<number> {
  const rates: number[] = [];
  for (const clients of CLIENT_COUNTS) rates.push(await measureBaseline(rig, clients, TRIAL_SECONDS));
  return CLIENT_COUNTS[rates.indexOf(Math.max(...rates))] ?? 1;
}
