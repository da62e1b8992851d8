import type { AlertView } from '../../../modules/alerts/alert.js';
import type { AlertPage } from '../../../modules/alerts/alerts.service.js';
import { csvFile, type CsvColumns } from '../../../platform/csv.js';
import { allRows } from '../../../platform/database/keyset.js';
import type { Download } from '../../../platform/http/download.js';
import { fileTimesIn } from '../formats.js';
import { outcomeWords } from './alert-words.js';

type ReadPage = (window: { after?: string; before: undefined; limit: string }) => Promise<AlertPage>;

export function alertFile(read: ReadPage, timeZone: string, { hasNotes = false } = {}): Download {
  const time = fileTimesIn(timeZone);
  const columns: CsvColumns<AlertView> = {
    Raised: ({ raisedAt }) => time(raisedAt),
    Alert: ({ title }) => title,
    Why: ({ explanation }) => explanation,
    Sparks: ({ figures }) => figures.sparks ?? null,
    Partner: ({ partnerName }) => partnerName,
    Till: ({ tillName }) => tillName,
    Cashier: ({ cashier }) => cashier,
    From: ({ from }) => time(from),
    To: ({ to }) => time(to),
    Resolved: ({ resolvedAt }) => time(resolvedAt),
    Outcome: ({ outcome }) => outcome && outcomeWords(outcome),
    ...(hasNotes && { Note: ({ note }) => note }),
    'Member ID': ({ userId }) => userId,
    'Till ID': ({ tillId }) => tillId,
    'Alert ID': ({ id }) => id,
  };
  const alerts = allRows(async ({ after }) => {
    const page = await read({ after, before: undefined, limit: '100' });
    return { rows: page.alerts, previous: undefined, next: page.next ?? undefined };
  });
  return { name: 'alerts', format: 'csv', body: csvFile(columns, alerts) };
}
