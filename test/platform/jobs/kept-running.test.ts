import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { runMigrations } from 'graphile-worker';
import pg from 'pg';
import { jobLogger } from '../../../src/platform/jobs/job-tables.js';
import { keepRunning } from '../../../src/platform/jobs/kept-running.js';
import { createDatabase, until } from '../../support/database.js';

/** A sequence is not rolled back, so only the first statement fails. */
const FAIL_FIRST_LOOK = `
  CREATE SEQUENCE looks;
  CREATE FUNCTION fail_once() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN IF nextval('looks') = 1 THEN RAISE 'The database is away.'; END IF; RETURN NULL; END $$;
  CREATE TRIGGER fail_once BEFORE INSERT ON graphile_worker._private_tasks EXECUTE FUNCTION fail_once()`;

it('runs jobs after the database failed its first look for one', async () => {
  const database = await createDatabase();
  const pgPool = new pg.Pool({ connectionString: database.url });
  pgPool.on('error', () => undefined).on('connect', () => undefined);
  const log = { warn: () => undefined, debug: () => undefined };
  const options = { pgPool, logger: jobLogger(log), parsedCronItems: [] };
  await runMigrations(options);
  await pgPool.query(`SELECT graphile_worker.add_job('greet'); ${FAIL_FIRST_LOOK}`);

  let runs = 0;
  const stop = await keepRunning({ ...options, concurrency: 2, taskList: { greet: () => void (runs += 1) } }, log);
  try {
    await until(() => runs > 0);
    expect([runs, (await pgPool.query('SELECT last_value::int AS looks FROM looks')).rows]).toEqual([
      1,
      [{ looks: 2 }],
    ]);
  } finally {
    await stop();
    await pgPool.end();
    await database.drop();
  }
});

const FAIL_RECORDS = `
  CREATE FUNCTION fail_slowly() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN PERFORM pg_sleep(0.5); RAISE 'The database is away.'; END $$;
  CREATE TRIGGER fail_slowly BEFORE DELETE ON graphile_worker._private_jobs FOR EACH ROW EXECUTE FUNCTION fail_slowly();
  SELECT graphile_worker.add_job('wait', payload) FROM json_array_elements('[{}, {"ms": 50}, {"ms": 150}, {"ms": 250}]') AS given (payload)`;

it('lets its process end after several records of jobs have failed together', async () => {
  const database = await createDatabase();
  try {
    await runMigrations({ connectionString: database.url, logger: jobLogger({ debug: () => undefined }) });
    await database.query(FAIL_RECORDS);
    const script = 'test/platform/jobs/failing-records.js';
    const { stdout } = await promisify(execFile)(process.execPath, [script, database.url], { timeout: 60_000 });
    expect(stdout).toBe('Stopped.\n');
  } finally {
    await database.drop();
  }
});
