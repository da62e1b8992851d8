import type { VNode } from 'preact';
import { conditionsIn } from '../../../modules/earning/conditions/index.js';
import type { Draft } from '../../../modules/earning/managing/drafts.service.js';
import { type Sale, totalOf } from '../../../modules/earning/sale.js';
import { sparksIn } from '../../../modules/earning/sum.js';
import type { Miss, Trial } from '../../../modules/earning/trial.js';
import { formatList, formatNumber, localTime, pluralise } from '../../../platform/format.js';
import { translate } from '../../../platform/i18n/translate.js';
import { currencyName } from '../../../platform/money.js';
import { Badge } from '../../../ui/badges.js';
import { Notice } from '../../../ui/components.js';
import { type Cell, Table } from '../../../ui/table.js';
import { t } from '../../../ui/words.js';
import { formatAmount } from '../formats.js';
import type { ShopWording } from './earning-words.js';

export interface TriedSale {
  sale: Sale;
  /** Absent if no rule holds for the sale. */
  trial: Trial | undefined;
}

const MISSES = {
  excluded: 'Your rule leaves out everything in this basket that it covers.',
  noLine: 'Nothing was bought that it covers. With categories and products, a line must be in both lists.',
  spent: 'Its budget is used up.',
  tooSmall: 'What it covers is too little to earn one more whole Spark.',
};

function missSentence(miss: Miss, { terms }: Draft, wording: ShopWording): string {
  if (miss.why === 'outbid')
    return `Only the highest multiplier counts, and the older of two equal ones. Here that is ${formatList(miss.by)}.`;
  if (miss.why !== 'conditions') return MISSES[miss.why];
  const phrases = conditionsIn(miss.unmet).map(
    ([condition, value]) => `only ${translate(condition.describe(value, { ...wording, currency: terms.currency }))}`,
  );
  return `It applies ${formatList(phrases)}.`;
}

export function TrialResult({
  sale,
  trial,
  draft,
  wording,
}: TriedSale & { draft: Draft; wording: ShopWording }): VNode {
  const { currency, lines, occurredAtMs } = sale;
  const time = localTime(new Date(occurredAtMs), wording.timeZone, "cccc d LLL 'at' HH:mm");
  if (!trial)
    return (
      <Notice isWarning>
        No rule for {currencyName(currency)} can price a sale on {time}. Try another day.
      </Notice>
    );
  const { awards, excluded, miss } = trial;
  const rows = awards.flatMap(({ campaign, sparks }): Cell[][] => {
    if (!campaign) return [[t('rule.awardName'), sparks]];
    const name = (
      <>
        {campaign.name} {campaign.publicId === (draft.id ?? '') && <Badge tone="brand">This campaign</Badge>}
      </>
    );
    return sparks > 0 ? [[name, `+${formatNumber(sparks)}`]] : [];
  });
  return (
    <div class="trial">
      <p class="sentence" role="status">
        {formatAmount(totalOf(lines), currency)} on {time} earns <b>{pluralise(sparksIn(awards), 'Spark')}</b>.
        {excluded !== 0n && ` Your rule leaves out ${formatAmount(excluded, currency)} of it.`}
      </p>
      <Table label="Awards" head={['Award', 'Sparks#']} rows={rows} />
      {miss && (
        <Notice isWarning>
          {draft.terms.name} gave nothing. {missSentence(miss, draft, wording)}
        </Notice>
      )}
    </div>
  );
}
