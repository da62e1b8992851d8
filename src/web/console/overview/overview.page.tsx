import type { VNode } from 'preact';
import type { AlertView } from '../../../modules/alerts/alert.js';
import { isRunningOut } from '../../../modules/finance/budget-forecasts.service.js';
import type { Attention } from '../../../modules/finance/overview.service.js';
import { DaysQuery } from '../../../modules/finance/period-figures.service.js';
import type { PeriodOverview } from '../../../modules/finance/period-overview.service.js';
import type { TextStatus } from '../../../modules/messaging/message-usage.service.js';
import { formatNumber } from '../../../platform/format.js';
import { oneOf } from '../../../platform/input/checks.js';
import { Optional } from '../../../platform/input/rule.js';
import { Badge, Named } from '../../../ui/badges.js';
import { DateRange, describeDays } from '../../../ui/date-range.js';
import { Meter, Tiles, type Tile } from '../../../ui/figures.js';
import { Listing, sortBy } from '../../../ui/listing.js';
import { usePageSetting } from '../../../ui/page-context.js';
import { urlWith } from '../../../ui/url.js';
import { FiguresNote, FlowChart } from '../../shared/reports/flow-chart.js';
import { Trend } from '../../shared/reports/trend.js';
import { CONSOLE, ConsolePage, consolePath, type ConsoleContext } from '../layout.js';
import { NeedsYou } from './needs-you.js';

const PARTNERS_SHOWN = 10;
const FIGURES = { issued: 'Issued', redeemed: 'Redeemed', activeMembers: 'Members' };
type Figure = keyof typeof FIGURES;

export class OverviewQuery extends DaysQuery {
  @Optional(oneOf(Object.keys(FIGURES).flatMap((name) => [name, `-${name}`]))) sort?: string;
}

interface Props {
  context: ConsoleContext;
  query: OverviewQuery;
  period: PeriodOverview;
  attention: Attention;
  texts: TextStatus;
  /** The newest that are open. */
  alerts: AlertView[];
}

export function ConsoleOverviewPage(props: Props): VNode {
  const { context, period } = props;
  const { nowMs } = usePageSetting();
  const dates = (
    <form action={CONSOLE} aria-label="Dates">
      <DateRange days={period} urlOf={(days) => urlWith(CONSOLE, days)} />
    </form>
  );
  return (
    <ConsolePage context={context} tab="" title="Overview" actions={dates}>
      <Tiles tiles={tilesOf(period, period.endsAt.getTime() > nowMs)} />
      <div class="columns tall-side">
        <FlowChart figures={period} />
        <NeedsYou {...props} partners={period.partners} />
        <BusiestPartners {...props} />
      </div>
      <FiguresNote figures={period} />
    </ConsolePage>
  );
}

function tilesOf(period: PeriodOverview, isRunning: boolean): Tile[] {
  const { issued, redeemed, owedToMembers, owedByMembers, activeMembers, to } = period;
  const when = isRunning ? 'Now' : `At the end of ${describeDays({ from: to, to })}`;
  return [
    { label: 'Sparks issued', figure: issued, note: <Trend of="issued" figures={period} /> },
    {
      label: 'Sparks redeemed',
      figure: redeemed,
      note: issued > 0 && `${formatNumber(Math.round((100 * redeemed) / issued))}% of those issued`,
    },
    {
      label: 'Owed to members',
      figure: owedToMembers,
      note: owedByMembers > 0 ? `${when}; members owe ${formatNumber(owedByMembers)}` : when,
    },
    { label: 'Active members', figure: activeMembers, note: <Trend of="activeMembers" figures={period} /> },
  ];
}

function BusiestPartners({ query: { from, to, sort = '-issued' }, period, attention }: Props): VNode {
  const [figure, sign] = [sort.replace('-', '') as Figure, sort.startsWith('-') ? -1 : 1];
  const partners = period.partners.toSorted((one, other) => sign * (one[figure] - other[figure]));
  const place = { path: CONSOLE, query: { from, to, sort } };
  const low = new Set(attention.lowBudgets.map(({ clientId }) => clientId));
  return (
    <Listing
      label="Partners"
      headingEnd={<a href={consolePath('partners')}>All partners</a>}
      head={[
        'Partner',
        ...Object.entries(FIGURES).map(([name, heading]) => ({
          heading,
          isFigure: true,
          isSecondary: name === 'activeMembers',
          sort: sortBy(name, place),
        })),
        { heading: 'Budget left', isSecondary: true },
      ]}
      rows={partners.slice(0, PARTNERS_SHOWN).map((partner) => [
        <>
          <Named name={partner.name} href={consolePath('partners', partner.clientId)} />{' '}
          {(isRunningOut(partner.budgetDaysLeft) || low.has(partner.clientId)) && <Badge tone="warn">Low budget</Badge>}
        </>,
        partner.issued,
        partner.redeemed,
        partner.activeMembers,
        <Meter label={`Budget of ${partner.name}`} value={partner.budget} max={partner.budget + partner.issued} />,
      ])}
      empty={{
        icon: 'Store',
        title: 'No partner traded on these dates',
        children: 'A partner can award Sparks once it is approved and has a budget.',
      }}
    />
  );
}
