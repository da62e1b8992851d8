import type { FastifyReply } from 'fastify';
import { sendDownload } from '../platform/http/download.js';
import type { Liability } from './liability.js';
import { liabilityCsv, statementCsv } from './report-rows.js';
import type { Statement } from './statement.js';

export function sendStatement(reply: FastifyReply, statement: Statement, format: 'csv' | 'json'): void {
  const body = format === 'csv' ? statementCsv(statement) : JSON.stringify(statement, null, 2);
  sendDownload(reply, `statement-${statement.clientId}-${statement.month}`, format, body);
}

export function sendLiability(reply: FastifyReply, liability: Liability, format: 'csv' | 'json'): void {
  sendDownload(
    reply,
    `liability-${liability.month}`,
    format,
    format === 'csv' ? liabilityCsv(liability) : JSON.stringify(liability, null, 2),
  );
}
