import type { CampaignView } from '../../../modules/earning/managing/campaign-view.js';
import { parseRangeBound } from '../../../modules/programme/date-ranges.js';
import { csvFile, type CsvColumns } from '../../../platform/csv.js';
import { fileTime } from '../../../platform/format.js';
import type { Download } from '../../../platform/http/download.js';
import { CAMPAIGN_BADGES, shortSentence, type ShopWording } from './earning-words.js';

export function campaignsFile(campaigns: AsyncIterable<CampaignView>, wording: ShopWording): Download {
  const { timeZone } = wording;
  const timeOf = (bound: string | null, end: 'first' | 'last'): string | null =>
    bound && fileTime(parseRangeBound(bound, end, timeZone), timeZone);
  const columns: CsvColumns<CampaignView> = {
    Campaign: ({ name }) => name,
    Terms: (campaign) => shortSentence(campaign, wording),
    Status: ({ status }) => CAMPAIGN_BADGES[status][0],
    Starts: ({ from }) => timeOf(from, 'first'),
    Ends: ({ until }) => timeOf(until, 'last'),
    Purchases: ({ cost }) => cost.purchases,
    'Cost in Sparks': ({ cost }) => cost.sparks,
    Budget: ({ budget }) => budget,
    'Campaign ID': ({ id }) => id,
  };
  return { name: 'campaigns', format: 'csv', body: csvFile(columns, campaigns) };
}
