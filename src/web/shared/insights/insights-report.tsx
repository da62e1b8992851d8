import type { VNode } from 'preact';
import { monthAfter } from '../../../modules/finance/months.js';
import { InsightsPeriod } from '../../../modules/insights/insights.input.js';
import type { InsightsView } from '../../../modules/insights/insights.view.js';
import { localTime } from '../../../platform/format.js';
import { oneOf } from '../../../platform/input/checks.js';
import { pageNumber } from '../../../platform/input/paging.js';
import { Optional } from '../../../platform/input/rule.js';
import { EmptyState, Notice } from '../../../ui/components.js';
import { Select, type Option } from '../../../ui/fields.js';
import { When } from '../../../ui/figures.js';
import { Icon } from '../../../ui/icon.js';
import { Menu, MenuLink, Tabs } from '../../../ui/navigation.js';
import { usePageSetting } from '../../../ui/page-context.js';
import { urlWith } from '../../../ui/url.js';
import type { SectionProps } from './insight-parts.js';
import { describeMonths, shortMonth } from './insight-words.js';
import { MembersSection } from './members-section.js';
import { LiabilitySection, PartnersSection } from './programme-sections.js';
import { RetentionSection } from './retention-section.js';
import { SparksSection } from './sparks-section.js';
import { BranchesSection, CampaignsSection } from './trade-sections.js';

const MONTHS_OFFERED = 120;

interface Section {
  label: string;
  View: (props: SectionProps) => VNode | null;
  isProgrammeOnly?: true;
}

const SECTIONS = {
  members: { label: 'Members', View: MembersSection },
  retention: { label: 'Retention', View: RetentionSection },
  partners: { label: 'Across partners', View: PartnersSection, isProgrammeOnly: true },
  sparks: { label: 'Sparks', View: SparksSection },
  liability: { label: 'Liability', View: LiabilitySection, isProgrammeOnly: true },
  branches: { label: 'Branches', View: BranchesSection },
  campaigns: { label: 'Campaigns', View: CampaignsSection },
} satisfies Record<string, Section>;

export class InsightsPageQuery extends InsightsPeriod {
  @Optional(oneOf(Object.keys(SECTIONS))) show?: keyof typeof SECTIONS;
  @Optional(pageNumber) page?: string;
}

/** Somebody who picks the two months the wrong way round means the months between them. */
export const periodOf = ({ from, to }: InsightsPeriod): InsightsPeriod =>
  from && to && from > to ? { from: to, to: from } : { from, to };

interface Props extends Pick<SectionProps, 'insights' | 'partnerUrl'> {
  query: InsightsPageQuery;
  path: string;
}

export function InsightsReport({ insights, query, path, partnerUrl }: Props): VNode {
  const { asOf, partner, from, to } = insights;
  if (asOf === null) return <NotReady path={urlWith(path, query)} />;
  const offered = Object.entries<Section>(SECTIONS).filter(([, section]) => !(partner && section.isProgrammeOnly));
  const [show, { View }] = offered.find(([name]) => name === query.show) ?? ['members', SECTIONS.members];
  const urlOf = (changes: object): string => urlWith(path, { ...periodOf(query), show, ...changes });
  return (
    <>
      <div class="insights-bar">
        <Tabs
          label="Insights"
          look="chips"
          links={offered.map(([name, { label }]) => ({ href: urlOf({ show: name }), label }))}
          at={urlOf({})}
        />
        {show !== 'liability' && <MonthRange {...{ insights, path, show, urlOf }} />}
      </div>
      {insights.isTruncated && (
        <Notice isWarning>
          A long list was cut short. Open one partner, or choose fewer months, to see all of it.
        </Notice>
      )}
      <View
        insights={query.from ? insights : fromFirstTrade(insights)}
        partnerUrl={partnerUrl}
        page={query.page}
        pageUrl={(page) => urlOf({ page })}
        csvUrl={(table) => urlWith(`${path}/export`, { from, to, table })}
      />
      <p class="hint footnote">
        Last counted: <When at={asOf} />.
      </p>
    </>
  );
}

/** A young programme's default year would be mostly zeros. */
function fromFirstTrade(insights: InsightsView): InsightsView {
  const first = insights.months.findIndex(({ joined, activeMembers, bonuses, expired }) =>
    [joined, activeMembers, bonuses, expired].some(Boolean),
  );
  return { ...insights, months: first < 0 ? [] : insights.months.slice(first) };
}

function NotReady({ path }: { path: string }): VNode {
  return (
    <section class="card">
      <EmptyState icon="Hourglass" title="The figures are being worked out" next={{ href: path, label: 'Look again' }}>
        That takes a minute or two, and longer for a programme with a long history.
      </EmptyState>
    </section>
  );
}

function MonthRange(
  props: Pick<Props, 'insights' | 'path'> & { show: string; urlOf: (changes: object) => string },
): VNode {
  const { insights, path, show, urlOf } = props;
  const now = localTime(new Date(usePageSetting().nowMs), insights.timeZone, 'yyyy-MM');
  const year = Number(now.slice(0, 'YYYY'.length));
  const presets = {
    'Last 3 months': [monthAfter(now, -2), now],
    'Last 12 months': [monthAfter(now, -11), now],
    'Last 24 months': [monthAfter(now, -23), now],
    'This year': [`${year}-01`, now],
    'Last year': [`${year - 1}-01`, `${year - 1}-12`],
  };
  const options = Array.from({ length: MONTHS_OFFERED }, (_, ago): Option => {
    const month = monthAfter(now, -ago);
    return [month, shortMonth(month)];
  });
  const label = (
    <>
      <Icon name="Calendar" />
      {describeMonths(insights)}
    </>
  );
  return (
    <form action={path} aria-label="Months">
      <input type="hidden" name="show" value={show} />
      <Menu label={label}>
        {Object.entries(presets).map(([name, [from, to]]) => (
          <MenuLink href={urlOf({ from, to })} label={name} />
        ))}
        <div class="dates">
          <Select name="from" label="From" value={insights.from} options={options} />
          <Select name="to" label="To" value={insights.to} options={options} />
          <button class="button">Show these months</button>
        </div>
      </Menu>
    </form>
  );
}
