import type { EntityManager } from 'typeorm';
import { formatList, truncate } from '../../../platform/format.js';
import { msg } from '../../../platform/i18n/message.js';
import { refuseIfAny } from '../../../platform/input/validate.js';
import { moneyText, toMoney } from '../../../platform/money.js';
import type { Problems } from '../../../platform/refusal.js';
import { parseRange } from '../../programme/date-ranges.js';
import type { ProgrammeView } from '../../programme/programme.entity.js';
import { findTier } from '../../programme/tiers.js';
import type { CampaignTerms } from '../campaign.js';
import { CONDITIONS } from '../conditions/index.js';
import type { CampaignChanges, NewCampaign } from './campaigns.input.js';

/** The terms as they are stored: with one spelling of each figure, a start, and no field that sets nothing. */
export function termsOf({ idempotencyKey: _key, ...input }: NewCampaign, now: Date): CampaignTerms {
  const { multiplier, minTotal = null, hours, currency, from } = input;
  const terms: CampaignTerms = {
    ...input,
    multiplier: multiplier ? String(Number(multiplier)) : null,
    minTotal: minTotal === null ? null : moneyText(toMoney(minTotal), currency ?? ''),
    hours: hours && { from: hours.from, until: hours.until },
    from: from ?? now.toISOString(),
  };
  const isSet = (value: unknown): boolean =>
    (value ?? false) !== false && !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(terms).filter(([, value]) => isSet(value))) as CampaignTerms;
}

/**
 * The checks that one field cannot make by itself. Only what is `changed` is checked, so a campaign can always be ended, even by an
 * `until` that is before its start.
 */
export async function checkTerms(
  manager: EntityManager,
  partnerId: number,
  terms: CampaignTerms,
  { timeZone, tiers }: ProgrammeView,
  changed: Omit<CampaignChanges, 'name'> = terms,
): Promise<void> {
  const problems: Problems = {};
  for (const [name, condition] of Object.entries(CONDITIONS)) {
    const problem = name in terms && condition.checkWithOthers?.(terms);
    if (problem) problems[name] = problem;
  }
  const { from, to } = parseRange({ from: terms.from ?? undefined, to: terms.until ?? undefined }, timeZone);
  if (changed.from && from && to && to < from) problems.until = msg('campaign.endsBeforeStart');
  const [unknown] = await manager.query<{ asked: string }[]>(
    `SELECT asked FROM unnest($2::text[]) AS asked
     WHERE NOT EXISTS (SELECT FROM branches WHERE partner_id = $1 AND lower(code) = lower(asked)) LIMIT 1`,
    [partnerId, changed.branches ?? []],
  );
  if (unknown) problems.branches = msg('campaign.unknownBranch', { code: truncate(unknown.asked, 40) });
  const unknownTier = changed.tiers?.find((name) => !findTier(tiers, name));
  if (unknownTier) {
    const known = formatList(tiers.map(({ name }) => name));
    problems.tiers = known ? msg('tier.unknown', { name: unknownTier, tiers: known }) : msg('tier.noneSet');
  }
  refuseIfAny(problems);
}
