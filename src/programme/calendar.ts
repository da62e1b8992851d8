import { DateTime } from 'luxon';

/** A day as a time zone has it. `day` is `YYYY-MM-DD`; each end is the first instant of the period after. */
export interface LocalDay {
  timeZone: string;
  day: string;
  startMs: number;
  endMs: number;
  monthEndMs: number;
}

/** Looking up a zone's offset is slow, and nearly every earn asks for today. */
let latest: LocalDay | undefined;

export function localDayAt(instantMs: number, timeZone: string): LocalDay {
  if (latest?.timeZone !== timeZone || instantMs < latest.startMs || instantMs >= latest.endMs) {
    latest = describe(DateTime.fromMillis(instantMs, { zone: timeZone }), timeZone);
  }
  return latest;
}

export function localDayNamed(day: string, timeZone: string): LocalDay {
  return describe(DateTime.fromISO(day, { zone: timeZone }), timeZone);
}

function describe(time: DateTime, timeZone: string): LocalDay {
  return {
    timeZone,
    day: time.toFormat('yyyy-MM-dd'),
    startMs: time.startOf('day').toMillis(),
    endMs: time.plus({ days: 1 }).startOf('day').toMillis(),
    monthEndMs: time.startOf('month').plus({ months: 1 }).startOf('day').toMillis(),
  };
}

/** `Africa/Harare` gives `Harare`. */
export function placeOf(timeZone: string): string {
  return timeZone.replace(/^.*\//, '').replaceAll('_', ' ');
}
