import { keysOf } from '../../modules/imports/mapping/column-keys.js';
import { FIELDS } from '../../modules/imports/mapping/fields.js';
import { warningsAbout, type Evidence, type ImportWarning } from '../../modules/imports/mapping/warnings.js';
import type { ImportKind } from '../../modules/imports/options.js';
import type { Progress } from '../../modules/imports/progress.js';
import type { FileScan, Row } from '../../modules/imports/reading/rows.js';
import { formatNumber, pluralise, truncate } from '../../platform/format.js';
import { translate } from '../../platform/i18n/translate.js';
import { shellQuote } from '../sandbox/shell-quote.js';
import { print, printable, table, type OutputOptions } from './output.js';

const MAX_UNREAD_COLUMNS_SHOWN = 60;

interface UnderstoodColumn {
  key: string;
  field: string | null;
  example: string | null;
}

interface ImportResult extends Omit<Progress, 'done'> {
  dryRun: boolean;
  rows: number;
  ignoredColumns: string[];
  refusedFile: string | null;
}

/** Warnings come last and apart, where the eye ends. With `--json` they also go to standard error, for whoever reads the log. */
export function report(kind: ImportKind, file: Evidence, result: ImportResult, output: OutputOptions): void {
  const { sheet, sheets = [] } = file.scan;
  const columns = understoodColumns(file.scan, file.samples);
  const found = warningsAbout(kind, file);
  const warnings = found.map(({ message, ...warning }) => ({ ...warning, text: translate(message) }));
  const advice = found.map((warning) => describeWarning(kind, warning));
  const paragraphs = [
    sheets.length > 1 && printable(`Read the sheet "${sheet}", of: ${sheets.join(', ')}. Choose another with --sheet.`),
    result.dryRun && describeColumns(kind, columns),
    describeResult(result),
    ...advice,
  ];
  print(output, { ...result, sheet, columns, warnings }, paragraphs.filter(Boolean).join('\n\n'));
  if (output.json) for (const line of advice) console.error(line);
}

function understoodColumns({ header, names }: FileScan, samples: Row[]): UnderstoodColumn[] {
  let unread = 0;
  return keysOf(header)
    .map((key, index) => ({
      key,
      field: names[index] ?? null,
      example: samples.map(({ cells }) => cells[index]?.trim()).find(Boolean) ?? null,
    }))
    .filter(({ field }) => field !== null || (unread += 1) <= MAX_UNREAD_COLUMNS_SHOWN);
}

function describeColumns(kind: ImportKind, columns: UnderstoodColumn[]): string {
  const meaningOf = (field: string | null): string => {
    const label = FIELDS[kind].find(({ name }) => name === field)?.label;
    return field === null ? 'not read' : label ? `${field} (${label})` : field;
  };
  return table([
    ['Column', 'Read as', 'Example'],
    ...columns.map(({ key, field, example }) => [
      truncate(key, 40),
      meaningOf(field),
      example && truncate(example, 40),
    ]),
  ]);
}

const flag = (name: string, value: string): string => `--${name} ${shellQuote(value)}`;

function describeWarning(kind: ImportKind, { code, column, values = [], message }: ImportWarning): string {
  const sparks = kind === 'members' ? 'balance' : 'amount';
  const advice = {
    unread_sparks: `If it holds Sparks, add ${flag('column', `${column}=${sparks}`)}.`,
    money_as_sparks:
      kind === 'members'
        ? `If it is money, add ${flag('column', `${column}=ignore`)}, or name the column of Sparks with --column.`
        : 'If it is money, use `sparks import purchases`, or name the column of Sparks with --column.',
    row_types: `To do so, add ${values.map((value) => flag('leave-out', `${column}=${value}`)).join(' ')}.`,
  }[code];
  return printable(`WARNING: ${translate(message)} ${advice}`);
}

function describeResult(result: ImportResult): string {
  const { dryRun, rows, imported, already, refused, sparks, ignoredColumns, refusedFile } = result;
  const { leftOut, held, filledIn, contactsNotAdded, unknownBranches } = result;
  return [
    `${dryRun ? 'Dry run: would import' : 'Imported'} ${formatNumber(imported)} of ${pluralise(rows, 'row')}, with ${pluralise(sparks, 'Spark')}.`,
    ignoredColumns.length > 0 && `These columns are not read: ${ignoredColumns.join(', ')}.`,
    leftOut && `Left out ${formatNumber(leftOut)}, as asked.`,
    unknownBranches && `${pluralise(unknownBranches, 'row')} named no branch of this partner, and so got none.`,
    already > 0 && `Skipped ${formatNumber(already)} that had been imported already.`,
    filledIn && `${pluralise(filledIn, 'row')} ${dryRun ? 'would fill' : 'filled'} in what a member lacked.`,
    contactsNotAdded &&
      `${pluralise(contactsNotAdded, 'row')} had a phone or address that is not added, because the account is in use, is suspended or no longer has the row's other one, or because another account has it.`,
    held &&
      `Held back ${pluralise(held, 'likely repeat')}, among the refused rows. Delete the true repeats from their file, and import it with --allow-repeats.`,
    refused > 0 && `Refused ${formatNumber(refused)}. Their lines and reasons are in ${refusedFile}`,
  ]
    .filter(Boolean)
    .join('\n');
}
