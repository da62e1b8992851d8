import type { EntityManager } from 'typeorm';
import { monthEndAt } from './calendar.js';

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

export async function recordFormerZone(manager: EntityManager, timeZone: string, until: Date): Promise<void> {
  await manager.query('INSERT INTO former_time_zones VALUES ($1, $2) ON CONFLICT DO NOTHING', [until, timeZone]);
}

/** Dates every earlier credit in this zone. The rows stay, because their count tells which tallies are out of date. */
export async function replaceFormerZones(manager: EntityManager, timeZone: string): Promise<void> {
  await manager.query('UPDATE former_time_zones SET time_zone = $1', [timeZone]);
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
