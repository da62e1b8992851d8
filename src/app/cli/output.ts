import { isOutage } from '../../platform/database/errors.js';
import type { Failure } from '../../platform/envelope.js';
import { messageOf } from '../../platform/errors.js';
import type { Pagination } from '../../platform/input/paging.js';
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

/** A table with a heading and a column for each of these fields. */
export function tableOf<Row>(rows: Row[], columns: readonly (keyof Row)[]): string {
  return table([[...columns], ...rows.map((row) => columns.map((column) => row[column]))]);
}

export function withPageLine(text: string, { page, totalPages, total }: Pagination): string {
  return `${text}\n\nPage ${page} of ${totalPages}; ${total} in all.`;
}

/** Control characters in somebody's text would otherwise be commands to the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function cell(value: unknown): string {
  if (Array.isArray(value)) return value.map(cell).join(' ') || '-';
  if (value === null || value === undefined) return '-';
  return printable(typeof value === 'string' ? value : JSON.stringify(value));
}
