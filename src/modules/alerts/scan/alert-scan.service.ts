import { Inject, Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../../platform/clock.js';
import { STATEMENT_TIMEOUT } from '../../../platform/database/errors.js';
import { purge } from '../../../platform/database/purge.js';
import { codeOf } from '../../../platform/errors.js';
import { Jobs } from '../../../platform/jobs/jobs.service.js';
import { PollingLoop } from '../../../platform/jobs/polling-loop.js';
import { LOG, type Log } from '../../../platform/log.js';
import { giveWayToTills } from '../../../platform/time-slices.js';
import { readRuleSettings } from '../alert-thresholds.service.js';
import { USUAL_OVER_DAYS } from '../rules/unusual-issuing.js';
import { AlertMail } from './alert-mail.service.js';
import type { Found } from './finding-grouper.js';
import { fileFindings, floodedPartners } from './open-alerts.js';
import { activitySql, hoursSql, kindsOn } from './step-sql.js';
import { tryForTurn, waitForTurn } from './turn.js';

export const SCAN_EVERY_MS = 10_000;
const STEP = { entries: 100_000, transfers: 2000 };
/** Longer than any rule looks back. */
const KEPT_MS = (USUAL_OVER_DAYS + 2) * DAY_MS;

/** A stuck process must not keep the turn. The rest keep a step on its indexes, and its groups in memory. */
const SET_UP = `
  SELECT set_config('idle_in_transaction_session_timeout', '30s', true), set_config('jit', 'off', true),
    set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true), set_config('work_mem', '64MB', true)`;

/** A partner's entries are numbered under its lock, so none can appear behind its cursor. */
const BEHIND = `
  SELECT partner_id AS "partnerId", coalesce(last_number, 0) AS after, entry_count AS last
  FROM partner_accounts LEFT JOIN alert_cursors USING (partner_id) WHERE entry_count > coalesce(last_number, 0)`;

const TAKE_TRANSFERS = `
  WITH taken AS (
    DELETE FROM unscanned_transfers WHERE id = ANY (ARRAY(SELECT id FROM unscanned_transfers ORDER BY id LIMIT $1)) RETURNING id
  ) SELECT id FROM taken`;

const ADVANCE = `
  INSERT INTO alert_cursors SELECT * FROM unnest($1::integer[], $2::bigint[])
  ON CONFLICT (partner_id) DO UPDATE SET last_number = excluded.last_number`;

const IS_OLD_RUN = `
  created_at < $1 AND last_number <= (SELECT last_number FROM alert_cursors WHERE partner_id = operator_entry_runs.partner_id)`;

/** Tries the rules on what the ledger has recorded since the last time. A step's alerts commit with its cursors. */
@Injectable()
export class AlertScan extends PollingLoop {
  protected override readonly everyMs = SCAN_EVERY_MS;
  /** Divides the size of a step. It grows when one runs out of time, which the same step would do for ever. */
  private divisor = 1;

  constructor(
    private readonly dataSource: DataSource,
    private readonly mail: AlertMail,
    private readonly clock: Clock,
    @Inject(LOG) log: Log,
    jobs: Jobs,
  ) {
    super(jobs, log, 'Transactions could not be scanned for alerts.');
    jobs.onPurge(() => purge(dataSource, 'issuing_hours', 'hour < $1', clock.after(-KEPT_MS)));
    jobs.onPurge(() => purge(dataSource, 'operator_entry_runs', IS_OLD_RUN, clock.after(-KEPT_MS)));
  }

  /** The loop, which passes its signal, leaves the work to a process that is already at it. Other callers wait. */
  async drain(signal?: AbortSignal): Promise<boolean> {
    const takeTurn = signal ? tryForTurn : waitForTurn;
    while (!signal?.aborted) {
      await giveWayToTills();
      try {
        const state = await this.dataSource.transaction(async (manager) => {
          if (!(await takeTurn(manager))) return 'taken';
          await manager.query(SET_UP);
          const hasMore = await this.step(manager);
          await this.tryToMail(manager);
          return hasMore ? 'behind' : 'done';
        });
        if (state === 'behind') continue;
        this.divisor = 1;
        return state === 'done';
      } catch (error) {
        if (codeOf(error) !== STATEMENT_TIMEOUT || this.divisor >= STEP.entries) throw error;
        this.divisor *= 10;
      }
    }
    return false;
  }

  /** Under a savepoint, so that mail which fails does not take the step's alerts with it. */
  private async tryToMail(manager: EntityManager): Promise<void> {
    await manager
      .transaction((inner) => this.mail.sendDue(inner))
      .catch((err: unknown) => this.log.error({ err }, 'Alerts could not be mailed. They will be tried again.'));
  }

  /** Gives true if it left some for the next step. Partners share a step equally, so a flood at one delays no other. */
  private async step(manager: EntityManager): Promise<boolean> {
    const behind = await manager.query<{ partnerId: number; after: number; last: number }[]>(BEHIND);
    const maxTransfers = Math.ceil(STEP.transfers / this.divisor);
    const transferIds = (await manager.query<{ id: string }[]>(TAKE_TRANSFERS, [maxTransfers])).map(({ id }) => id);
    if (behind.length + transferIds.length === 0) return false;

    const settings = await readRuleSettings(manager);
    const isOn = kindsOn(settings).length > 0;
    const share = isOn ? Math.ceil(STEP.entries / this.divisor / behind.length) : Infinity;
    const partnerIds = behind.map(({ partnerId }) => partnerId);
    const ends = behind.map(({ after, last }) => Math.min(last, after + share));
    if (isOn) {
      const [now, ranges] = [this.clock.now(), [partnerIds, behind.map(({ after }) => after), ends]];
      const flooded = await floodedPartners(manager, now);
      const inActivity = await manager.query<Found[]>(activitySql(settings), [...ranges, transferIds, flooded]);
      const inHours = await manager.query<Found[]>(hoursSql(settings), ranges);
      await fileFindings(manager, [...inActivity, ...inHours], settings.flood.thresholds.alerts as number, now);
    }
    await manager.query(ADVANCE, [partnerIds, ends]);
    return transferIds.length === maxTransfers || behind.some(({ after, last }) => last - after > share);
  }
}
