import type { EntityManager } from 'typeorm';
import { MINUTE_MS } from '../../platform/clock.js';
import { monthEndAt } from './calendar.js';

const QUARTER_HOUR_MS = 15 * MINUTE_MS;

export interface FormerTimeZone {
  timeZone: string;
  untilMs: number;
}

export interface TimeZoneHistory {
  timeZone: string;
  /** Oldest first. */
  formerZones: FormerTimeZone[];
}

/** A subquery that gives `formerZones`. */
export const FORMER_ZONES = `(
  SELECT coalesce(json_agg(json_build_object('timeZone', time_zone, 'untilMs', extract(epoch FROM until) * 1000) ORDER BY until), '[]')
  FROM former_time_zones)`;

/** The old zone is kept until the next quarter of an hour, because balance reads sum credits by the quarter. */
export async function recordFormerZone(manager: EntityManager, timeZone: string, nowMs: number): Promise<void> {
  const until = new Date((Math.floor(nowMs / QUARTER_HOUR_MS) + 1) * QUARTER_HOUR_MS);
  await manager.query('INSERT INTO former_time_zones VALUES ($1, $2) ON CONFLICT DO NOTHING', [until, timeZone]);
}

/** The zone that was in force at an instant. The present one has no end. */
export function zoneAt(instantMs: number, { timeZone, formerZones }: TimeZoneHistory): FormerTimeZone {
  return formerZones.find(({ untilMs }) => instantMs < untilMs) ?? { timeZone, untilMs: Infinity };
}

/** The end of the instant's month in the zone of that time, or the end of that zone if it came first. */
export function creditPeriodEnd(instantMs: number, history: TimeZoneHistory): number {
  const { timeZone, untilMs } = zoneAt(instantMs, history);
  return Math.min(monthEndAt(instantMs, timeZone), untilMs);
}
