import type { ListedDelivery } from '../../../modules/webhooks/delivery.entity.js';
import { csvFile, type CsvColumns } from '../../../platform/csv.js';
import type { Download } from '../../../platform/http/download.js';
import { fileTimesIn } from '../formats.js';
import { DELIVERY_STATUSES } from './delivery-listing.js';

export function deliveryFile(deliveries: AsyncIterable<ListedDelivery>, timeZone: string): Download {
  const time = fileTimesIn(timeZone);
  const columns: CsvColumns<ListedDelivery> = {
    When: ({ createdAt }) => time(createdAt),
    Event: ({ type }) => type,
    Status: ({ status }) => DELIVERY_STATUSES[status][0],
    Tries: ({ tries }) => tries,
    'Last try': ({ lastTriedAt }) => time(lastTriedAt),
    'Last URL': ({ lastUrl }) => lastUrl,
    'Last result': ({ lastResult }) => lastResult,
    'Member ID': ({ sub }) => sub,
    'Delivery ID': ({ id }) => id,
  };
  return { name: 'deliveries', format: 'csv', body: csvFile(columns, deliveries) };
}
