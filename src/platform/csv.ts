import { stringify } from 'csv-stringify/sync';

/** Makes Excel read the file as UTF-8. */
export const BYTE_ORDER_MARK = '\uFEFF';

/** Spreadsheets skip leading spaces before a formula, and some also accept full-width signs. */
const STARTS_FORMULA = /^([\t\r\n]|[\s\p{C}]*[=+\-@＝＋－＠])/u;

/** A decimal that is kept as text for its exactness, and is written as a number. */
export interface Figure {
  figure: string;
}

const cast = { object: ({ figure }: Record<string, unknown>) => ({ value: String(figure), quoted_string: false }) };

type Cell = string | number | Figure | null | undefined;

/** A file's columns, by their headings. */
export type CsvColumns<Row> = Record<string, (row: Row) => Cell>;

/** Text is always quoted, and never starts a formula. A number stays a number, also below zero. */
export function csvLine(cells: Cell[], delimiter = ','): string {
  const safe = cells.map((cell) => (typeof cell === 'string' && STARTS_FORMULA.test(cell) ? `'${cell}` : cell));
  return stringify([safe], { quoted_string: true, record_delimiter: 'windows', cast, delimiter });
}

export async function* csvFile<Row>(columns: CsvColumns<Row>, rows: AsyncIterable<Row>): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK + csvLine(Object.keys(columns));
  for await (const row of rows) yield csvLine(Object.values(columns).map((cellOf) => cellOf(row)));
}

/** A whole file, for rows that are all in memory. */
export function csvTable<Row>(rows: Row[], columns: CsvColumns<Row>): string {
  const lines = rows.map((row) => csvLine(Object.values(columns).map((cellOf) => cellOf(row))));
  return BYTE_ORDER_MARK + csvLine(Object.keys(columns)) + lines.join('');
}
