import pg from 'pg';
import { queueDue } from '../../../src/platform/jobs/schedule.js';
import { useService } from '../../support/service.js';

const service = useService();
let client;

// In one transaction the database's time stands still, and no worker sees the jobs.
beforeEach(async () => {
  client = new pg.Client(service.database.url);
  await client.connect();
  await client.query('BEGIN');
});
afterEach(() => client.end());

const EACH_MINUTE = { task: 'tick', everyMinutes: 1, atMinute: 0 };

async function takeDueJobs() {
  const { rows } = await client.query(
    `SELECT id, task_identifier AS task FROM graphile_worker.jobs WHERE task_identifier LIKE 'tick%' AND run_at <= now()`,
  );
  await client.query('SELECT FROM graphile_worker.complete_jobs($1)', [rows.map(({ id }) => id)]);
  return rows.map(({ task }) => task).sort();
}

it("queues the tasks of the database's minute once, however many nodes ask, and says when to ask again", async () => {
  const { rows } = await client.query(`SELECT floor(extract(epoch FROM now()) * 1000)::float8 AS ms`);
  const [{ ms }] = rows;
  const minute = new Date(ms).getUTCMinutes();
  const hourly = (task, atMinute) => ({ task, everyMinutes: 60, atMinute });
  const tasks = [EACH_MINUTE, hourly('tick_now', minute), hourly('tick_later', (minute + 8) % 60)];
  expect(Math.ceil(await queueDue(client, tasks))).toBe(60_000 - (ms % 60_000));
  expect(await takeDueJobs()).toEqual(['tick', 'tick_now']);
  await queueDue(client, tasks);
  expect(await takeDueJobs()).toEqual([]);
});

it.each(['-1 minute', '1 year'])('queues a task that was last queued at an offset of %s', async (offset) => {
  await client.query(`INSERT INTO jobs.schedule VALUES ('tick', date_trunc('minute', now()) + $1)`, [offset]);
  await queueDue(client, [EACH_MINUTE]);
  expect(await takeDueJobs()).toEqual(['tick']);
});
