import { setTimeout as sleep } from 'node:timers/promises';
import type { Timed } from '../commands.js';
import type { Rig } from '../rig.js';

/** The job goes through members in the order of their IDs, so starting here gives it a tenth of them. */
const LAST_TENTH = 'e6666666-0000-0000-0000-000000000000';
const CLEAR_MINUTES = 10;

/** As if members had had their notice long ago, which the operator's route would not allow. */
export async function setExpiry({ database }: Pick<Rig, 'database'>, months: number | null): Promise<void> {
  await database.query(`UPDATE programme SET expiry_months = $1, expiry_from = now() - interval '2 years'`, [months]);
}

/** The hourly job starts at a minute past, and would go through all members beside whatever is being measured. */
export async function untilClearOfHourlyJob(): Promise<void> {
  while ((new Date().getUTCMinutes() + CLEAR_MINUTES - 1) % 60 <= CLEAR_MINUTES) await sleep(1000);
}

/** Expires one earn of each of a tenth of the members, in a server process that has just started. */
export async function timeExpiry(rig: Rig): Promise<Timed> {
  const { database, service } = rig;
  await service.stop();
  await service.start();
  await setExpiry(rig, 12);
  const startedMs = performance.now();
  await database.query(`SELECT FROM graphile_worker.add_job('expiry', json_build_object('after', '${LAST_TENTH}'))`);
  while ((await database.query(`SELECT FROM graphile_worker.jobs WHERE task_identifier = 'expiry'`)).rowCount)
    await sleep(100);
  const seconds = (performance.now() - startedMs) / 1000;
  await setExpiry(rig, null);
  const { rowCount } = await database.query(
    `SELECT FROM member_accounts WHERE (member_id > $1) <> (expired > 0) LIMIT 1`,
    [LAST_TENTH],
  );
  if (rowCount) throw new Error('Expiry did not take from exactly that tenth of the members.');
  return { seconds, peakMb: service.memoryMb('peak') ?? NaN, stdout: '' };
}
