import { performance } from 'node:perf_hooks';
import { Inject, Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock, MINUTE_MS, SECOND_MS } from '../../platform/clock.js';
import { NIL_UUID } from '../../platform/input/checks.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { PollingLoop } from '../../platform/jobs/polling-loop.js';
import { LOG, type Log } from '../../platform/log.js';
import { areTillsActive, waitForSpareTime } from '../../platform/time-slices.js';
import type { Sql } from '../finance/sql.js';
import { Changes } from './counting/changes.js';
import { countNextMembers } from './counting/members.js';
import { countQueuedPurchases, queueEarlierPurchases } from './counting/purchases.js';
import { type Progress, readProgress, type Stage } from './progress.js';

const ROWS_PER_DELETE = 5000;

/** After a pass the job rests for a multiple of the time that it took, so its share of the machine stays small. */
const REST = {
  whileQuiet: { times: 20, minMs: 5 * SECOND_MS },
  whileTillsWrite: { times: 100, minMs: MINUTE_MS },
  maxMs: 15 * MINUTE_MS,
};

/** A stuck process must not keep the turn. A step that is lost in a crash is only done again, so none waits for the disk. */
const SETTINGS = `set_config('idle_in_transaction_session_timeout', '30s', true), set_config('jit', 'off', true),
  set_config('synchronous_commit', 'off', true), set_config('max_parallel_workers_per_gather', '0', true)`;
const TRY_TURN = `SELECT ${SETTINGS}, pg_try_advisory_xact_lock(hashtext('insights')) AS "hasTurn"`;
const WAIT_FOR_TURN = `SELECT ${SETTINGS}, pg_advisory_xact_lock(hashtext('insights')), true AS "hasTurn"`;

const START_AFRESH = `UPDATE insight_progress SET basis = $1, stage = 'clear', after_id = NULL, as_of = NULL, started_at = $2, work_ms = 0`;
const START_PASS = `UPDATE insight_progress SET stage = 'queue', started_at = $1, work_ms = 0`;
const NOTE_STEP = `
  UPDATE insight_progress SET stage = $1, after_id = $2, work_ms = least(work_ms + $3, ${REST.maxMs}), ended_at = $4,
    as_of = CASE WHEN $1 = 'rest' THEN started_at ELSE as_of END`;

type Place = [stage: Stage, afterId?: string];

/**
 * Keeps the insights' roll-ups. A pass looks at every account, and counts what is new. Each step commits its totals with its
 * place, so a crash loses and doubles nothing.
 */
@Injectable()
export class InsightsJob extends PollingLoop {
  protected override readonly everyMs = REST.whileQuiet.minMs / 2;

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    @Inject(LOG) log: Log,
    jobs: Jobs,
  ) {
    super(jobs, log, 'The insights could not be updated.');
  }

  /** Counts all that was recorded before the call, even if no pass is due. */
  async drain(): Promise<boolean> {
    // A pass that is under way may have gone by an account that has changed since.
    let hasStarted = false;
    for (;;) {
      await waitForSpareTime();
      const isDone = await this.inTurn(WAIT_FOR_TURN, async (sql, progress) => {
        const isResting = progress.stage === 'rest' && !progress.isOutdated;
        if (isResting && hasStarted) return true;
        hasStarted ||= isResting || progress.isOutdated;
        await this.step(sql, progress);
        return false;
      });
      if (isDone) return true;
    }
  }

  /** Has the roll-ups cleared and worked out again from the books. */
  async startAfresh(): Promise<void> {
    await this.inTurn(WAIT_FOR_TURN, (sql) => sql.query('UPDATE insight_progress SET basis = NULL'));
  }

  protected override async poll(signal: AbortSignal): Promise<void> {
    if (signal.aborted || !this.isDue(await readProgress(this.dataSource))) return;
    for (let hasWorked: boolean | undefined = true; hasWorked && !signal.aborted;) {
      await waitForSpareTime();
      hasWorked = await this.inTurn(TRY_TURN, async (sql, progress) => {
        if (!this.isDue(progress)) return false;
        await this.step(sql, progress);
        return true;
      });
    }
  }

  private isDue({ stage, isOutdated, endedAt, workMs }: Progress): boolean {
    if (stage !== 'rest' || isOutdated || endedAt === null) return true;
    const { times, minMs } = areTillsActive() ? REST.whileTillsWrite : REST.whileQuiet;
    // Either way, so that a clock which was once far ahead does not stop the job.
    return Math.abs(this.clock.nowMs() - endedAt.getTime()) >= Math.min(Math.max(minMs, times * workMs), REST.maxMs);
  }

  /** Gives undefined if another process has the turn. */
  private inTurn<Result>(
    takeTurn: string,
    work: (sql: Sql, progress: Progress) => Promise<Result>,
  ): Promise<Result | undefined> {
    return this.dataSource.transaction(async (manager) => {
      const [{ hasTurn }] = await manager.query<[{ hasTurn: boolean }]>(takeTurn);
      return hasTurn ? work(manager, await readProgress(manager)) : undefined;
    });
  }

  private async step(sql: Sql, progress: Progress): Promise<void> {
    if (progress.isOutdated) return sql.query(START_AFRESH, [progress.basis, this.clock.now()]);
    if (progress.stage === 'rest') return sql.query(START_PASS, [this.clock.now()]);
    const [startMs, changes] = [performance.now(), new Changes()];
    const [stage, afterId = null] = await work(sql, changes, progress);
    await changes.write(sql);
    await sql.query(NOTE_STEP, [stage, afterId, Math.ceil(performance.now() - startMs), this.clock.now()]);
  }
}

/** Does some of the present stage, and gives the place of the next step. */
async function work(sql: Sql, changes: Changes, progress: Progress): Promise<Place> {
  const afterId = progress.afterId ?? NIL_UUID;
  const goOn = (nextId: string | null, then: Stage): Place => (nextId === null ? [then] : [progress.stage, nextId]);
  switch (progress.stage) {
    case 'clear':
      return [(await deleteSome(sql)) ? 'clear' : 'purchases'];
    case 'purchases':
      return goOn(await queueEarlierPurchases(sql, afterId), 'queue');
    case 'queue':
      return [(await countQueuedPurchases(sql, changes, progress)) ? 'queue' : 'members'];
    case 'members':
    case 'rest':
      return goOn(await countNextMembers(sql, changes, afterId, progress), 'rest');
  }
}

/** Gives false once the roll-ups are empty. `TRUNCATE` would wait for a backup, and hold up readers behind it. */
async function deleteSome(sql: Sql): Promise<boolean> {
  for (const table of ['insight_totals', 'insight_members', 'insight_purchases']) {
    const [{ count }] = await sql.query<[{ count: number }]>(
      `WITH gone AS (DELETE FROM ${table} WHERE ctid = ANY (ARRAY(SELECT ctid FROM ${table} LIMIT ${ROWS_PER_DELETE})) RETURNING 1)
       SELECT count(*) FROM gone`,
    );
    if (count === ROWS_PER_DELETE) return true;
  }
  return false;
}
