import { BYTE_ORDER_MARK, csvLine } from '../../platform/csv.js';
import { translate } from '../../platform/i18n/translate.js';
import type { ImportedRows, ImportRun } from './importer.js';
import { selfContained } from './reading/conventions.js';
import type { Row } from './reading/row.js';

/** The refused rows keep their delimiter, which bears on how their figures are read. */
export function refusedCsvOf(
  rows: Row[],
  { outcomes }: ImportedRows,
  { scan, options }: Pick<ImportRun, 'scan' | 'options'>,
  isFirst: boolean,
): string {
  const { header, delimiter } = scan;
  const lines = rows.flatMap(({ line, cells }, index) => {
    const outcome = outcomes[index];
    return typeof outcome === 'object'
      ? csvLine([line, translate(outcome.refusal), ...selfContained(cells, scan, options)], delimiter)
      : [];
  });
  const head = isFirst && lines.length > 0 ? BYTE_ORDER_MARK + csvLine(['line', 'refusal', ...header], delimiter) : '';
  return head + lines.join('');
}
