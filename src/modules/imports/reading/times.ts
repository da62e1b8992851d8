import { DateTime } from 'luxon';
import { msg } from '../../../platform/i18n/message.js';
import { parseInstant } from '../../../platform/input/times.js';
import type { ImportOptions } from '../options.js';
import { BadCell } from './figures.js';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME =
  /[T\s,]+(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\.?)?\s*(Z|UTC|GMT|[+-](?:0\d|1[0-4]):?[0-5]\d)?$/i;

type Order = ImportOptions['dateOrder'];

/** A time as spreadsheets write them. Without an offset it is local, and a bare date is the start of that day. */
export function readTime(text: string, order: Order, timeZone: string): Date {
  const exact = parseInstant(text);
  if (exact) return exact;
  if (/^\d{5}([.,]\d+)?$/.test(text)) throw new BadCell(msg('cell.dayNumber'));
  const [, hours = '0', minute = '0', second = '0', fraction = '', half, offset] = TIME.exec(text) ?? [];
  const hour =
    half && Number(hours) <= 12 ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const clock = {
    hour,
    minute: Number(minute),
    second: Number(second),
    millisecond: Number(fraction.padEnd(3, '0').slice(0, 3)),
  };
  const zone =
    offset === undefined ? timeZone : /^[+-]/.test(offset) ? `UTC${offset.slice(0, 3)}:${offset.slice(-2)}` : 'UTC';
  const [year, month, day] = partsOf(text.replace(TIME, ''), order);
  const time = DateTime.fromObject({ year: year < 100 ? 2000 + year : year, month, day, ...clock }, { zone });
  if (!time.isValid) throw new BadCell(msg('cell.impossibleDate'));
  return time.toJSDate();
}

function partsOf(date: string, order: Order): [year: number, month: number, day: number] {
  const words = date
    .toLowerCase()
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/, '')
    .replace(/(?<=\d)(st|nd|rd|th)\b/, '')
    .split(/[\s,./-]+/);
  const named = words.findIndex((word) => MONTHS.includes(word.slice(0, 3)));
  const [a = NaN, b = NaN, c = NaN] = words.map((word, index) =>
    index === named ? MONTHS.indexOf(word.slice(0, 3)) + 1 : /^\d{1,4}$/.test(word) ? Number(word) : NaN,
  );
  if (words.length !== 3 || [a, b, c].some(Number.isNaN)) throw new BadCell(msg('cell.notDate'));
  if (a > 999) return [a, b, c];
  if (named >= 0) return named === 0 ? [c, a, b] : [c, b, a];

  // Dots are written only where the day comes first. A short year could also be the first part.
  const shown = c < 100 ? undefined : a > 12 || a === b || date.includes('.') ? 'dmy' : b > 12 ? 'mdy' : undefined;
  const resolvedOrder = order ?? shown;
  if (!resolvedOrder) throw new BadCell(msg('cell.ambiguousDate'));
  return resolvedOrder === 'dmy' ? [c, b, a] : [c, a, b];
}
