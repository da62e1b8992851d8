import type { NamedVoucher } from '../../../modules/vouchers/voucher-list.service.js';
import { csvFile, type CsvColumns } from '../../../platform/csv.js';
import type { Download } from '../../../platform/http/download.js';
import { fileTimesIn } from '../formats.js';
import { givenBackFor, VOUCHER_STATUSES } from './voucher-words.js';

export function voucherFile(vouchers: AsyncIterable<NamedVoucher>, timeZone: string): Download {
  const time = fileTimesIn(timeZone);
  const columns: CsvColumns<NamedVoucher> = {
    Issued: ({ createdAt }) => time(createdAt),
    Reward: ({ reward }) => reward.name,
    Partner: ({ partnerName }) => partnerName,
    Status: ({ status }) => VOUCHER_STATUSES[status][0],
    Sparks: ({ reward }) => reward.costSparks,
    'Given back': givenBackFor,
    Expires: ({ expiresAt }) => time(expiresAt),
    Closed: ({ closedAt }) => time(closedAt),
    Branch: ({ branchName }) => branchName,
    Till: ({ tillName }) => tillName,
    Cashier: ({ cashier }) => cashier,
    'Member ID': ({ userId }) => userId,
    'Reward ID': ({ reward }) => reward.id,
    'Voucher ID': ({ id }) => id,
  };
  return { name: 'vouchers', format: 'csv', body: csvFile(columns, vouchers) };
}
