import { isOutage } from '../../platform/database/errors.js';
import type { Failure } from '../../platform/envelope.js';
import { messageOf } from '../../platform/errors.js';
import { Refusal, failure } from '../../platform/refusal.js';
import { SetupError } from '../../platform/setup-error.js';

export interface OutputOptions {
  json?: boolean;
}

/** With `--json`, what the operator API would give as `data`. */
export function print({ json }: OutputOptions, data: object, text: string): void {
  console.log(json ? JSON.stringify(data) : text);
}

export function printFailure(error: unknown, asJson: boolean): void {
  const described = error instanceof Refusal ? failure(error) : describeFault(error);
  if (asJson) console.log(JSON.stringify(described));
  const isExpected = error instanceof Refusal || error instanceof SetupError || isOutage(error);
  // Only the stack is printed: an error's other fields can hold a query's parameters.
  console.error(isExpected ? described.error : ((error as Error).stack ?? described.error));
}

function describeFault(error: unknown): Failure {
  const isTransient = isOutage(error) || isOutage((error as Error).cause);
  return {
    success: false,
    error: isOutage(error) ? `The database is unavailable: ${messageOf(error)}` : messageOf(error),
    code: isTransient ? 'unavailable' : error instanceof SetupError ? 'invalid_request' : 'internal_error',
    details: {},
  };
}

/** One field to a line. */
export function fields(record: object): string {
  return table(Object.entries(record).filter(([, value]) => value !== undefined));
}

export function table(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map(cell));
  const widthOf = (column: number): number => cells.reduce((max, row) => Math.max(max, row[column]?.length ?? 0), 0);
  const widths = cells[0]?.map((_, column) => widthOf(column)) ?? [];
  const line = (row: string[]): string => row.map((text, column) => text.padEnd(widths[column] ?? 0)).join('  ');
  return cells.map((row) => line(row).trimEnd()).join('\n');
}

/** Control characters in somebody's text would otherwise be commands to the terminal. */
function cell(value: unknown): string {
  if (Array.isArray(value)) return value.map(cell).join(' ') || '-';
  if (value === null || value === undefined) return '-';
  return (typeof value === 'string' ? value : JSON.stringify(value)).replace(/\p{Cc}/gu, ' ');
}
