import type { VNode } from 'preact';
import type { CampaignQuery } from '../../../modules/earning/managing/campaigns.input.js';
import type { CampaignList } from '../../../modules/earning/managing/campaigns.service.js';
import type { RuleList, RuleView } from '../../../modules/earning/managing/rules.service.js';
import { formatNumber } from '../../../platform/format.js';
import { currencyName } from '../../../platform/money.js';
import { StatusBadge } from '../../../ui/badges.js';
import { When } from '../../../ui/figures.js';
import { Listing, statusFilter } from '../../../ui/listing.js';
import { ButtonLink, type Link } from '../../../ui/navigation.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import type { EarningContext } from './earning-context.js';
import {
  CAMPAIGN_BADGES,
  datesOf,
  RULE_BADGES,
  ruleSentence,
  shortSentence,
  type ShopWording,
} from './earning-words.js';

interface EarningProps extends CampaignList {
  context: EarningContext;
  /** Those in use, and those to come. */
  rules: RuleView[];
  query: CampaignQuery;
  wording: ShopWording;
}

export function EarningPage(props: EarningProps): VNode {
  const { context, rules } = props;
  const { paths, mayChange } = context;
  const links = rules.length > 0 && (
    <span class="row-links">
      {mayChange && <a href={paths.newRule}>Add a currency</a>}
      <a href={paths.rules}>All rules</a>
    </span>
  );
  return context.frame(
    <div class="earning">
      <RuleListing {...{ context, rules }} headingEnd={links} />
      <CampaignListing {...props} />
    </div>,
  );
}

export function RulesPage({ context, rules, pagination }: RuleList & { context: EarningContext }): VNode {
  return context.frame(
    <RuleListing {...{ context, rules }}>
      <Pager pagination={pagination} urlOf={(page) => urlWith(context.paths.rules, { page })} />
    </RuleListing>,
    {
      title: 'All rules',
      intro: 'A sale earns by the rule that was in use when it was made, even if it is sent late.',
    },
  );
}

function RuleListing(props: {
  context: EarningContext;
  rules: RuleView[];
  headingEnd?: VNode | false;
  children?: VNode;
}): VNode {
  const { paths, mayChange } = props.context;
  const changeLink = ({ id, currency, status }: RuleView): VNode => (
    <span class="row-links">
      <a
        href={urlWith(paths.newRule, { currency, scheduled: status === 'scheduled' ? id : undefined })}
        aria-label={`Change the ${status === 'scheduled' ? 'scheduled ' : ''}rule for ${currencyName(currency)}`}
      >
        Change
      </a>
    </span>
  );
  return (
    <Listing
      label="What money earns"
      headingEnd={props.headingEnd}
      head={['Rule', { heading: 'From', isSecondary: true }, 'Status', '']}
      rows={props.rules.map((rule) => [
        <>
          {ruleSentence(rule)}
          {rule.from && (
            <small class="narrow-only">
              From <When at={rule.from} />
            </small>
          )}
        </>,
        rule.from ? <When at={rule.from} /> : 'The start',
        <StatusBadge of={RULE_BADGES[rule.status]} />,
        mayChange && rule.status !== 'replaced' && changeLink(rule),
      ])}
      empty={{
        icon: 'Coins',
        title: 'No rule yet',
        children:
          'A rule says what money earns, such as 1 Spark for every US$1.00. Cashiers then type the amount paid.',
        next: mayChange ? { href: paths.newRule, label: 'Set a rule' } : undefined,
      }}
    >
      {props.children}
    </Listing>
  );
}

function CampaignListing({ context, rules, campaigns, pagination, query: { status }, wording }: EarningProps): VNode {
  const { paths, mayChange } = context;
  const add: Link | undefined =
    mayChange && rules.length > 0 ? { href: paths.newCampaign, label: 'New campaign' } : undefined;
  const button = add && pagination.total + Number(Boolean(status)) > 0 && <ButtonLink {...add} icon="Plus" />;
  return (
    <Listing
      label="Campaigns"
      headingEnd={button ?? false}
      toolbar={{
        path: paths.home,
        query: { status },
        filters: [statusFilter(CAMPAIGN_BADGES)],
        exportPath: paths.export,
      }}
      head={[
        'Campaign',
        'Status',
        { heading: 'Runs', isSecondary: true },
        { heading: 'Purchases', isFigure: true, isSecondary: true },
        'Cost#',
      ]}
      rows={campaigns.map((campaign) => {
        const [{ id, name, cost, budget }, { start, end }] = [campaign, datesOf(campaign, wording.timeZone)];
        return [
          <>
            <a href={paths.campaign(id)}>{name}</a>
            <small>{shortSentence(campaign, wording)}</small>
          </>,
          <StatusBadge of={CAMPAIGN_BADGES[campaign.status]} />,
          <span class="nowrap">
            {start}
            <small>{end ? `until ${end}` : 'with no end'}</small>
          </span>,
          cost.purchases,
          <>
            {formatNumber(cost.sparks)}
            {budget !== null && <small>of {formatNumber(budget)}</small>}
          </>,
        ];
      })}
      empty={{
        icon: 'Megaphone',
        title: 'No campaigns yet',
        children: `A campaign gives more than the rule, such as double Sparks on Tuesdays.${rules.length > 0 ? '' : ' It needs a rule first.'}`,
        next: add,
      }}
    >
      <Pager pagination={pagination} urlOf={(page) => urlWith(paths.home, { status, page })} />
    </Listing>
  );
}
