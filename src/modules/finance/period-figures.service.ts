import { Injectable } from '@nestjs/common';
import { DateTime, Interval } from 'luxon';
import { Clock } from '../../platform/clock.js';
import { Snapshots } from '../../platform/database/snapshots.service.js';
import { msg } from '../../platform/i18n/message.js';
import { Optional } from '../../platform/input/rule.js';
import { invalidRequest } from '../../platform/refusal.js';
import { ENTRY_SQL } from '../ledger/entry-kinds.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { reportDay } from './report-day.js';
import { SlowFigures } from './slow-figures.js';
import { sqlOf } from './sql.js';

const USUAL_DAYS = 30;
const MAX_YEARS = 10;
const MAX_DAILY_POINTS = 92;

export class DaysQuery {
  /** A local date. The default is 29 days before `to`. */
  @Optional(reportDay) from?: string;
  /** Included. The default is today. */
  @Optional(reportDay) to?: string;
}

/** Both are net of their corrections. */
export interface Flow {
  issued: number;
  redeemed: number;
}

export interface Activity extends Flow {
  /** Those who earned or spent. */
  activeMembers: number;
}

export interface PeriodFigures extends Activity, Required<DaysQuery> {
  asOf: Date;
  /** The local midnight after `to`. */
  endsAt: Date;
  days: number;
  /** As many days, just before. */
  before: Activity;
  unit: 'day' | 'month';
  /** `start` is a local date. */
  points: (Flow & { start: string })[];
  byPartner: (Activity & { partnerId: number })[];
}

type Row = Activity & { isBefore: boolean; place: number | null; partnerId: number | null; level: number };

/** `grouping()` sets a bit for each column that a row is summed over. */
const LEVEL = { point: 0b01, partner: 0b10, period: 0b11 };

const FIGURES = `
  SELECT place = 0 AS "isBefore", place, partner_id AS "partnerId", grouping(place, partner_id) AS level,
    sum(issued)::bigint AS issued, sum(redeemed)::bigint AS redeemed, count(DISTINCT active_id) AS "activeMembers"
  FROM (
    SELECT width_bucket(created_at, $3::timestamptz[]) AS place, partner_id,
      CASE WHEN ${ENTRY_SQL.countsAsEarned} THEN amount ELSE 0 END AS issued,
      CASE WHEN ${ENTRY_SQL.countsAsSpent} THEN -amount ELSE 0 END AS redeemed,
      CASE WHEN ${ENTRY_SQL.isActivity} THEN member_id END AS active_id
    FROM entries WHERE created_at >= $1 AND created_at < $2 AND member_id IS NOT NULL
      AND ($4::integer IS NULL OR (partner_id = $4 AND partner_number IS NOT NULL))
  ) AS each
  GROUP BY place = 0, GROUPING SETS ((place), (partner_id), ())`;

const activityOf = ({ issued = 0, redeemed = 0, activeMembers = 0 }: Partial<Activity> = {}): Activity => ({
  issued,
  redeemed,
  activeMembers,
});

/** What was recorded between two local dates, for the programme or for one partner. */
@Injectable()
export class PeriodFiguresService {
  private readonly slow: SlowFigures<PeriodFigures>;

  constructor(
    private readonly snapshots: Snapshots,
    private readonly programme: ProgrammeService,
    private readonly clock: Clock,
  ) {
    this.slow = new SlowFigures(clock);
  }

  async of(query: DaysQuery, partnerId: number | null = null): Promise<PeriodFigures> {
    const [first, last] = await this.endsOf(query);
    const key = JSON.stringify([first, last, partnerId]);
    return this.slow.get(key, () => this.compute(first, last, partnerId));
  }

  private async compute(first: DateTime, last: DateTime, partnerId: number | null): Promise<PeriodFigures> {
    const asOf = this.clock.now();
    const end = last.plus({ days: 1 });
    const days = Math.round(end.diff(first, 'days').days);
    const unit = days > MAX_DAILY_POINTS ? 'month' : 'day';
    const starts = Interval.fromDateTimes(first.startOf(unit), end)
      .splitBy({ [unit]: 1 })
      .map(({ start }) => DateTime.max(start ?? first, first));
    const values = [first.minus({ days }).toJSDate(), end.toJSDate(), starts.map((at) => at.toJSDate()), partnerId];
    const all = await this.snapshots.read((client) => sqlOf(client).query<Row[]>(FIGURES, values));
    const rowsAt = (level: number, isBefore = false): Row[] =>
      all.filter((row) => row.level === level && row.isBefore === isBefore);
    const byPlace = new Map(rowsAt(LEVEL.point).map((row) => [row.place, row]));
    return {
      from: first.toFormat('yyyy-MM-dd'),
      to: last.toFormat('yyyy-MM-dd'),
      asOf,
      endsAt: end.toJSDate(),
      days,
      ...activityOf(rowsAt(LEVEL.period)[0]),
      before: activityOf(rowsAt(LEVEL.period, true)[0]),
      unit,
      points: starts.map((start, index) => {
        const { issued, redeemed } = activityOf(byPlace.get(index + 1));
        return { start: start.toFormat('yyyy-MM-dd'), issued, redeemed };
      }),
      byPartner: rowsAt(LEVEL.partner).flatMap((row) =>
        row.partnerId === null ? [] : [{ partnerId: row.partnerId, ...activityOf(row) }],
      ),
    };
  }

  /** Dates that were given the wrong way round are swapped. */
  async endsOf({ from, to }: DaysQuery): Promise<[first: DateTime, last: DateTime]> {
    const { timeZone: zone } = await this.programme.get();
    const last = to ? DateTime.fromISO(to, { zone }) : DateTime.fromMillis(this.clock.nowMs(), { zone }).startOf('day');
    const first = from ? DateTime.fromISO(from, { zone }) : last.minus({ days: USUAL_DAYS - 1 });
    if (Math.abs(last.diff(first, 'years').years) > MAX_YEARS)
      throw invalidRequest({ from: msg('finance.periodTooLong', { max: MAX_YEARS }) });
    return first <= last ? [first, last] : [last, first];
  }
}
