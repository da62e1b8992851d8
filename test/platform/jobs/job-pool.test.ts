import { JobPool } from '../../../src/platform/jobs/job-pool.js';

const ask = (pool) => new Promise((resolve) => pool.connect((error, _client, release) => resolve({ error, release })));

it('takes a connection back once, though the job library releases it twice', async () => {
  const pool = new JobPool({ connectionString: process.env.TEST_DATABASE_URL });
  const { release } = await ask(pool);
  release();
  release();
  expect([pool.totalCount, pool.idleCount]).toEqual([1, 1]);
  await pool.end();
});

it('ignores a release after the wait for a connection timed out', async () => {
  const pool = new JobPool({ connectionString: process.env.TEST_DATABASE_URL, max: 1 });
  const only = await pool.connect();
  pool.options.connectionTimeoutMillis = 1;
  const { error, release } = await ask(pool);
  expect(error.message).toMatch(/timeout/);
  expect(release).not.toThrow();
  only.release();
  await pool.end();
});

it('ignores a release after the pool has ended', async () => {
  const pool = new JobPool({ connectionString: process.env.TEST_DATABASE_URL });
  await pool.end();
  const { error, release } = await ask(pool);
  expect(error.message).toMatch(/after calling end/);
  expect(release).not.toThrow();
});
