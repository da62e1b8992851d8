import { Readable } from 'node:stream';
import { SHOP_COLUMNS } from '../../../modules/imports/shop-file/read-shop-file.js';
import type { ImportedShops } from '../../../modules/imports/shop-file/shop-files.service.js';
import type { BranchView, TillView } from '../../../modules/shops/shop-views.js';
import { BYTE_ORDER_MARK, csvFile, csvLine, type CsvColumns } from '../../../platform/csv.js';
import { fileTime } from '../../../platform/format.js';
import type { Download } from '../../../platform/http/download.js';
import { fileTimesIn } from '../formats.js';
import { branchStatusOf, TILL_STATUSES } from './shop-words.js';

const { code, branchName, address, tillName, rights, dailyLimit } = SHOP_COLUMNS;

const csvOf = (lines: (string | number | null)[][]): string =>
  BYTE_ORDER_MARK + lines.map((cells) => csvLine(cells)).join('');

export const SHOP_TEMPLATE: Download = {
  name: 'branches-and-tills',
  format: 'csv',
  body: csvOf([
    [code, branchName, address, tillName, rights, dailyLimit],
    ['HRE-01', 'Avondale', '12 King George Road, Harare', 'Till 1', null, null],
    ['HRE-01', null, null, 'Till 2', 'earn correct', 20_000],
    ['BYO-01', 'Bulawayo Centre', null, null, null, null],
  ]),
};

/** Its headings are those of the template, so that it can be added to and uploaded. */
export function branchesFile(branches: BranchView[], timeZone: string): Download {
  const columns: CsvColumns<BranchView> = {
    [code]: (branch) => branch.code,
    [branchName]: (branch) => branch.name,
    [address]: (branch) => branch.address,
    Status: (branch) => branchStatusOf(branch)[0],
    Tills: (branch) => branch.tills,
    Added: (branch) => fileTime(new Date(branch.createdAt), timeZone),
  };
  return { name: 'branches', format: 'csv', body: csvFile(columns, Readable.from(branches)) };
}

export function tillsFile(tills: AsyncIterable<TillView>, timeZone: string): Download {
  const timeOf = fileTimesIn(timeZone);
  const columns: CsvColumns<TillView> = {
    [code]: (till) => till.branch,
    [branchName]: (till) => till.branchName,
    [tillName]: (till) => till.name,
    [rights]: (till) => till.rights.join(' ') || 'none',
    [dailyLimit]: (till) => till.dailyLimit,
    Status: (till) => TILL_STATUSES[till.status][0],
    'Issued today': (till) => till.issuedToday,
    'Last used': (till) => timeOf(till.lastUsedAt),
    Added: (till) => timeOf(till.createdAt),
    'Till ID': (till) => till.id,
  };
  return { name: 'tills', format: 'csv', body: csvFile(columns, tills) };
}

/** The file is in the link itself, because only the secrets' hashes are stored. */
export function secretsFileUrl(tills: ImportedShops['tills']): string {
  const lines = tills.map((till) => [till.branch, till.branchName, till.name, till.id, till.secret]);
  const file = csvOf([[code, branchName, tillName, 'Till ID', 'Secret'], ...lines]);
  return `data:text/csv;charset=utf-8;base64,${Buffer.from(file).toString('base64')}`;
}
