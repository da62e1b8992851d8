import { pipeline, Readable } from 'node:stream';
import { parse } from 'csv-parse';
import type { Progress } from './progress.js';
import type { Question } from './reading/conventions.js';
import { unwrapCell } from './reading/figures.js';
import { shownCells, shownText, type Sample, type SampleRow, type UploadWarning } from './sample.js';
import type { Upload } from './upload.entity.js';

const SHOWN_REFUSALS = 50;
const SAMPLES_PER_COLUMN = 3;

export interface PreviewColumn {
  heading: string;
  /** What `columns` and `leaveOut` call it. */
  key: string;
  /** Null if it is not read. */
  field: string | null;
  samples: string[];
  /** Every value that it has, if there are no more than 12. Otherwise null. */
  values: { value: string; count: number }[] | null;
}

export interface RefusedRow {
  line: number;
  refusal: string;
  cells: string[];
}

export interface UploadPreview {
  /** The sheet that was read, if the file is a workbook. */
  sheet: string | null;
  sheets: string[];
  /** The first 200. */
  columns: PreviewColumn[];
  /** The first 10. */
  rows: SampleRow[];
  questions: Question[];
  warnings: UploadWarning[];
  /** The first 50. */
  refusedRows: RefusedRow[];
  totals: Progress & { rows: number | null };
}

export async function previewOf(upload: Upload, refusedCsv: AsyncIterable<Buffer>): Promise<UploadPreview> {
  const sample = upload.sample === null ? undefined : (JSON.parse(upload.sample) as Sample);
  return {
    sheet: sample?.scan.sheet ?? null,
    sheets: sample?.scan.sheets ?? [],
    columns: sample ? columnsOf(sample) : [],
    rows: sample?.rows ?? [],
    questions: sample?.scan.questions ?? [],
    warnings: upload.warnings,
    refusedRows: upload.scan && !upload.isExpired ? await firstRefused(refusedCsv, upload.scan.delimiter) : [],
    totals: { ...upload.progress, rows: upload.scan?.rows ?? null },
  };
}

function columnsOf({ scan, keys, rows }: Sample): PreviewColumn[] {
  return keys.map((key, index) => ({
    heading: shownText(scan.header[index] ?? ''),
    key,
    field: scan.names[index] ?? null,
    samples: [...new Set(rows.map(({ cells }) => unwrapCell(cells[index] ?? '')))]
      .filter(Boolean)
      .slice(0, SAMPLES_PER_COLUMN),
    values: scan.profiles?.[index]?.values ?? null,
  }));
}

async function firstRefused(csv: AsyncIterable<Buffer>, delimiter: string): Promise<RefusedRow[]> {
  const parser = parse({ bom: true, delimiter, from: 2, relax_column_count: true });
  pipeline(Readable.from(csv, { highWaterMark: 1 }), parser, () => undefined);
  const rows: RefusedRow[] = [];
  for await (const [line, refusal = '', ...cells] of parser as AsyncIterable<string[]>) {
    if (rows.push({ line: Number(line), refusal, cells: shownCells(cells.map(unwrapCell)) }) === SHOWN_REFUSALS) break;
  }
  return rows;
}
