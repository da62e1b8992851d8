import { JobPool } from '../../../src/platform/jobs/job-pool.js';

it('takes a connection back once, though the job library releases it twice', async () => {
  const pool = new JobPool({ connectionString: process.env.TEST_DATABASE_URL });
  const release = await new Promise((resolve) => pool.connect((_error, _client, done) => resolve(done)));
  release();
  release();
  expect([pool.totalCount, pool.idleCount]).toEqual([1, 1]);
  await pool.end();
});
