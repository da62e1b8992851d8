import { median, printTable, whole } from '../bench/report.js';
import { countsOf } from './checker/coverage.js';
import { groupBy } from './checker/rows.js';
import { hasFailed, type History, type Try } from './history.js';
import type { Strike } from './run.js';

export const triesDuring = (tries: Try[], { fromMs, untilMs }: Strike): Try[] =>
  tries.filter(({ endedMs }) => endedMs >= fromMs && endedMs < untilMs);

const inSeconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;
const longest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

export function printReport({ operations, tries }: History, strikes: Strike[]): void {
  const rows = [...new Set(strikes.map(({ fault }) => fault.name))].sort().map((name) => {
    const own = strikes.filter(({ fault }) => fault.name === name);
    const failures = own.map((strike) => triesDuring(tries, strike).filter(hasFailed));
    const stops = own.map((strike) => longestStop(tries, strike));
    const recoveries = own.map(({ fromMs }, index) => (failures[index]?.at(-1)?.endedMs ?? fromMs) - fromMs);
    const waits = failures.flat().map(({ sentMs, endedMs }) => endedMs - sentMs);
    const range = (values: number[]): string => `${inSeconds(median(values))}; ${inSeconds(longest(values))}`;
    return [
      name,
      String(own.length),
      range(stops),
      whole(waits.length),
      ...(waits.length > 0 ? [range(recoveries), range(waits)] : ['', '']),
    ];
  });
  printTable(['Fault', 'Times', 'No write accepted for', 'Failed tries', 'The last came after', 'Each took'], rows);
  console.log('\nTimes are the median; the longest.');

  printTable(
    ['Operation', 'Accepted, of those sent by'],
    [...groupBy(countsOf(operations), ({ kind }) => kind)].map(([kind, counts]) => [
      kind,
      counts.map(({ way, sent, accepted }) => `${way} ${whole(accepted)} of ${whole(sent)}`).join('; '),
    ]),
  );

  const refused = operations.filter(({ acceptances }) => acceptances.length === 0);
  console.log(
    `\n${whole(operations.length)} operations in ${whole(tries.length)} requests, through ${strikes.length} faults.`,
  );
  console.log(`Refused: ${tally(refused.map(({ refusal }) => refusal ?? ''))}.`);
  console.log(`${whole(tries.filter(({ isRecovery }) => isRecovery).length)} failed tries were followed by a replay.`);
  console.log(
    `${whole(operations.filter(({ wasUnderWay }) => wasUnderWay).length)} recalls were part-way through just before a fault or the end.`,
  );
}

function longestStop(tries: Try[], strike: Strike): number {
  const accepted = triesDuring(tries, strike).filter(({ status }) => status === 200 || status === 201);
  const times = [strike.fromMs, ...accepted.map(({ endedMs }) => endedMs), strike.untilMs];
  return longest(times.slice(1).map((ms, index) => ms - (times[index] as number)));
}

function tally(names: string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .map(([name, count]) => `${name} ${whole(count)}`)
    .join(', ');
}
