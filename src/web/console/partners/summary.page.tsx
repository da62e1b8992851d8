import type { VNode } from 'preact';
import type { Trade } from '../../../modules/operator/partner-trade.service.js';
import { truncate } from '../../../platform/format.js';
import { Card, FactList } from '../../../ui/components.js';
import { ShortId } from '../../../ui/copy.js';
import { DateRange } from '../../../ui/date-range.js';
import { Day, Tiles } from '../../../ui/figures.js';
import { urlWith } from '../../../ui/url.js';
import { OpenAlertsNotice } from '../../shared/alerts/open-alerts-notice.js';
import { FiguresNote, FlowChart } from '../../shared/reports/flow-chart.js';
import { partnerTiles } from '../../shared/reports/partner-tiles.js';
import { alertsUrl } from '../alerts/alert-paths.js';
import { consolePath } from '../layout.js';
import { ActionLink } from '../page-actions.js';
import { PartnerFrame, type PartnerProps } from './partner-frame.js';

export function PartnerSummaryPage(props: PartnerProps & Trade & { openAlerts: number }): VNode {
  const { context, partner, figures, forecast, openAlerts } = props;
  const { clientId, description, contactEmail, createdAt, canEarn, isPublic } = partner;
  const path = consolePath('partners', clientId);
  const details = {
    About: description && truncate(description, 200),
    Sparks: sparksWords(canEarn && !isPublic, partner.scopes.includes('sparks')),
    'New members': partner.canEnrol ? 'Its tills may join them' : null,
    Contact: contactEmail,
    Joined: <Day at={createdAt} />,
    'Client ID': <ShortId label="the client ID" id={clientId} />,
  };
  return (
    <PartnerFrame context={context} partner={partner} part="">
      <OpenAlertsNotice count={openAlerts} about="this partner" href={alertsUrl({ clientId })} />
      <form class="period" action={path} aria-label="Dates">
        <DateRange days={figures} urlOf={(days) => urlWith(path, days)} />
      </form>
      <Tiles tiles={partnerTiles(figures, forecast)} />
      <div class="columns level">
        <FlowChart figures={figures} />
        <Card title="Details" end={<ActionLink context={context} action="edit-partner" id={clientId} label="Edit" />}>
          <FactList of={details} />
        </Card>
      </div>
      <FiguresNote figures={figures} />
    </PartnerFrame>
  );
}

function sparksWords(canAward: boolean, canTake: boolean): string {
  if (canAward) return canTake ? 'It awards and takes them' : 'It only awards them';
  return canTake ? 'It only takes them' : 'It neither awards nor takes them';
}
