import { BYTE_ORDER_MARK, csvLine, type Figure } from '../../platform/csv.js';
import type { Liability } from './liability.js';
import { labelOf, liabilityRowsOf, sparksRowsOf } from './report-rows.js';
import type { Heading, Statement } from './statement.js';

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

const statusOf = ({ isClosed }: Heading): string => (isClosed ? 'closed' : 'open');

function statementCsv(statement: Statement): string {
  const figure = (text: string | null): Figure | null => (text === null ? null : { figure: text });
  const rows = [
    ...sparksRowsOf(statement).map(({ label, sparks }) => ['sparks', label, sparks, null, null, null, null]),
    ...statement.lines.map((line) => [
      'money',
      labelOf(line),
      line.sparks,
      line.rateFrom,
      figure(line.perSpark),
      line.currency,
      figure(line.amount),
    ]),
    ...statement.netOwed.map(({ currency, amount }) => [
      'total',
      'Net owed by the partner',
      null,
      null,
      null,
      currency,
      figure(amount),
    ]),
  ];
  const head = [
    'month',
    'status',
    'partner',
    'section',
    'item',
    'sparks',
    'rateFrom',
    'perSpark',
    'currency',
    'amount',
  ];
  const whose = [statement.month, statusOf(statement), statement.partnerName];
  return BYTE_ORDER_MARK + [head, ...rows.map((row) => [...whose, ...row])].map((row) => csvLine(row)).join('');
}

function liabilityCsv(liability: Liability): string {
  const rows = liabilityRowsOf(liability).map(({ label, sparks }) => [
    liability.month,
    statusOf(liability),
    label,
    sparks,
  ]);
  return BYTE_ORDER_MARK + [['month', 'status', 'item', 'sparks'], ...rows].map((row) => csvLine(row)).join('');
}
