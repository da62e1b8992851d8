import type { Liability } from './liability.js';
import { statementCsv, liabilityCsv } from './report-rows.js';
import type { Statement } from './statement.js';

export interface ReportFile {
  name: string;
  format: 'csv' | 'json';
  body: string;
}

export function statementFile(statement: Statement, format: ReportFile['format']): ReportFile {
  const body = format === 'csv' ? statementCsv(statement) : JSON.stringify(statement, null, 2);
  return { name: `statement-${statement.clientId}-${statement.month}`, format, body };
}

export function liabilityFile(liability: Liability, format: ReportFile['format']): ReportFile {
  const body = format === 'csv' ? liabilityCsv(liability) : JSON.stringify(liability, null, 2);
  return { name: `liability-${liability.month}`, format, body };
}
