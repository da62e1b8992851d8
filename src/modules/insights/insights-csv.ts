import { csvTable, type CsvColumns, type Figure } from '../../platform/csv.js';
import { msg } from '../../platform/i18n/message.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import type { ReportFile } from '../finance/report-files.js';
import type { CurrencyAmount, InsightFigures, InsightsView, SalesValue } from './insights.view.js';
import { monthNumber, monthText } from './month-numbers.js';

export const INSIGHT_TABLES = [
  'months',
  'totals',
  'cohorts',
  'branches',
  'campaigns',
  'partners',
  'partnerCounts',
  'liability',
] as const;
export type InsightTable = (typeof INSIGHT_TABLES)[number];

/** A set of columns for each currency in the rows, so that every column can be added up. */
function byCurrency<Row, Part extends { currency: string }>(
  rows: Row[],
  partsOf: (row: Row) => Part[],
  figures: Record<string, (part: Part) => string | number>,
): CsvColumns<Row> {
  const columns: CsvColumns<Row> = {};
  for (const currency of [...new Set(rows.flatMap(partsOf).map((part) => part.currency))].sort()) {
    for (const [heading, figureOf] of Object.entries(figures)) {
      columns[`${heading} (${currency})`] = (row): Figure => {
        const part = partsOf(row).find((each) => each.currency === currency);
        return { figure: String(part ? figureOf(part) : 0) };
      };
    }
  }
  return columns;
}

const amounts = <Row>(rows: Row[], heading: string, amountsOf: (row: Row) => CurrencyAmount[]): CsvColumns<Row> =>
  byCurrency(rows, amountsOf, { [heading]: ({ amount }) => amount });

const salesValues = <Row extends { salesValue: SalesValue[] }>(rows: Row[]): CsvColumns<Row> =>
  byCurrency(rows, ({ salesValue }) => salesValue, {
    Purchases: ({ purchases }) => purchases,
    Sold: ({ sold }) => sold,
    Returned: ({ returned }) => returned,
    'Net sales': ({ net }) => net,
  });

const TRADE: CsvColumns<Pick<InsightFigures, 'sales' | 'issued' | 'redeemed'>> = {
  Sales: ({ sales }) => sales,
  Issued: ({ issued }) => issued,
  Redeemed: ({ redeemed }) => redeemed,
};

const figures = (rows: InsightFigures[], { partner }: InsightsView): CsvColumns<InsightFigures> => ({
  Joined: ({ joined }) => joined,
  'First-time members': ({ firstTimeMembers }) => firstTimeMembers,
  'Active members': ({ activeMembers }) => activeMembers,
  Buyers: ({ buyers }) => buyers,
  'Repeat buyers': ({ repeatBuyers }) => repeatBuyers,
  'Repeat rate': ({ repeatRate }) => repeatRate,
  ...TRADE,
  Spends: ({ spends }) => spends,
  Earned: ({ earned }) => earned,
  Reversed: ({ reversed }) => reversed,
  'Redemption rate': ({ redemptionRate }) => redemptionRate,
  ...(!partner && {
    Bonuses: ({ bonuses }) => bonuses,
    Expired: ({ expired }) => expired,
    'Breakage rate': ({ breakageRate }) => breakageRate,
  }),
  ...salesValues(rows),
});

/** Each gives null if the view lacks its table. None has a row for its total, so that a spreadsheet's sum is right. */
const TABLES: Record<InsightTable, (view: InsightsView) => string | null> = {
  months: (view) => csvTable(view.months, { Month: ({ month }) => month, ...figures(view.months, view) }),
  totals: (view) =>
    csvTable([view.totals], { From: () => view.from, To: () => view.to, ...figures([view.totals], view) }),
  cohorts: ({ cohorts }) =>
    csvTable(
      cohorts.flatMap((cohort) => cohort.active.map((_, later) => ({ ...cohort, later }))),
      {
        Cohort: ({ month }) => month,
        Members: ({ members }) => members,
        Month: ({ month, later }) => monthText(monthNumber(month) + later),
        'Months later': ({ later }) => later,
        'Active members': ({ active, later }) => active[later],
        Retention: ({ retention, later }) => retention[later],
      },
    ),
  branches: ({ branches }) =>
    csvTable(branches, {
      Partner: ({ partnerName }) => partnerName,
      Branch: ({ branchName }) => branchName ?? 'No branch',
      'Branch code': ({ branch }) => branch,
      ...TRADE,
      ...salesValues(branches),
    }),
  campaigns: ({ campaigns }) =>
    csvTable(campaigns, {
      Partner: ({ partnerName }) => partnerName,
      Campaign: ({ name }) => name,
      'Campaign ID': ({ campaignId }) => campaignId,
      Purchases: ({ purchases }) => purchases,
      Sparks: ({ sparks }) => sparks,
      'Sparks with no rate': ({ unpricedSparks }) => unpricedSparks,
      ...amounts(campaigns, 'Cost', ({ cost }) => cost),
      ...amounts(campaigns, 'Net sales', ({ salesValue }) => salesValue),
    }),
  partners: ({ acrossPartners }) =>
    acrossPartners &&
    csvTable(acrossPartners.partners, {
      Partner: ({ name }) => name,
      'Client ID': ({ clientId }) => clientId,
      'Active members': ({ activeMembers }) => activeMembers,
      'Also active elsewhere': ({ sharedMembers }) => sharedMembers,
      ...TRADE,
    }),
  partnerCounts: ({ acrossPartners }) =>
    acrossPartners &&
    csvTable(acrossPartners.byCount, {
      'Partners used': (row) => (row === acrossPartners.byCount.at(-1) ? `${row.partners} or more` : row.partners),
      Members: ({ members }) => members,
    }),
  liability: ({ liability }) =>
    liability &&
    csvTable(liability.byExpiry, {
      'Expires at the end of': ({ month }) => month ?? 'No date',
      Sparks: ({ sparks }) => sparks,
      ...amounts(liability.byExpiry, 'Value', ({ value }) => value),
    }),
};

export function insightsCsv(view: InsightsView, table: InsightTable = 'months'): ReportFile {
  const body = TABLES[table](view);
  if (body === null) throw invalidRequest({ table: msg('insights.programmeOnly') });
  // A file of zeros could not say that it is not the real figures.
  if (view.asOf === null) throw new Refusal('unavailable', msg('insights.notReady'), { retryAfterSeconds: 60 });
  return { name: `insights-${table}-${view.from}-to-${view.to}`, format: 'csv', body };
}
