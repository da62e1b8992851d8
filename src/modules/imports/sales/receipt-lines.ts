// Some tills export a row for each line of a receipt. Its total may then be the line's, or the receipt's over again, and
// nothing in the file says which. Taking the first row for the receipt would use up its number for too few Sparks.
import { createHash } from 'node:crypto';
import { groupBy } from '../../../platform/group-by.js';
import { msg } from '../../../platform/i18n/message.js';
import { giveWayToTills } from '../../../platform/time-slices.js';
import { addedColumns } from '../mapping/column-keys.js';
import { unreadable } from '../options.js';
import { Cells } from '../reading/cells.js';
import type { FileScan, Row } from '../reading/rows.js';
import { BUYER_COLUMNS } from './sale-rows.js';

const MAX_SCATTERED_ROWS = 10_000;

/** A row that has a receipt number and a total. `buyer` and `content` are hashes. */
interface Part {
  line: number;
  receipt: string;
  buyer: number | undefined;
  content: number;
}

/** By a row's line, how many rows its receipt has. */
export type SplitReceipts = Record<number, number>;

const hashOf = (text: string, bytes: number): number => createHash('sha256').update(text).digest().readUIntBE(0, bytes);

/** The same for rows with one receipt number at one branch. */
export function receiptOf(row: Row, scan: FileScan): string | undefined {
  const cells = new Cells(row, scan);
  const reference = cells.get('reference');
  return reference && JSON.stringify([reference, cells.get('branch')]);
}

function partOf(row: Row, scan: FileScan): Part | undefined {
  const [receipt, cells] = [receiptOf(row, scan), new Cells(row, scan)];
  if (!receipt || !cells.get('total')) return undefined;
  const buyer = BUYER_COLUMNS.map((name) => cells.get(name)).join('');
  const content = hashOf(JSON.stringify(row.cells.slice(addedColumns(scan.header))), 6);
  return { line: row.line, receipt, buyer: buyer ? hashOf(buyer, 6) : undefined, content };
}

/** Another buyer's row is another receipt. A row that names no buyer may be a line of anybody's. */
function splitAmong(parts: Part[]): SplitReceipts {
  const split: SplitReceipts = {};
  for (const ofReceipt of groupBy(parts, ({ receipt }) => receipt).values()) {
    const byBuyer = groupBy(ofReceipt, ({ buyer }) => buyer);
    for (const [buyer, own] of byBuyer) {
      const lines = buyer === undefined ? ofReceipt : [...own, ...(byBuyer.get(undefined) ?? [])];
      if (lines.some(({ content }) => content !== own[0].content))
        for (const { line } of own) split[line] = lines.length;
    }
  }
  return split;
}

/** The rows of a step that are one of several different rows of a receipt. */
export const splitReceiptsIn = (rows: Row[], scan: FileScan): SplitReceipts =>
  splitAmong(rows.flatMap((row) => partOf(row, scan) ?? []));

/** The same for receipts whose rows are not all neighbours, which no step is sure to see together. */
export async function scatteredReceiptsIn(rows: () => AsyncIterable<Row>, scan: FileScan): Promise<SplitReceipts> {
  const suspects = await suspectsIn(partsOf(rows(), scan), scan.rows);
  if (suspects.size === 0) return {};
  const parts: Part[] = [];
  for await (const part of partsOf(rows(), scan))
    if (suspects.has(hashOf(part.receipt, 5)) && parts.push(part) > MAX_SCATTERED_ROWS)
      throw unreadable(msg('file.scatteredReceipts', { max: MAX_SCATTERED_ROWS }));
  return splitAmong(parts);
}

async function* partsOf(rows: AsyncIterable<Row>, scan: FileScan): AsyncGenerator<Part> {
  let count = 0;
  for await (const row of rows) {
    if ((count += 1) % 100 === 0) await giveWayToTills();
    const part = partOf(row, scan);
    if (part) yield part;
  }
}

/**
 * The hashes of receipts that come in several places with different rows. Each place takes eight bytes, five for its
 * receipt and three for what it says, so sorting brings a receipt's places together.
 */
async function suspectsIn(parts: AsyncIterable<Part>, rows: number): Promise<Set<number>> {
  const places = new BigUint64Array(rows);
  let [count, last] = [0, undefined as Part | undefined];
  for await (const part of parts) {
    const isNeighbour = part.receipt === last?.receipt && part.line === last.line + 1;
    if (!isNeighbour) count += 1;
    // A place that has different rows is given its line, so that it is like no other.
    if (!isNeighbour || part.content !== last?.content)
      places[count - 1] =
        (BigInt(hashOf(part.receipt, 5)) << 24n) | BigInt((isNeighbour ? part.line : part.content) % 2 ** 24);
    last = part;
  }
  const suspects = new Set<number>();
  let before: bigint | undefined;
  for (const place of places.subarray(0, count).sort()) {
    if (before !== undefined && place !== before && place >> 24n === before >> 24n) suspects.add(Number(place >> 24n));
    if (suspects.size > MAX_SCATTERED_ROWS) break;
    before = place;
  }
  return suspects;
}
