import type { Measure } from './wrk.js';

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en');

/** The median, with the range of the rounds. */
export function rate(values: number[]): string {
  return `${whole(median(values))} (${whole(Math.min(...values))} to ${whole(Math.max(...values))})`;
}

export function cellsOf(rounds: Measure[]): string[] {
  const latency = (field: 'p50Ms' | 'p99Ms'): string => `${median(rounds.map((round) => round[field])).toFixed(1)} ms`;
  return [rate(rounds.map((round) => round.perSecond)), latency('p50Ms'), latency('p99Ms')];
}

export function printTable(head: string[], rows: string[][]): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${lines.join('\n')}`);
}

/** Each kind of work's measures, round by round. */
export class Rounds {
  private readonly measures = new Map<string, Measure[]>();

  note(name: string, measure: Measure): void {
    this.measures.set(name, [...(this.measures.get(name) ?? []), measure]);
  }

  print(kindTitle: string, rateTitle: string): void {
    printTable(
      [kindTitle, rateTitle, 'p50', 'p99'],
      [...this.measures].map(([name, measures]) => [name, ...cellsOf(measures)]),
    );
  }
}
